// Package reach lists the markings that a net can reach, and decides from them
// whether it is bounded, can deadlock, is live and is reversible.
//
// Markings are packed into words and visited breadth first, so sequences are
// shortest. Edges are not stored: a later pass fires the transitions again.
// Firings that only reorder two independent steps are counted but not looked up,
// and the other look-ups are made in batches, so that their cache misses overlap.
package reach

import (
	"context"
	"slices"

	"github.com/sluice-petri/sluice/engine/petri"
)

// A Space is what a search found out. Its verdicts are sound however the search
// ended: what was not settled is petri.Unknown.
type Space struct {
	markings, edges, dead int64
	complete              bool
	stopped               error
	bounds                petri.Marking
	fires                 []bool
	witness               []petri.TransitionIndex
	pump                  *Pump
	jam                   *Jam
	// classes is nil unless the components of the whole graph are known.
	classes *classes
}

// A Jam is a shortest sequence after which Stuck never fire again, while every
// other transition stays live.
type Jam struct {
	Sequence []petri.TransitionIndex
	Stuck    []petri.TransitionIndex
}

// A Pump proves a net unbounded: after Prefix, Loop can repeat for ever, and each
// round adds tokens to Places.
type Pump struct {
	Prefix, Loop []petri.TransitionIndex
	Places       []petri.PlaceIndex
}

// Explore lists the reachable markings and answers every question of a Space.
// A limit or the end of ctx is no error: see Space.Stopped. An error means that a
// sequence failed its replay on the net, which is a fault in this package.
func Explore(ctx context.Context, rules *petri.Rules, limits Limits) (*Space, error) {
	s := newSearch(ctx, rules, limits)
	s.run()
	if s.space.complete {
		s.space.classes, s.space.stopped = classify(s.graph, &s.space)
	}
	return s.finish()
}

// List is Explore without the pass over the graph's components. It leaves the legal
// markings unknown, and so too liveness and reversibility unless a marking is dead.
func List(ctx context.Context, rules *petri.Rules, limits Limits) (*Space, error) {
	s := newSearch(ctx, rules, limits)
	s.run()
	return s.finish()
}

// Complete reports whether every reachable marking was listed. Until then Markings,
// Edges, Dead and Bound are only lower bounds.
func (s *Space) Complete() bool { return s.complete }

// Stopped returns what cut the work short: the context's error, ErrMemory, ErrEffort,
// ErrTooMany or an *OverflowError. It is nil when the work ended by itself, with a
// complete space or a Pump. A complete space may still be stopped in its last pass.
func (s *Space) Stopped() error { return s.stopped }

// Markings counts the markings found.
func (s *Space) Markings() int64 { return s.markings }

// Edges counts the pairs of a marking and a transition that it enables.
func (s *Space) Edges() int64 { return s.edges }

// Dead counts the markings that enable nothing.
func (s *Space) Dead() int64 { return s.dead }

// Bound returns the most tokens seen in p.
func (s *Space) Bound(p petri.PlaceIndex) int64 { return s.bounds[p] }

// Legal counts the markings from which the initial one can be reached.
func (s *Space) Legal() (count int64, known bool) {
	if s.classes == nil {
		return 0, false
	}
	return s.classes.legal, true
}

// FirstBad counts the markings that are not legal but one firing from a legal one.
func (s *Space) FirstBad() (count int64, known bool) {
	if s.classes == nil {
		return 0, false
	}
	return s.classes.firstBad, true
}

// Bounded says whether the markings are finitely many.
func (s *Space) Bounded() petri.Verdict { return verdict(s.complete, s.pump != nil) }

// Deadlock says whether a dead marking can be reached.
func (s *Space) Deadlock() petri.Verdict { return verdict(s.dead > 0, s.complete) }

// Live says whether every transition can always fire again. A net without
// transitions is dead from the start, and does not count as live.
func (s *Space) Live() petri.Verdict {
	if s.dead > 0 || s.complete && slices.Contains(s.fires, false) {
		return petri.No
	}
	if s.classes == nil {
		return petri.Unknown
	}
	return petri.VerdictOf(!slices.Contains(s.classes.live, false))
}

// Reversible says whether the initial marking can always be reached again.
func (s *Space) Reversible() petri.Verdict {
	if s.classes != nil {
		return petri.VerdictOf(s.classes.legal == s.markings)
	}
	return verdict(false, len(s.witness) > 0)
}

// Fires says whether some reachable marking enables t.
func (s *Space) Fires(t petri.TransitionIndex) petri.Verdict {
	return verdict(s.fires[t], s.complete)
}

// StaysLive says whether t can fire again from every reachable marking.
func (s *Space) StaysLive(t petri.TransitionIndex) petri.Verdict {
	if s.classes != nil {
		return petri.VerdictOf(s.classes.live[t])
	}
	return verdict(false, s.dead > 0 || s.Fires(t) == petri.No)
}

// Witness returns a shortest sequence to a dead marking. It is nil when none was
// found, and empty when the initial marking is dead.
func (s *Space) Witness() []petri.TransitionIndex { return s.witness }

// Jam returns why a net without a dead marking is not live, or nil.
func (s *Space) Jam() *Jam { return s.jam }

// Pump returns why the net is unbounded, or nil.
func (s *Space) Pump() *Pump { return s.pump }

func verdict(proved, refuted bool) petri.Verdict {
	if proved || refuted {
		return petri.VerdictOf(proved)
	}
	return petri.Unknown
}
