// Package mip solves linear and mixed-integer programs with integer data.
//
// It searches in floating point and answers in exact arithmetic: every solution is checked against
// the program as it was given, and every part of the search that is discarded has an exact proof.
// Build a [Program], then call [Solve]; or keep an [LP] to ask many related questions.
package mip

import (
	"cmp"
	"fmt"
	"math"
	"slices"
)

// NoBound as an upper bound, and -NoBound as a lower one, leave that side open.
const NoBound = math.MaxInt64

// MaxMagnitude limits coefficients, bounds and right-hand sides, so that a float64 holds each exactly.
const MaxMagnitude = 1 << 53

// Var is a variable's index: they count from 0 in the order that they were added.
type Var int

// Row is a constraint's index: they count from 0 in the order that they were added.
type Row int

// Term is Coef times Var.
type Term struct {
	Var  Var
	Coef int64
}

// Program is a set of variables and linear constraints, with an optional objective.
// The zero value is empty and ready to use. A fault in the data is reported when it is solved or written.
type Program struct {
	columns   []column
	rows      []row
	objective []Term
	err       error
}

type column struct {
	name    string
	lo, hi  int64
	integer bool
}

// row is lo ≤ terms ≤ hi. The terms are sorted, distinct, not zero, and never changed in place.
type row struct {
	name   string
	terms  []Term
	lo, hi int64
}

// Integer adds a variable that takes whole values from lo to hi.
func (p *Program) Integer(name string, lo, hi int64) Var {
	return p.addColumn(column{name, lo, hi, true})
}

// Binary adds a variable that is 0 or 1.
func (p *Program) Binary(name string) Var { return p.Integer(name, 0, 1) }

// Continuous adds a variable that takes any value from lo to hi.
func (p *Program) Continuous(name string, lo, hi int64) Var {
	return p.addColumn(column{name, lo, hi, false})
}

// AtMost adds terms ≤ rhs. Here and elsewhere terms is copied, and a variable may repeat in it.
func (p *Program) AtMost(name string, terms []Term, rhs int64) Row {
	return p.Between(name, terms, -NoBound, rhs)
}

// AtLeast adds terms ≥ rhs.
func (p *Program) AtLeast(name string, terms []Term, rhs int64) Row {
	return p.Between(name, terms, rhs, NoBound)
}

// Equal adds terms = rhs.
func (p *Program) Equal(name string, terms []Term, rhs int64) Row {
	return p.Between(name, terms, rhs, rhs)
}

// Between adds lo ≤ terms ≤ hi.
func (p *Program) Between(name string, terms []Term, lo, hi int64) Row {
	p.checkBounds("row", name, lo, hi)
	p.rows = append(p.rows, row{name, p.collect(name, terms), lo, hi})
	return Row(len(p.rows) - 1)
}

// Minimize sets the objective. Without one, any solution is optimal. To maximise, negate the terms.
func (p *Program) Minimize(terms []Term) { p.objective = p.collect("objective", terms) }

// Size returns how many variables and rows there are.
func (p *Program) Size() (vars, rows int) { return len(p.columns), len(p.rows) }

// Clone returns a copy that can grow apart from p.
func (p *Program) Clone() *Program {
	return &Program{slices.Clone(p.columns), slices.Clone(p.rows), p.objective, p.err}
}

func (p *Program) addColumn(c column) Var {
	p.checkBounds("variable", c.name, c.lo, c.hi)
	p.columns = append(p.columns, c)
	return Var(len(p.columns) - 1)
}

func (p *Program) fail(format string, args ...any) {
	if p.err == nil {
		p.err = fmt.Errorf("mip: "+format, args...)
	}
}

func inRange(v int64) bool { return -MaxMagnitude <= v && v <= MaxMagnitude }

func (p *Program) checkBounds(kind, name string, lo, hi int64) {
	if lo != -NoBound && !inRange(lo) || hi != NoBound && !inRange(hi) {
		p.fail("%s %q: the bounds %d and %d must be open or at most 2^53 in size", kind, name, lo, hi)
	}
}

// collect sorts a copy of terms, adds up the repeats and drops the zeros.
func (p *Program) collect(name string, terms []Term) []Term {
	sorted := slices.Clone(terms)
	slices.SortFunc(sorted, func(a, b Term) int { return cmp.Compare(a.Var, b.Var) })
	merged := sorted[:0]
	for _, t := range sorted {
		if t.Var < 0 || int(t.Var) >= len(p.columns) {
			p.fail("row %q: variable %d is not in the program", name, t.Var)
			return nil
		}
		if last := len(merged) - 1; last >= 0 && merged[last].Var == t.Var && inRange(t.Coef) {
			t.Coef += merged[last].Coef
			merged = merged[:last]
		}
		if !inRange(t.Coef) {
			p.fail("row %q: the coefficient %d of %q is more than 2^53 in size", name, t.Coef, p.columns[t.Var].name)
			return nil
		}
		if t.Coef != 0 {
			merged = append(merged, t)
		}
	}
	return merged
}
