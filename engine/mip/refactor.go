package mip

import (
	"math"
	"slices"
)

// reset returns to the basis in which every row is basic.
func (b *basis) reset() {
	for v := range b.slot {
		b.slot[v] = -1
	}
	for j := range b.n {
		if b.tableau[j] != nil {
			b.release(j)
		}
		b.slot[j], b.nonbasic[j] = j, j
	}
	b.recompute()
}

// refactor rebuilds the tableau from the rows, to shed rounding error. A row that has become
// dependent on the others stays basic. Slots are dealt afresh.
func (b *basis) refactor() {
	before, x, pivots := slices.Clone(b.slot), slices.Clone(b.x), b.pivots
	tight := b.tightRows()
	b.reset()
	for _, v := range tight {
		b.loadRow(v)
		best := entry{-1, pivotTolerance}
		for k, a := range b.row {
			if math.Abs(a) > best.value && before[b.nonbasic[k]] < 0 {
				best = entry{k, math.Abs(a)}
			}
		}
		if best.index >= 0 {
			b.exchange(v, best.index)
		}
	}
	b.x, b.pivots, b.age = x, pivots, 0
	b.recompute()
}

// tightRows returns the nonbasic row variables, those with the fewest basic variables first, which keeps elimination sparse.
func (b *basis) tightRows() []int {
	tight := slices.DeleteFunc(slices.Clone(b.nonbasic), func(v int) bool { return v < b.n })
	unknowns := make([]int, len(b.x))
	for _, v := range tight {
		for _, e := range b.rows[v-b.n] {
			if b.slot[e.index] < 0 {
				unknowns[v]++
			}
		}
	}
	slices.SortStableFunc(tight, func(v, w int) int { return unknowns[v] - unknowns[w] })
	return tight
}

// recompute derives the basic values from the nonbasic ones.
func (b *basis) recompute() {
	for j, t := range b.tableau {
		if t != nil {
			sum := 0.0
			for k, a := range t {
				sum += a * b.x[b.nonbasic[k]]
			}
			b.x[j] = sum
		}
	}
	for i, entries := range b.rows {
		if b.slot[b.n+i] < 0 {
			b.x[b.n+i] = b.evaluate(entries)
		}
	}
}
