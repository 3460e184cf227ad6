package liveness

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/sluice-petri/sluice/engine/cell"
	"github.com/sluice-petri/sluice/engine/internal/clock"
	"github.com/sluice-petri/sluice/engine/petri"
)

const (
	// walks is how many times the cell is filled at random.
	walks = 300
	// walkEffort bounds all those walks together, in transitions tested.
	walkEffort = 10_000_000
)

// fill moves parts at random from start, letting none finish, until nothing else can move.
// It does so again and again until found accepts where a walk ended, and returns that walk or nil.
func (f *floor) fill(ctx context.Context, start petri.Marking, found func(petri.Marking) bool) []petri.TransitionIndex {
	rng, effort := rand.New(rand.NewPCG(1, 2)), walkEffort
	order := make([]petri.TransitionIndex, 0, len(f.Steps))
	for t, step := range f.Steps {
		if !f.isIdle(step.To) {
			order = append(order, petri.TransitionIndex(t))
		}
	}
	for range walks {
		m, walk := slices.Clone(start), []petri.TransitionIndex{}
		// Some walks leave transitions out until the end, so that parts pile up in other places.
		open := len(order) - rng.IntN(len(order)/2+1)
		rng.Shuffle(len(order), func(i, j int) { order[i], order[j] = order[j], order[i] })
		for _, allowed := range [][]petri.TransitionIndex{order[:open], order} {
			for before := -1; before != len(walk); {
				if effort -= len(allowed) + 20; effort < 0 || clock.Err(ctx) != nil {
					return nil
				}
				before = len(walk)
				for _, t := range allowed {
					if f.Rules.Enabled(m, t) {
						shift(m, f.Rules.Of[t].Takes, f.Rules.Of[t].Gives)
						walk, effort = append(walk, t), effort-20
					}
				}
			}
		}
		if found(m) {
			return walk
		}
	}
	return nil
}

// stumble looks for a jam by filling the cell, and returns a sequence to it or nil.
func (f *floor) stumble(ctx context.Context) []petri.TransitionIndex {
	var jam petri.Marking
	walk := f.fill(ctx, f.initial, func(m petri.Marking) bool {
		jam = m
		return f.keepJam(m)
	})
	if walk == nil {
		return nil
	}
	f.shrink(ctx, jam, f.keepJam)
	// Keep the steps of the parts that end in the jam: without the others, no less is free.
	var sequence []petri.TransitionIndex
	for _, t := range slices.Backward(walk) {
		if step := f.Steps[t]; jam[step.To] > 0 {
			jam[step.To]--
			jam[step.From]++
			sequence = append(sequence, t)
		}
	}
	slices.Reverse(sequence)
	return sequence
}

// Deadlock tries to extend a sequence that ends in a jam until no transition at all can fire.
// It returns the longer sequence, replayed on the net, or nil if it found none.
func Deadlock(ctx context.Context, c *cell.Cell, toJam []petri.TransitionIndex) []petri.TransitionIndex {
	jam, err := c.Rules.Replay(toJam)
	if err != nil {
		return nil
	}
	dead := func(m petri.Marking) bool { return len(c.Rules.AllEnabled(m)) == 0 }
	sequence := slices.Concat(toJam, newFloor(c).fill(ctx, jam, dead))
	if end, err := c.Rules.Replay(sequence); err != nil || !dead(end) {
		return nil
	}
	return sequence
}
