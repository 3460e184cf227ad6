package reach

import (
	"slices"

	"github.com/sluice-petri/sluice/engine/petri"
)

const (
	// Every level is checked up to this many markings, so small nets get short pumps.
	checkAllUpTo = 256
	// A check may make this many comparisons for each marking found so far.
	comparisonsPerMarking = 4
)

// A pumpFinder looks for a marking that strictly covers one of its ancestors (Karp and
// Miller). To keep the cost linear it checks a level only when the graph has doubled,
// and only against near ancestors and those in levels checked before. By Dickson's
// lemma the latter alone expose every unbounded net without inhibitor or reset arcs.
type pumpFinder struct {
	*graph
	// trail holds, by depth, the ancestors of the marking under test.
	trail paged[ancestor]
	// checked lists the depths of the levels checked on doubling.
	checked []uint32
	due     uint32
	// pinned marks the fields that may not grow, because the loop tests or resets them.
	pinned packed
}

type ancestor struct {
	state state
	// via is the transition that led here. It is kept only in nets that are not plain.
	via uint32
}

func newPumpFinder(g *graph) pumpFinder {
	return pumpFinder{graph: g, trail: newPaged[ancestor](g.budget, 1)}
}

// find checks the newest level, which begins at first, if that is due.
func (f *pumpFinder) find(first state, depth uint32) (*Pump, error) {
	if f.len() > checkAllUpTo && f.len() < f.due {
		return nil, nil
	}
	for f.trail.len <= depth {
		if err := f.trail.push(ancestor{}); err != nil {
			return nil, err
		}
	}
	f.pinned = make(packed, f.packing.words())
	near := depth
	if f.len() > checkAllUpTo {
		near = uint32(min(uint64(depth), comparisonsPerMarking*uint64(f.len())/uint64(f.len()-first)))
	}
	for s := first; s < f.len(); s++ {
		if err := f.follow(s, depth); err != nil {
			return nil, err
		}
		if covered, found := f.covered(depth, near); found {
			return f.pump(covered, s), nil
		}
		if err := f.budget.spend(int(near) * f.packing.words()); err != nil {
			return nil, err
		}
	}
	if f.len() >= f.due {
		f.checked, f.due = append(f.checked, depth), 2*f.len()
	}
	return nil, nil
}

// follow makes the trail end at s. Neighbours in a level share most of their ancestors.
func (f *pumpFinder) follow(s state, depth uint32) error {
	for ; f.trail.at(depth).state != s; s, depth = f.parent(s), depth-1 {
		a := ancestor{state: s}
		if !f.rules.Plain {
			a.via = uint32(f.step(s))
			if err := f.budget.spend(f.effort()); err != nil {
				return err
			}
		}
		*f.trail.at(depth) = a
	}
	return nil
}

// covered returns an ancestor from which the way to the trail's end can repeat for ever.
func (f *pumpFinder) covered(depth, near uint32) (state, bool) {
	end := f.marking(f.trail.at(depth).state)
	clear(f.pinned)
	for d := depth; d > depth-near; d-- {
		if !f.rules.Plain {
			f.pin(f.rules.Of[f.trail.at(d).via])
		}
		if s := f.trail.at(d - 1).state; f.packing.covers(end, f.marking(s)) && f.keepsPinned(end, f.marking(s)) {
			return s, true
		}
	}
	for _, d := range f.checked {
		if !f.rules.Plain || d >= depth-near {
			break
		}
		if s := f.trail.at(d).state; f.packing.covers(end, f.marking(s)) {
			return s, true
		}
	}
	return 0, false
}

func (f *pumpFinder) pin(rule petri.Rule) {
	mark := func(p petri.PlaceIndex) {
		field := f.packing.fields[p]
		f.pinned[field.word] |= field.put(field.most())
	}
	for _, flow := range rule.Inhibitors {
		mark(flow.Place)
	}
	for _, p := range rule.Resets {
		mark(p)
	}
}

func (f *pumpFinder) keepsPinned(a, b packed) bool {
	for w, pinned := range f.pinned {
		if (a[w]^b[w])&pinned != 0 {
			return false
		}
	}
	return true
}

func (f *pumpFinder) pump(from, to state) *Pump {
	pump := &Pump{Prefix: f.path(0, from), Loop: f.path(from, to)}
	before := f.unpacked(from)
	for p, count := range f.unpacked(to) {
		if count > before[p] {
			pump.Places = append(pump.Places, petri.PlaceIndex(p))
		}
	}
	return pump
}

// repeats reports whether the loop, which led from before to after, can go on for ever.
// It can if it loses no token and neither tests nor resets a place that it fills: every
// round then meets the same counts where they matter, and more tokens elsewhere.
func (pump *Pump) repeats(rules *petri.Rules, before, after petri.Marking) bool {
	var filled []petri.PlaceIndex
	for p := range before {
		if after[p] < before[p] {
			return false
		}
		if after[p] > before[p] {
			filled = append(filled, petri.PlaceIndex(p))
		}
	}
	grows := func(p petri.PlaceIndex) bool { return after[p] > before[p] }
	for _, t := range pump.Loop {
		rule := rules.Of[t]
		if slices.ContainsFunc(rule.Resets, grows) ||
			slices.ContainsFunc(rule.Inhibitors, func(f petri.Flow) bool { return grows(f.Place) }) {
			return false
		}
	}
	return len(filled) > 0 && slices.Equal(filled, pump.Places)
}
