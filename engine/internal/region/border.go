package region

import (
	"cmp"
	"slices"

	"github.com/sluice-petri/sluice/engine/cell"
	"github.com/sluice-petri/sluice/engine/petri"
	"github.com/sluice-petri/sluice/engine/reach"
)

// A Border is what monitors must tell apart to hold a net to a region.
type Border struct {
	Inside, Outside []reach.State
	// Monotone is true when the region is a cell's, and still holds a marking when a part is taken out
	// of it. Inside then has only the largest markings and Outside the smallest, and no weight need be
	// negative (Nazeem and Reveliotis).
	Monotone bool
}

// Border returns the states of r, and those one firing out of it. If the net is a cell, c is that cell.
func (r Region) Border(c *cell.Cell) Border {
	var b Border
	for s, held := range r.Holds {
		if held {
			b.Inside = append(b.Inside, reach.State(s))
		} else if len(r.Entries(reach.State(s))) > 0 {
			b.Outside = append(b.Outside, reach.State(s))
		}
	}
	if c == nil {
		return b
	}
	if largest, closed := r.largest(c, b.Inside); closed {
		return Border{largest, r.smallest(c, b.Outside), true}
	}
	return b
}

// largest returns the states to which no part can be added, if r is closed under taking one out.
func (r Region) largest(c *cell.Cell, states []reach.State) (largest []reach.State, closed bool) {
	covered, m := make([]bool, len(r.Holds)), make(petri.Marking, len(c.Roles))
	move := func(p, idle petri.PlaceIndex, parts int64) {
		m[p] -= parts
		m[idle] += parts
		for _, use := range c.Uses(p) {
			m[use.Place] += parts * use.Weight
		}
	}
	for _, s := range states {
		r.Graph.Marking(s, m)
		for _, part := range c.Parts {
			for _, p := range part.Operations {
				if m[p] == 0 {
					continue
				}
				move(p, part.Idle, 1)
				smaller, reachable := r.Graph.Find(m)
				if !reachable || !r.Holds[smaller] {
					return nil, false
				}
				covered[smaller] = true
				move(p, part.Idle, -1)
			}
		}
	}
	return slices.DeleteFunc(slices.Clone(states), func(s reach.State) bool { return covered[s] }), true
}

// smallest returns the states whose parts do not include those of another.
func (r Region) smallest(c *cell.Cell, states []reach.State) []reach.State {
	type load struct {
		state reach.State
		parts int64
	}
	loads, m := make([]load, len(states)), make(petri.Marking, len(c.Roles))
	for i, s := range states {
		loads[i].state = s
		for _, f := range partsIn(c, r.Graph.Marking(s, m)) {
			loads[i].parts += f.Weight
		}
	}
	slices.SortStableFunc(loads, func(a, b load) int { return cmp.Compare(a.parts, b.parts) })
	var smallest []reach.State
	var found [][]petri.Flow
	includes := func(parts []petri.Flow) bool {
		return !slices.ContainsFunc(parts, func(f petri.Flow) bool { return m[f.Place] < f.Weight })
	}
	for _, l := range loads {
		if r.Graph.Marking(l.state, m); !slices.ContainsFunc(found, includes) {
			smallest, found = append(smallest, l.state), append(found, partsIn(c, m))
		}
	}
	return smallest
}

func partsIn(c *cell.Cell, m petri.Marking) []petri.Flow {
	var parts []petri.Flow
	for p, tokens := range m {
		if tokens > 0 && c.Roles[p] == petri.OperationRole {
			parts = append(parts, petri.Flow{Place: petri.PlaceIndex(p), Weight: tokens})
		}
	}
	return parts
}
