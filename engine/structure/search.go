package structure

import (
	"context"
	"math/bits"
	"slices"

	"github.com/sluice-petri/sluice/engine/internal/clock"
	"github.com/sluice-petri/sluice/engine/petri"
)

// pollEffort is the work between two looks at the clock: a few milliseconds.
const pollEffort = 1 << 19

// A search grows siphons from one seed place at a time. Each branch puts a place
// inside or outside, so no siphon is met twice and none need be remembered.
type search struct {
	assignment
	collapse
	descent
	ctx      context.Context
	limits   Limits
	nextPoll int64
	found    []Siphon
	stopped  error
	// sorter has a bit for each place, and is clear between siphons.
	sorter []uint64
}

func newSearch(ctx context.Context, rules *petri.Rules, limits Limits) *search {
	places := len(rules.Net.Places)
	return &search{
		assignment: newAssignment(rules), collapse: newCollapse(rules), descent: newDescent(places),
		ctx: ctx, limits: limits, sorter: make([]uint64, places/64+1),
	}
}

func (s *search) run() {
	seeds := make([]place, len(s.sides))
	for p := range seeds {
		seeds[p] = place(p)
	}
	slices.SortStableFunc(seeds, s.busiestFirst)
	// Each seed is searched with the busier ones outside. The narrowest of these searches go first.
	type start struct {
		seed    place
		decided int
	}
	var starts []start
	for _, seed := range seeds {
		if s.sides[seed] == undecided {
			starts = append(starts, start{seed, len(s.trail)})
			s.decide(seed, outside)
			s.propagate()
		}
	}
	for _, start := range slices.Backward(starts) {
		s.undo(start.decided)
		s.try(start.seed, inside)
	}
}

// try finds the minimal siphons that agree with the decisions so far and have p on a side.
// Outside comes before inside, so that small siphons are found before large dead ends are entered.
func (s *search) try(p place, side side) {
	defer s.undo(len(s.trail))
	defer s.rewind(len(s.history), s.mended)
	s.decide(p, side)
	for s.mayGoOn() && s.propagate() && s.membersNeeded() && s.narrow() {
		members := len(s.members)
		if !s.propagate() {
			return
		}
		next, open := s.branch()
		if !open {
			if len(s.members) > members {
				continue
			}
			s.record()
			return
		}
		s.try(next, outside)
		s.decide(next, inside)
	}
}

// branch returns the busiest undecided input of an open transition, if there is one.
// Taking the newest member's first closes one circuit before it starts another.
func (s *search) branch() (next place, open bool) {
	for _, member := range slices.Backward(s.members) {
		s.effort += int64(len(s.producers[member]))
		for _, t := range slices.Backward(s.producers[member]) {
			if s.tallies[t].inputsInside > 0 {
				continue
			}
			for _, p := range s.inputs[t] {
				if s.sides[p] == undecided {
					return p, true
				}
			}
		}
	}
	return 0, false
}

func (s *search) record() {
	if s.limits.Siphons > 0 && len(s.found) == s.limits.Siphons {
		s.stopped = ErrTooMany
		return
	}
	siphon := Siphon{Places: make([]petri.PlaceIndex, 0, len(s.members))}
	for _, p := range s.members {
		s.sorter[p/64] |= 1 << (p % 64)
		siphon.Strict = siphon.Strict ||
			slices.ContainsFunc(s.consumers[p], func(t transition) bool { return s.tallies[t].outputsInside == 0 })
	}
	for i, word := range s.sorter {
		for ; word != 0; word &= word - 1 {
			siphon.Places = append(siphon.Places, petri.PlaceIndex(64*i+bits.TrailingZeros64(word)))
		}
	}
	clear(s.sorter)
	s.found = append(s.found, siphon)
}

func (s *search) mayGoOn() bool {
	switch {
	case s.stopped != nil:
	case s.limits.Effort > 0 && s.effort > s.limits.Effort:
		s.stopped = ErrEffort
	case s.effort >= s.nextPoll:
		s.nextPoll = s.effort + pollEffort
		if s.limits.Progress != nil {
			s.limits.Progress(len(s.found))
		}
		s.stopped = clock.Err(s.ctx)
	}
	return s.stopped == nil
}
