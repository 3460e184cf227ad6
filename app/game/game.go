// Package game plays the token game. It has its own marking and never changes the net.
package game

import (
	"fmt"

	"github.com/sluice-petri/sluice/engine/petri"
)

// checkpointGap is the number of steps between stored markings. Going back replays from the last one.
const checkpointGap = 128

// A Game is a firing sequence and a position in it.
type Game struct {
	rules       *petri.Rules
	steps       []petri.TransitionIndex
	checkpoints []petri.Marking
	position    int
	marking     petri.Marking
}

// New returns a game at the initial marking.
func New(rules *petri.Rules) *Game {
	start := rules.Net.Initial()
	return &Game{rules: rules, marking: start, checkpoints: []petri.Marking{start}}
}

// Load returns a game at the end of the given sequence.
func Load(rules *petri.Rules, sequence []petri.ID) (*Game, error) {
	g, index := New(rules), rules.Net.Index()
	for step, id := range sequence {
		t, ok := index.Transitions[id]
		if !ok {
			return nil, fmt.Errorf("step %d: the net has no transition %s", step+1, id)
		}
		if err := g.Fire(t); err != nil {
			return nil, fmt.Errorf("step %d: %w", step+1, err)
		}
	}
	return g, nil
}

// Rules returns the firing rule that the game follows.
func (g *Game) Rules() *petri.Rules { return g.rules }

// Marking returns the tokens at the current position.
func (g *Game) Marking() petri.Marking { return g.marking }

// Steps returns the whole sequence, with the steps after the current position.
func (g *Game) Steps() []petri.TransitionIndex { return g.steps }

// Position returns how many of the steps have been taken.
func (g *Game) Position() int { return g.position }

// AtEnd reports whether every step has been taken.
func (g *Game) AtEnd() bool { return g.position == len(g.steps) }

// Enabled lists the transitions that may fire now.
func (g *Game) Enabled() []petri.TransitionIndex { return g.rules.AllEnabled(g.marking) }

// Fire takes a step. Unless it is the next one of the sequence, it replaces those that lay ahead.
func (g *Game) Fire(t petri.TransitionIndex) error {
	next, err := g.rules.Fire(g.marking, t)
	if err != nil {
		return err
	}
	if g.AtEnd() || g.steps[g.position] != t {
		g.steps = append(g.steps[:g.position], t)
		g.checkpoints = g.checkpoints[:g.position/checkpointGap+1]
		if len(g.steps)%checkpointGap == 0 {
			g.checkpoints = append(g.checkpoints, next)
		}
	}
	g.marking = next
	g.position++
	return nil
}

// Seek moves to a position in the sequence, or to the nearest end of it.
func (g *Game) Seek(position int) {
	g.position = max(0, min(position, len(g.steps)))
	checkpoint := g.position / checkpointGap
	g.marking = g.checkpoints[checkpoint]
	for _, t := range g.steps[checkpoint*checkpointGap : g.position] {
		// These steps have fired before, from this same marking.
		g.marking, _ = g.rules.Fire(g.marking, t)
	}
}
