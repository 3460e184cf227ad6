package symbolic

import (
	"math"
	"slices"
)

// anywhere stands for no constraint on where a search may go.
const anywhere node = math.MaxUint32

func (f *forest) allowed(within node, value int32) node {
	if within == anywhere {
		return anywhere
	}
	return f.child(within, value)
}

// moves calls visit with each value that a step, in the event's direction, leads to from value
// and that within allows, and with what within allows below it.
func (f *forest) moves(e *event, s *step, value int32, within node, visit func(next int32, below node)) {
	if e.backward && s.resets {
		// A reset forgets the count, so any that within has may have been it.
		for _, w := range f.edges(within) {
			if next, enabled := f.after(s, w.value); enabled && next == value {
				visit(w.value, w.child)
			}
		}
		return
	}
	var next int32
	var enabled bool
	if e.backward {
		next, enabled = before(s, value)
	} else {
		next, enabled = f.after(s, value)
	}
	if !enabled {
		return
	}
	if below := f.allowed(within, next); below != empty {
		visit(next, below)
	}
}

// fire returns the members of within that one firing of e leads to from the set. The steps are those
// from this level on. If r is set, the result is saturated by it, as from must be.
func (f *forest) fire(e *event, steps []step, r *relation, level int, from, within node) node {
	if len(steps) == 0 {
		if within == anywhere {
			return from
		}
		if from = f.intersection(from, within); r == nil {
			return from
		}
		return f.saturate(r, level, from, within)
	}
	q := question{e.once, from, within}
	if r != nil {
		q.op = e.closed
	}
	if answer, known := f.memo.get(q); known || f.err != nil {
		return answer
	}
	mark := len(f.scratch)
	for _, old := range f.edges(from) {
		if steps[0].level > level {
			if below := f.allowed(within, old.value); below != empty {
				f.push(old.value, f.fire(e, steps, r, level+1, old.child, below))
			}
			continue
		}
		f.moves(e, &steps[0], old.value, within, func(next int32, below node) {
			f.add(mark, next, f.fire(e, steps[1:], r, level+1, old.child, below))
		})
	}
	if r != nil {
		f.close(r, level, mark, within)
	}
	return f.memo.put(q, f.pop(mark))
}

// add unites child with what the node under construction has at value, and reports whether that grew.
func (f *forest) add(mark int, value int32, child node) bool {
	if child == empty {
		return false
	}
	i, found := find(f.scratch[mark:], value)
	if i += mark; !found {
		f.scratch = slices.Insert(f.scratch, i, edge{value, child})
		f.spend((len(f.scratch) - i) / 16)
		return true
	}
	old := f.scratch[i].child
	grown := f.union(old, child)
	f.scratch[i].child = grown
	return grown != old
}

// close fires the events that begin at this level, on the node under construction, until they add nothing.
func (f *forest) close(r *relation, level, mark int, within node) {
	events := r.byTop[level]
	for grew := len(events) > 0; grew && f.err == nil; {
		grew = false
		for _, e := range events {
			// Going the way that the event moves the count, one sweep follows a whole run of firings.
			up := (e.steps[0].by > 0) != e.backward
			i, direction := len(f.scratch)-1, -1
			if up {
				i, direction = mark, 1
			}
			for ; i >= mark && i < len(f.scratch) && f.err == nil; i += direction {
				old := f.scratch[i]
				f.moves(e, &e.steps[0], old.value, within, func(next int32, below node) {
					grew = f.add(mark, next, f.fire(e, e.steps[1:], r, level+1, old.child, below)) || grew
				})
				for f.scratch[i].value != old.value {
					i++
				}
				f.spend(1)
			}
		}
	}
}

// saturate returns the members of within that r leads to from the set, without leaving within.
func (f *forest) saturate(r *relation, level int, from, within node) node {
	if from <= terminal || from == within {
		return from
	}
	q := question{r.saturate, from, within}
	if answer, known := f.memo.get(q); known || f.err != nil {
		return answer
	}
	mark := len(f.scratch)
	for _, e := range f.edges(from) {
		if below := f.allowed(within, e.value); below != empty {
			f.push(e.value, f.saturate(r, level+1, e.child, below))
		}
	}
	f.close(r, level, mark, within)
	return f.memo.put(q, f.pop(mark))
}
