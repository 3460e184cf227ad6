package reach

import (
	"context"
	"errors"
	"fmt"

	"github.com/sluice-petri/sluice/engine/petri"
)

// A Finding is the outcome of a search for one marking.
type Finding struct {
	// Sequence is a shortest one to the goal. It is nil when none was found, and
	// empty when the initial marking will do.
	Sequence []petri.TransitionIndex
	// Markings counts the markings found.
	Markings int64
	// Stopped is as for Space.Stopped. With neither it nor Sequence, no reachable marking meets the goal.
	Stopped error
}

// Find searches breadth first for a marking that meets goal, which must not keep its argument.
// In an unbounded net only a find or a limit ends the search. An error is as for Explore.
func Find(ctx context.Context, rules *petri.Rules, goal func(petri.Marking) bool, limits Limits) (Finding, error) {
	s := newSearch(ctx, rules, limits)
	sequence, stopped := s.find(goal)
	if sequence != nil {
		end, err := rules.Replay(sequence)
		if err == nil && !goal(end) {
			err = errors.New("the marking is not the one sought")
		}
		if err != nil {
			return Finding{}, fmt.Errorf("internal error: a sequence from the search failed its replay: %w", err)
		}
	}
	return Finding{Sequence: sequence, Markings: int64(s.len()), Stopped: stopped}, nil
}

func (s *search) find(goal func(petri.Marking) bool) ([]petri.TransitionIndex, error) {
	m := s.rules.Net.Initial()
	if goal(m) {
		return []petri.TransitionIndex{}, nil
	}
	err := s.start(s.ceiling)
	for from := state(0); from < s.len() && err == nil; from++ {
		if s.most > 0 && int64(s.len()) > s.most {
			return nil, ErrEffort
		}
		fresh := s.len()
		for err = s.expand(from); fresh < s.len(); fresh++ {
			if s.packing.unpack(s.marking(fresh), m); goal(m) {
				return s.path(0, fresh), nil
			}
		}
	}
	return nil, err
}
