package symbolic

import (
	"math/big"
	"slices"

	"github.com/sluice-petri/sluice/engine/petri"
)

// A Behaviour is what the diagrams say of a net. What a limit left open is nil or unknown.
type Behaviour struct {
	Markings, Edges, Dead, Legal, FirstBad *big.Int
	Bounds                                 petri.Marking
	// Fires and Lives are by transition.
	Fires, Lives []petri.Verdict
	// Witness leads to a dead marking or, if there is none, to one after which Stuck never fire.
	// It is nil if none was found, and has not been replayed.
	Witness, Stuck []petri.TransitionIndex

	legal Set
}

// Live says whether every transition can always fire again. A net without transitions is not live.
func (b *Behaviour) Live() petri.Verdict {
	switch {
	case len(b.Lives) == 0 || slices.Contains(b.Lives, petri.No):
		return petri.No
	case slices.Contains(b.Lives, petri.Unknown):
		return petri.Unknown
	}
	return petri.Yes
}

// Size counts the markings and edges.
func (s *Space) Size() *Behaviour {
	unknown := slices.Repeat([]petri.Verdict{petri.Unknown}, len(s.rules.Of))
	b := &Behaviour{Markings: s.size(s.Reachable), Fires: unknown, Lives: slices.Clone(unknown)}
	if firings := s.firings(); s.err == nil {
		b.Edges = new(big.Int)
		for t, count := range firings {
			b.Edges.Add(b.Edges, count)
			if b.Fires[t] = petri.VerdictOf(count.Sign() > 0); b.Fires[t] == petri.No {
				b.Lives[t] = petri.No
			}
		}
	}
	return b
}

// size returns nil once a limit has been hit.
func (s *Space) size(set Set) *big.Int {
	if s.err != nil {
		return nil
	}
	return s.Count(set)[0]
}

// Legal returns the markings from which the initial one can be reached.
func (s *Space) Legal() Set { return s.Toward(s.Initial(), s.Reachable) }

// Behaviour answers all that it can.
func (s *Space) Behaviour() *Behaviour {
	bounds := s.Bounds()
	fit := s.err == nil
	b := s.Liveness()
	if fit {
		b.Bounds = bounds
	}
	b.FirstBad = s.size(s.Next(b.legal, s.Minus(s.Reachable, b.legal)))
	return b
}

// Liveness leaves out the bounds and the first bad markings. It answers the cheapest and most telling first.
func (s *Space) Liveness() *Behaviour {
	b := s.Size()
	dead := s.Dead()
	if b.Dead = s.size(dead); b.Dead != nil && b.Dead.Sign() > 0 {
		b.Lives, b.Witness = slices.Repeat([]petri.Verdict{petri.No}, len(b.Lives)), s.Witness(dead)
	}
	b.legal = s.Legal()
	switch b.Legal = s.size(b.legal); {
	case s.err != nil:
	case b.legal == s.Reachable && !slices.Contains(b.Fires, petri.No):
		b.Lives = slices.Clone(b.Fires)
	case dead == Set{}:
		s.decideLiveness(b)
	}
	return b
}

// decideLiveness asks of each transition whether some marking has lost it for good.
func (s *Space) decideLiveness(b *Behaviour) {
	lost := make([]Set, len(b.Lives))
	for t := range lost {
		lost[t] = s.Minus(s.Reachable, s.Toward(s.Enabling(petri.TransitionIndex(t), s.Reachable), s.Reachable))
		if s.err != nil {
			return
		}
		b.Lives[t] = petri.VerdictOf(lost[t] == Set{})
	}
	first := slices.Index(b.Lives, petri.No)
	if first < 0 {
		return
	}
	witness := s.Witness(lost[first])
	if end, err := s.rules.Replay(witness); witness != nil && err == nil {
		b.Witness = witness
		for t := range lost {
			if s.Has(lost[t], end) {
				b.Stuck = append(b.Stuck, petri.TransitionIndex(t))
			}
		}
	}
}
