package game

import (
	"fmt"
	"strings"

	"github.com/sluice-petri/sluice/engine/petri"
)

// Blockers returns the places that keep t from firing now, and a sentence that says how.
func (g *Game) Blockers(t petri.TransitionIndex) (places []petri.ID, why string) {
	var reasons []string
	block := func(f petri.Flow, how string) {
		place := g.rules.Net.Places[f.Place]
		name := place.Label()
		if place.Monitor != nil {
			name = "the monitor " + name
		}
		places = append(places, place.ID)
		reasons = append(reasons, fmt.Sprintf("%s has %d and "+how, name, g.marking[f.Place], f.Weight))
	}
	for _, f := range g.rules.Of[t].Takes {
		if g.marking[f.Place] < f.Weight {
			block(f, "must give %d")
		}
	}
	for _, f := range g.rules.Of[t].Inhibitors {
		if g.marking[f.Place] >= f.Weight {
			block(f, "inhibits it from %d up")
		}
	}
	return places, g.rules.Net.Transitions[t].Label() + " cannot fire: " + strings.Join(reasons, "; ") + "."
}
