package liveness

import (
	"context"
	"slices"

	"github.com/sluice-petri/sluice/engine/cell"
	"github.com/sluice-petri/sluice/engine/internal/clock"
	"github.com/sluice-petri/sluice/engine/petri"
	"github.com/sluice-petri/sluice/engine/structure"
)

// A floor is a cell with the look-ups for moving its parts about.
type floor struct {
	*cell.Cell
	initial    petri.Marking
	operations []petri.PlaceIndex
	partOf     []int
}

func newFloor(c *cell.Cell) *floor {
	return &floor{Cell: c, initial: c.Rules.Net.Initial(), operations: operationsOf(c), partOf: partsOf(c)}
}

func (f *floor) idleOf(p petri.PlaceIndex) petri.PlaceIndex { return f.Parts[f.partOf[p]].Idle }

func (f *floor) isIdle(p petri.PlaceIndex) bool { return f.Roles[p] == petri.IdleRole }

// put moves parts from their idle place straight into p, or back if parts is negative.
func (f *floor) put(m petri.Marking, p petri.PlaceIndex, parts int64) {
	m[p] += parts
	m[f.idleOf(p)] -= parts
	for _, use := range f.Uses(p) {
		m[use.Place] -= parts * use.Weight
	}
}

// shift takes one list of flows from m and gives another. The cell's invariants rule out overflow.
func shift(m petri.Marking, takes, gives []petri.Flow) {
	for _, flow := range takes {
		m[flow.Place] -= flow.Weight
	}
	for _, flow := range gives {
		m[flow.Place] += flow.Weight
	}
}

// busy lists the operations that hold parts.
func (f *floor) busy(m petri.Marking) []petri.PlaceIndex {
	var busy []petri.PlaceIndex
	for _, p := range f.operations {
		if m[p] > 0 {
			busy = append(busy, p)
		}
	}
	return busy
}

func (f *floor) canMove(m petri.Marking, p petri.PlaceIndex) bool {
	return slices.ContainsFunc(f.Rules.Consumers[p], func(t petri.TransitionIndex) bool { return f.Rules.Enabled(m, t) })
}

// isJam reports whether m has parts in progress, and none of them can move.
func (f *floor) isJam(m petri.Marking) bool {
	busy := f.busy(m)
	return len(busy) > 0 && !slices.ContainsFunc(busy, func(p petri.PlaceIndex) bool { return f.canMove(m, p) })
}

// keepJam removes the parts that can move, and those that this sets free. It reports whether any are left.
func (f *floor) keepJam(m petri.Marking) bool {
	busy := f.busy(m)
	for before := -1; before != len(busy); {
		before = len(busy)
		busy = slices.DeleteFunc(busy, func(p petri.PlaceIndex) bool {
			if f.canMove(m, p) {
				f.put(m, p, -m[p])
			}
			return m[p] == 0
		})
	}
	return len(busy) > 0
}

// shrink takes parts out of m for as long as what is left passes keep, which may remove more.
func (f *floor) shrink(ctx context.Context, m petri.Marking, keep func(petri.Marking) bool) {
	trial := slices.Clone(m)
	for _, p := range f.busy(m) {
		for step := m[p]; step > 0 && clock.Err(ctx) == nil; step = min(step, m[p]) {
			copy(trial, m)
			if f.put(trial, p, -step); keep(trial) {
				copy(m, trial)
			} else {
				step /= 2
			}
		}
	}
}

// stuckAt lists the transitions that the parts of a jam wait for. Later parts can only
// leave less free, so none of these ever fires again.
func (f *floor) stuckAt(jam petri.Marking) []petri.TransitionIndex {
	var stuck []petri.TransitionIndex
	for _, p := range f.busy(jam) {
		stuck = append(stuck, f.Rules.Consumers[p]...)
	}
	slices.Sort(stuck)
	return stuck
}

// siphonAt returns a siphon that is deadly marked at a jam, with idle places read as empty:
// for each transition that gives to it, some place of it has too few tokens.
func (f *floor) siphonAt(jam petri.Marking) structure.Siphon {
	var s structure.Siphon
	inside := make([]bool, len(jam))
	short := func(flow petri.Flow) bool { return jam[flow.Place] < flow.Weight }
	// block makes sure that the siphon disables t.
	block := func(t petri.TransitionIndex) {
		takes, p := f.Rules.Of[t].Takes, f.Steps[t].From
		if inside[p] || slices.ContainsFunc(takes, func(flow petri.Flow) bool { return inside[flow.Place] && short(flow) }) {
			return
		}
		if !f.isIdle(p) && jam[p] > 0 {
			p = takes[slices.IndexFunc(takes, short)].Place
		}
		inside[p], s.Places = true, append(s.Places, p)
	}
	block(f.stuckAt(jam)[0])
	for i := 0; i < len(s.Places); i++ {
		for _, t := range f.Rules.Producers[s.Places[i]] {
			block(t)
		}
	}
	slices.Sort(s.Places)
	for _, p := range s.Places {
		for _, t := range f.Rules.Consumers[p] {
			s.Strict = s.Strict || !slices.ContainsFunc(f.Rules.Of[t].Gives, func(flow petri.Flow) bool { return inside[flow.Place] })
		}
	}
	return s
}
