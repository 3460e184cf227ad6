package reach

import (
	"errors"
	"fmt"
	"slices"

	"github.com/sluice-petri/sluice/engine/petri"
)

// finish reads the sequences off the graph, and lets the graph go.
func (s *search) finish() (*Space, error) {
	space := s.space
	if space.dead > 0 {
		space.witness = s.path(0, s.firstDead)
	} else if c := space.classes; c != nil && c.stuck != nil {
		space.jam = &Jam{Sequence: s.path(0, c.jammed), Stuck: c.stuck}
	}
	if err := space.replay(s.rules); err != nil {
		return nil, fmt.Errorf("internal error: a sequence from the search failed its replay: %w", err)
	}
	return &space, nil
}

// replay checks each sequence with the net's own firing rule, which shares no code with the search.
func (s *Space) replay(rules *petri.Rules) error {
	if s.witness != nil {
		end, err := rules.Replay(s.witness)
		if err != nil {
			return err
		}
		if len(rules.AllEnabled(end)) > 0 {
			return errors.New("the marking is not dead")
		}
	}
	if s.jam != nil {
		end, err := rules.Replay(s.jam.Sequence)
		if err != nil {
			return err
		}
		if slices.ContainsFunc(s.jam.Stuck, func(t petri.TransitionIndex) bool { return rules.Enabled(end, t) }) {
			return errors.New("a stuck transition is enabled")
		}
	}
	if s.pump != nil {
		before, err := rules.Replay(s.pump.Prefix)
		if err != nil {
			return err
		}
		after, err := rules.Replay(slices.Concat(s.pump.Prefix, s.pump.Loop))
		if err != nil {
			return err
		}
		if !s.pump.repeats(rules, before, after) {
			return errors.New("the loop cannot repeat for ever")
		}
	}
	return nil
}
