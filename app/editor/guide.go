package editor

import (
	"reflect"
	"slices"

	"github.com/sluice-petri/sluice/app/work"
	"github.com/sluice-petri/sluice/engine"
	"github.com/sluice-petri/sluice/engine/figure"
	"github.com/sluice-petri/sluice/engine/petri"
)

// A guide follows the token game with the fate of its marking and the graph around it. Its
// worker keeps the state space, so it is left to finish each question and is not restarted.
type guide struct {
	worker     work.Worker
	generation int
	busy       bool
	// showGraph is true while the picture is open. It is centred on the game's marking,
	// or on aside, a marking that the game cannot go to.
	showGraph bool
	aside     petri.Marking

	// asked is the last question, and answered the one that guidance answers.
	asked, answered work.Position
	guidance        *work.Guidance
	failure         string
}

func (e *Editor) resetGuide() {
	g := &e.guide
	g.worker.Cancel()
	*g = guide{worker: g.worker, generation: g.generation + 1, showGraph: g.showGraph}
}

// followGame asks about the game's position, unless that has been asked or is not on the screen.
func (e *Editor) followGame() {
	g := &e.guide
	if e.tab != simulateTab || e.play.game == nil || g.busy || e.empty() {
		return
	}
	if !e.isPicked(asideKey) {
		g.aside = nil
	}
	at := work.Position{Generation: g.generation, Marking: e.play.game.Marking()}
	if g.showGraph {
		at.Centre = at.Marking
		if g.aside != nil {
			at.Centre = g.aside
		}
	}
	if reflect.DeepEqual(at, g.asked) {
		return
	}
	g.asked, g.busy = at, true
	g.worker.Start(work.Request{Job: work.Guide, Net: e.doc.Net(), Position: at}, func(reply work.Reply) {
		if reply.Done {
			g.busy, g.answered, g.guidance, g.failure = false, at, reply.Guidance, reply.Error
			e.host.Reveal(currentMarkingID)
			e.root.Render()
		}
	})
}

// outlook returns what is known of the game's marking.
func (e *Editor) outlook() engine.Outlook {
	if g := &e.guide; g.guidance != nil && slices.Equal(g.answered.Marking, e.play.game.Marking()) {
		return g.guidance.Outlook
	}
	return engine.Outlook{Fate: figure.Unknown}
}
