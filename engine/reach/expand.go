package reach

import (
	"math/bits"

	"github.com/sluice-petri/sluice/engine/petri"
)

// A lookahead describes the states, from first on, whose firings are in the graph's batch.
type lookahead struct {
	first  state
	states []prepared
	// enabled has a set for each of the states.
	enabled        transitionSet
	shortcuts      []transitionSet
	triedShortcuts bool
}

// A prepared state has the firings from start up to end in the batch.
type prepared struct{ start, end int }

// prepare fires what the next states in the queue enable, less what can lead to nothing new.
func (s *search) prepare(from state) error {
	a, b, words := &s.ahead, &s.batch, len(s.fired)
	if !a.triedShortcuts && s.len() >= shortcutsFrom {
		a.shortcuts, a.triedShortcuts = s.shortcuts(), true
	}
	b.reset()
	a.first, a.states, a.enabled = from, a.states[:0], a.enabled[:0]
	for ; from < s.len() && !b.full() && len(a.states)*(words+1) < batchSize || len(a.states) == 0; from++ {
		m, start := s.chooseAll(from, b.chosen), len(b.firings)
		a.enabled = append(a.enabled, b.chosen...)
		if a.shortcuts != nil && from > 0 {
			b.chosen.remove(a.shortcuts[*s.vias.at(from)])
		}
		if err := b.fire(s.graph, m, b.chosen); err != nil {
			return err
		}
		a.states = append(a.states, prepared{start, len(b.firings)})
	}
	b.warm(s.graph)
	return nil
}

// expand adds the successors of one marking. It must be called for each state in turn.
func (s *search) expand(from state) error {
	if err := s.budget.spend(s.effort()); err != nil {
		return err
	}
	a := &s.ahead
	if int(from-a.first) == len(a.states) {
		if err := s.prepare(from); err != nil {
			return err
		}
	}
	s.count(from, a.enabled[int(from-a.first)*len(s.fired):][:len(s.fired)])
	p := a.states[from-a.first]
	for i := p.start; i < p.end; i++ {
		f := s.batch.firings[i]
		if !f.fits {
			if err := s.widen(from, petri.TransitionIndex(f.transition)); err != nil {
				return err
			}
			if err := s.prepare(from); err != nil {
				return err
			}
			p, i = a.states[0], -1 // the firings so far are met again, to no effect
			continue
		}
		m := s.batch.marking(i, len(s.ceiling))
		slot := s.probe(m, f.hash)
		if *slot != 0 {
			continue
		}
		if err := s.add(slot, m, f, from); err != nil {
			return err
		}
		if !s.packing.covers(s.ceiling, m) {
			s.raiseBounds(m, petri.TransitionIndex(f.transition))
		}
	}
	return nil
}

// count takes in what a marking enables.
func (s *search) count(at state, enabled transitionSet) {
	edges := 0
	for i, word := range enabled {
		edges += bits.OnesCount64(word)
		s.fired[i] |= word
	}
	s.space.edges += int64(edges)
	if edges == 0 {
		if s.space.dead++; s.space.dead == 1 {
			s.firstDead = at
		}
	}
}
