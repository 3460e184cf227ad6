package liveness

import (
	"context"
	"encoding/binary"
	"slices"

	"github.com/sluice-petri/sluice/engine/internal/clock"
	"github.com/sluice-petri/sluice/engine/petri"
)

const (
	// retraceEffort bounds all backward searches for one verdict, in operations looked at.
	retraceEffort = 30_000_000
	// longestRetrace bounds the depth of a backward search.
	longestRetrace = 100_000
)

// A retracer decides whether a marking is reachable by moving its parts backwards.
// Parts that have already finished need not be brought back: they only ever stood in the way.
type retracer struct {
	*floor
	ctx    context.Context
	effort int
	// undone lists the steps taken back so far, the last to fire first.
	undone []petri.TransitionIndex
	seen   map[string]bool
}

// reach says whether m is reachable, and if so by which sequence.
func (r *retracer) reach(m petri.Marking) (petri.Verdict, []petri.TransitionIndex) {
	r.undone, r.seen = nil, map[string]bool{}
	verdict := r.empty(slices.Clone(m))
	slices.Reverse(r.undone)
	return verdict, r.undone
}

// empty takes steps back until no part is in progress. After No, m and undone are as they were.
func (r *retracer) empty(m petri.Marking) petri.Verdict {
	busy := r.busy(m)
	if len(busy) == 0 {
		return petri.Yes
	}
	if r.effort -= len(r.operations) + 50; r.effort < 0 || len(r.undone) > longestRetrace || clock.Err(r.ctx) != nil {
		return petri.Unknown
	}
	var key []byte
	for _, p := range busy {
		key = binary.AppendUvarint(binary.AppendUvarint(key, uint64(p)), uint64(m[p]))
	}
	if r.seen[string(key)] {
		return petri.No
	}
	r.seen[string(key)] = true

	// If a part can back right out, the marking is reachable just when the rest of it is.
	depth, deadEnds := len(r.undone), map[petri.PlaceIndex]bool{}
	for _, p := range busy {
		if clear(deadEnds); r.backOut(m, p, deadEnds) {
			return r.emptyOrRedo(m, depth)
		}
	}
	for _, p := range busy {
		for _, t := range r.Rules.Producers[p] {
			if !r.undo(m, t) {
				continue
			}
			if verdict := r.emptyOrRedo(m, depth); verdict != petri.No {
				return verdict
			}
		}
	}
	return petri.No
}

func (r *retracer) emptyOrRedo(m petri.Marking, depth int) petri.Verdict {
	verdict := r.empty(m)
	for verdict == petri.No && len(r.undone) > depth {
		r.redo(m)
	}
	return verdict
}

// backOut moves one part from p back to its idle place, if it can get there while the others stand still.
func (r *retracer) backOut(m petri.Marking, p petri.PlaceIndex, deadEnds map[petri.PlaceIndex]bool) bool {
	if r.isIdle(p) {
		return true
	}
	r.effort -= 10
	for _, t := range r.Rules.Producers[p] {
		if from := r.Steps[t].From; !deadEnds[from] && r.undo(m, t) {
			if r.backOut(m, from, deadEnds) {
				return true
			}
			r.redo(m)
		}
	}
	deadEnds[p] = true
	return false
}

func (r *retracer) undo(m petri.Marking, t petri.TransitionIndex) bool {
	rule := r.Rules.Of[t]
	if slices.ContainsFunc(rule.Gives, func(flow petri.Flow) bool { return m[flow.Place] < flow.Weight }) {
		return false
	}
	shift(m, rule.Gives, rule.Takes)
	r.undone = append(r.undone, t)
	return true
}

func (r *retracer) redo(m petri.Marking) {
	last := len(r.undone) - 1
	rule := r.Rules.Of[r.undone[last]]
	shift(m, rule.Takes, rule.Gives)
	r.undone = r.undone[:last]
}
