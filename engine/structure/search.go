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

// mostTroubles is how many dead ends steer the search.
const mostTroubles = 16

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
	// troubles holds the transitions whose branches last came to nothing, newest last.
	troubles []transition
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
		s.try(start.seed, inside, noTransition)
	}
}

// try finds the minimal siphons that agree with the decisions so far and have p on a side.
// Outside comes before inside, so that small siphons are found before large dead ends are entered.
// The open transition that p was chosen for is blamed if nothing comes of it.
func (s *search) try(p place, side side, chosenFor transition) {
	defer s.undo(len(s.trail))
	defer s.rewind(len(s.history), s.mended)
	s.decide(p, side)
	found := len(s.found)
	for s.mayGoOn() && s.propagate() {
		members := len(s.members)
		if s.closedSmaller() || !s.membersNeeded() || !s.propagate() || !s.narrow() || !s.propagate() {
			break
		}
		t, open := s.branch()
		if !open {
			if len(s.members) > members {
				continue
			}
			s.record()
			break
		}
		busiest := s.inputs[t][slices.IndexFunc(s.inputs[t], func(p place) bool { return s.sides[p] == undecided })]
		s.try(busiest, outside, t)
		s.decide(busiest, inside)
		chosenFor, found = t, len(s.found)
	}
	if len(s.found) == found && chosenFor != noTransition {
		s.blame(chosenFor)
	}
}

// blame makes t the newest trouble.
func (s *search) blame(t transition) {
	if i := slices.Index(s.troubles, t); i >= 0 {
		s.troubles = slices.Delete(s.troubles, i, i+1)
	} else if len(s.troubles) == mostTroubles {
		s.troubles = slices.Delete(s.troubles, 0, 1)
	}
	s.troubles = append(s.troubles, t)
}

// branch returns an open transition, if there is one. Troubles go first, so that a dead end is not
// met again under each choice that has no bearing on it. Otherwise the newest member's go first,
// which closes one circuit before it starts another.
func (s *search) branch() (next transition, open bool) {
	for i := len(s.troubles) - 1; i >= 0; i-- {
		if t := s.troubles[i]; s.tallies[t].open() {
			return t, true
		}
	}
	for i := len(s.members) - 1; i >= 0; i-- {
		producers := s.producers[s.members[i]]
		s.effort += int64(len(producers))
		for j := len(producers) - 1; j >= 0; j-- {
			if t := producers[j]; s.tallies[t].inputsInside == 0 {
				return t, true
			}
		}
	}
	return noTransition, false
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
