package mip

import (
	"math"
	"slices"
)

const (
	dropTolerance  = 1e-11 // smaller tableau entries are rounding noise, and would only cause fill
	pivotTolerance = 1e-8  // smaller pivots lose too many digits
)

type entry struct {
	index int
	value float64
}

// basis is the floating-point state of the simplex, in scaled units. Variables 0 to n−1 are the
// program's, and n+i is the value of row i. Exactly n are nonbasic, each in a slot.
//
// Only the basic program variables keep a tableau row. That of a constraint is worked out from them
// when needed, so a slack constraint costs little, and adding one costs nothing.
type basis struct {
	n         int
	rows      [][]entry // by row: program variables and their coefficients
	columns   [][]entry // by program variable: row variables and their coefficients
	scale     []float64 // a variable's true value is scale times x
	lo, hi, x []float64
	slot      []int       // by variable; −1 if basic
	nonbasic  []int       // by slot
	tableau   [][]float64 // by basic program variable: its rate of change with each slot
	pivots    int
	age       int // pivots since the tableau was last rebuilt

	spare   [][]float64
	row     []float64 // the pivot row, by slot
	column  []entry   // the pivot column, by basic variable, program variables first
	packed  []entry
	sums    []float64
	touched []int
}

func newBasis(scale []float64) basis {
	n := len(scale)
	b := basis{n: n, columns: make([][]entry, n), tableau: make([][]float64, n), row: make([]float64, n)}
	for j, s := range scale {
		b.addVariable(s, 0, j)
		b.nonbasic = append(b.nonbasic, j)
	}
	return b
}

func (b *basis) addVariable(scale, x float64, slot int) {
	b.scale, b.x, b.slot = append(b.scale, scale), append(b.x, x), append(b.slot, slot)
	b.lo, b.hi, b.sums = append(b.lo, 0), append(b.hi, 0), append(b.sums, 0)
}

func (b *basis) addRow(terms []Term) {
	scale, x := rowScale(terms, b.scale), 0.0
	entries := make([]entry, len(terms))
	for k, t := range terms {
		a := float64(t.Coef) * b.scale[t.Var] / scale
		entries[k] = entry{int(t.Var), a}
		b.columns[t.Var] = append(b.columns[t.Var], entry{len(b.x), a})
		x += a * b.x[t.Var]
	}
	b.rows = append(b.rows, entries)
	b.addVariable(scale, x, -1)
}

func (b *basis) dropLastRow() {
	v := len(b.x) - 1
	if k := b.slot[v]; k >= 0 {
		b.loadColumn(k)
		best := entry{index: -1}
		for _, e := range b.column {
			if math.Abs(e.value) > best.value {
				best = entry{e.index, math.Abs(e.value)}
			}
		}
		if best.value > pivotTolerance {
			b.loadRow(best.index)
			b.exchange(best.index, k)
		} else {
			b.reset()
		}
	}
	for _, e := range b.rows[v-b.n] {
		b.columns[e.index] = b.columns[e.index][:len(b.columns[e.index])-1]
	}
	b.rows, b.scale, b.slot = b.rows[:v-b.n], b.scale[:v], b.slot[:v]
	b.lo, b.hi, b.x, b.sums = b.lo[:v], b.hi[:v], b.x[:v], b.sums[:v]
}

func (b *basis) setBounds(v int, lo, hi int64) {
	b.lo[v], b.hi[v] = math.Inf(-1), math.Inf(1)
	if lo != -NoBound {
		b.lo[v] = float64(lo) / b.scale[v]
	}
	if hi != NoBound {
		b.hi[v] = float64(hi) / b.scale[v]
	}
}

func (b *basis) value(v int) float64 { return b.x[v] * b.scale[v] }

// express writes a sum of program variables in terms of the slots.
func (b *basis) express(sum []entry, out []float64) {
	clear(out)
	for _, e := range sum {
		if k := b.slot[e.index]; k >= 0 {
			out[k] += e.value
			continue
		}
		for k, t := range b.tableau[e.index][:len(out)] {
			out[k] += e.value * t
		}
	}
}

func (b *basis) loadRow(v int) {
	if v < b.n {
		copy(b.row, b.tableau[v])
	} else {
		b.express(b.rows[v-b.n], b.row)
	}
}

func (b *basis) loadColumn(k int) {
	column, touched, sums := b.column[:0], b.touched[:0], b.sums
	spread := func(j int, rate float64) {
		for _, e := range b.columns[j] {
			if sums[e.index] == 0 {
				touched = append(touched, e.index)
			}
			sums[e.index] += rate * e.value
		}
	}
	for j, t := range b.tableau {
		if t != nil && t[k] != 0 {
			column = append(column, entry{j, t[k]})
			spread(j, t[k])
		}
	}
	if j := b.nonbasic[k]; j < b.n {
		spread(j, 1)
	}
	for _, v := range touched {
		if b.slot[v] < 0 && math.Abs(sums[v]) > dropTolerance {
			column = append(column, entry{v, sums[v]})
		}
		sums[v] = 0
	}
	b.column, b.touched = column, touched
}

// move changes the variable in slot k, whose column is loaded, by step.
func (b *basis) move(k int, step float64) {
	b.x[b.nonbasic[k]] += step
	for _, e := range b.column {
		b.x[e.index] += step * e.value
	}
}

// exchange puts the basic variable v, whose row is loaded, in slot k.
// It leaves in packed the entering variable in terms of the new slots.
func (b *basis) exchange(v, k int) {
	inverse, entering := 1/b.row[k], b.nonbasic[k]
	packed := append(b.packed[:0], entry{k, inverse})
	for l, a := range b.row {
		if l != k && math.Abs(a) > dropTolerance {
			packed = append(packed, entry{l, -a * inverse})
		}
	}
	b.packed = packed
	if v < b.n {
		b.release(v)
	}
	for _, t := range b.tableau {
		if t != nil && t[k] != 0 {
			b.substitute(t, k)
		}
	}
	if entering < b.n {
		t := b.blankRow()
		for _, e := range packed {
			t[e.index] = e.value
		}
		b.tableau[entering] = t
	}
	b.nonbasic[k], b.slot[v], b.slot[entering] = v, k, -1
	b.pivots++
	b.age++
}

// substitute rewrites t for the exchange just made in slot k.
func (b *basis) substitute(t []float64, k int) {
	factor := t[k]
	t[k] = 0
	for _, e := range b.packed {
		sum := t[e.index] + factor*e.value
		if math.Abs(sum) < dropTolerance {
			sum = 0
		}
		t[e.index] = sum
	}
}

func (b *basis) release(j int) {
	b.spare, b.tableau[j] = append(b.spare, b.tableau[j]), nil
}

func (b *basis) blankRow() []float64 {
	last := len(b.spare) - 1
	if last < 0 {
		return make([]float64, b.n)
	}
	t := b.spare[last]
	b.spare = b.spare[:last]
	clear(t)
	return t
}

func (b *basis) evaluate(sum []entry) (total float64) {
	for _, e := range sum {
		total += e.value * b.x[e.index]
	}
	return total
}

func (b *basis) clone() basis {
	c := basis{
		n: b.n, pivots: b.pivots, age: b.age, rows: slices.Clone(b.rows), scale: slices.Clone(b.scale),
		lo: slices.Clone(b.lo), hi: slices.Clone(b.hi), x: slices.Clone(b.x),
		slot: slices.Clone(b.slot), nonbasic: slices.Clone(b.nonbasic),
		row: make([]float64, b.n), sums: make([]float64, len(b.x)),
	}
	for j := range b.n {
		c.columns, c.tableau = append(c.columns, slices.Clone(b.columns[j])), append(c.tableau, slices.Clone(b.tableau[j]))
	}
	return c
}
