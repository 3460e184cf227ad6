package reach

import (
	"slices"

	"github.com/sluice-petri/sluice/engine/petri"
)

// A stateSet has a bit for each state, and so fits in the cache far longer than the graph.
type stateSet struct {
	bits []uint64
	len  int64
}

func newStateSet(g *graph) (*stateSet, error) {
	words := g.len()/64 + 1
	if err := g.budget.reserve(8 * int64(words)); err != nil {
		return nil, err
	}
	return &stateSet{bits: make([]uint64, words)}, nil
}

func (set *stateSet) has(s state) bool { return set.bits[s/64]>>(s%64)&1 != 0 }

// add takes a state that is not in the set.
func (set *stateSet) add(s state) {
	set.bits[s/64] |= 1 << (s % 64)
	set.len++
}

// reversed returns a view of a complete graph in which transitions fire backwards. Those
// with an inhibitor or a reset arc never fire in it.
func (g *graph) reversed() *graph {
	rules := *g.rules
	rules.Of = slices.Clone(rules.Of)
	for t, rule := range rules.Of {
		rules.Of[t] = petri.Rule{Takes: rule.Gives, Gives: rule.Takes}
		if !ordinary(rule) {
			rules.Of[t] = petri.Rule{Inhibitors: []petri.Flow{{}}} // no count is below zero
		}
	}
	back := &graph{rules: &rules, budget: g.budget, parents: g.parents, slots: g.slots}
	back.adopt(g.packing, g.markings)
	back.tabulate()
	return back
}

// A retreat searches backwards, breadth first, for the states that can reach the initial one.
type retreat struct {
	back        *graph
	legal       *stateSet
	level, next frontier
	// err is the first failure to make room in next.
	err error
}

// A frontier holds copies of markings, which spares fetching them from all over the graph,
// each with the transition by which it was found.
type frontier struct {
	markings paged[uint64]
	vias     paged[int32]
}

// noTransition is the via of a state where a retreat starts.
const noTransition = -1

func newRetreat(back *graph, legal *stateSet) *retreat {
	empty := frontier{newPaged[uint64](back.budget, back.packing.words()), newPaged[int32](back.budget, 1)}
	return &retreat{back: back, legal: legal, level: empty, next: empty}
}

// admit notes that s, whose marking is m, is legal.
func (r *retreat) admit(s state, m packed, via int32) {
	if r.legal.has(s) || r.err != nil {
		return
	}
	r.legal.add(s)
	if r.err = r.next.markings.pushRow(m); r.err == nil {
		r.err = r.next.vias.push(via)
	}
}

// run admits what leads to the states admitted so far. Given shortcuts it is much faster,
// but may miss some: backwards, the other order of two steps may pass an unreachable marking.
func (r *retreat) run(shortcuts []transitionSet) error {
	for r.next.vias.len > 0 && r.err == nil {
		r.level, r.next = r.next, r.level
		r.next.markings.empty()
		r.next.vias.empty()
		err := r.back.follow(r.level.vias.len,
			func(i uint32, chosen transitionSet) packed {
				m := r.level.markings.row(i)
				r.back.enabled(m, chosen)
				if via := *r.level.vias.at(i); shortcuts != nil && via != noTransition {
					chosen.remove(shortcuts[via])
				}
				return m
			},
			func(_ uint32, t int32, to state, m packed) { r.admit(to, m, t) })
		if err != nil {
			return err
		}
	}
	return r.err
}

// finish admits the legal states that shortcuts missed, in a plain net.
func (r *retreat) finish(g *graph) error {
	err := g.followFrom(func(s state) bool { return !r.legal.has(s) }, func(from, to state) {
		if r.legal.has(to) {
			r.admit(from, g.marking(from), noTransition)
		}
	})
	if err != nil {
		return err
	}
	return r.run(nil)
}

func (r *retreat) free() {
	for _, f := range []*frontier{&r.level, &r.next} {
		f.markings.free()
		f.vias.free()
	}
}

// countFirstBad follows the edges between legal and bad states from the smaller side.
func countFirstBad(g, back *graph, legal *stateSet) (int64, error) {
	firstBad, err := newStateSet(g)
	if err != nil {
		return 0, err
	}
	note := func(from, to state) {
		if legal.has(from) && !legal.has(to) && !firstBad.has(to) {
			firstBad.add(to)
		}
	}
	if g.rules.Plain && 2*legal.len > int64(g.len()) {
		err = back.followFrom(func(s state) bool { return !legal.has(s) }, func(to, from state) { note(from, to) })
	} else {
		err = g.followFrom(legal.has, note)
	}
	return firstBad.len, err
}
