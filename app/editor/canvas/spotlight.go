package canvas

import "github.com/sluice-petri/sluice/engine/petri"

// A Light is how a node stands out.
type Light string

// The lights. The second one marks what works against the first, such as a siphon's thieves.
const (
	Unlit       Light = ""
	MainLight   Light = "lit"
	SecondLight Light = "lit-second"
)

// A Spotlight makes a result stand out on the drawing, and dims the rest.
type Spotlight struct {
	// Key tells one result from another.
	Key    string
	Lights map[petri.ID]Light
	// Main and Second say what each light means here.
	Main, Second string
	// Marking, if set, is shown instead of the initial one.
	Marking petri.Marking
}

// NewSpotlight returns a spotlight on the given nodes.
func NewSpotlight(key, meaning string, ids ...petri.ID) *Spotlight {
	s := &Spotlight{Key: key, Main: meaning, Lights: map[petri.ID]Light{}}
	for _, id := range ids {
		s.Lights[id] = MainLight
	}
	return s
}

// Also puts the second light on the places of terms that are not yet lit.
func (s *Spotlight) Also(meaning string, terms []petri.Term) *Spotlight {
	for _, term := range terms {
		if s.Lights[term.Place] == Unlit {
			s.Lights[term.Place], s.Second = SecondLight, meaning
		}
	}
	return s
}

// Dark reports whether s has nothing to show.
func (s *Spotlight) Dark() bool { return s == nil || len(s.Lights) == 0 && s.Marking == nil }

func (s *Spotlight) on(id petri.ID) Light {
	if s == nil {
		return Unlit
	}
	return s.Lights[id]
}
