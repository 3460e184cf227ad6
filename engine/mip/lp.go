package mip

import (
	"context"
	"slices"
)

// LP is a linear program that can be changed and solved again, starting from its last answer.
// A fault in a change is reported by every later Solve. It is not safe for concurrent use.
type LP struct {
	program *Program
	simplex simplex
	left    []int64 // scratch for combine
}

// NewLP returns a copy of p in which every variable is continuous.
func NewLP(p *Program) *LP {
	lp := assemble(p.Clone(), newBasis(columnScales(p)), 0)
	for j, c := range p.columns {
		lp.simplex.setBounds(j, c.lo, c.hi)
	}
	for _, r := range p.rows {
		lp.load(r)
	}
	return lp
}

func assemble(p *Program, b basis, random uint64) *LP {
	lp := &LP{p, simplex{basis: b, reduced: make([]float64, b.n), random: random}, make([]int64, b.n)}
	lp.simplex.setCost(p.objective)
	return lp
}

func (lp *LP) load(r row) {
	lp.simplex.addRow(r.terms)
	lp.simplex.setBounds(len(lp.simplex.x)-1, r.lo, r.hi)
}

// Clone returns an independent copy, with the same starting point.
func (lp *LP) Clone() *LP {
	return assemble(lp.program.Clone(), lp.simplex.clone(), lp.simplex.random)
}

// Rows returns how many rows there are.
func (lp *LP) Rows() int { return len(lp.program.rows) }

// AddRow adds lo ≤ terms ≤ hi. Either side may be open.
func (lp *LP) AddRow(name string, terms []Term, lo, hi int64) Row {
	r := lp.program.Between(name, terms, lo, hi)
	lp.load(lp.program.rows[r])
	return r
}

// Truncate takes back all but the first count rows.
func (lp *LP) Truncate(count int) {
	for lp.Rows() > max(count, 0) {
		lp.simplex.dropLastRow()
		lp.program.rows = lp.program.rows[:lp.Rows()-1]
	}
}

// SetRowBounds changes both sides of a row. Opening both switches it off.
func (lp *LP) SetRowBounds(r Row, lo, hi int64) {
	if r < 0 || int(r) >= lp.Rows() {
		lp.program.fail("row %d is not in the program", r)
		return
	}
	target := &lp.program.rows[r]
	lp.program.checkBounds("row", target.name, lo, hi)
	target.lo, target.hi = lo, hi
	lp.simplex.setBounds(lp.simplex.n+int(r), lo, hi)
}

// SetBounds changes both bounds of a variable.
func (lp *LP) SetBounds(v Var, lo, hi int64) {
	if v < 0 || int(v) >= lp.simplex.n {
		lp.program.fail("variable %d is not in the program", v)
		return
	}
	target := &lp.program.columns[v]
	lp.program.checkBounds("variable", target.name, lo, hi)
	target.lo, target.hi = lo, hi
	lp.simplex.setBounds(int(v), lo, hi)
}

// Minimize replaces the objective. With none, Solve asks only whether there is a solution, which is quicker.
func (lp *LP) Minimize(terms []Term) {
	lp.program.Minimize(terms)
	lp.simplex.setCost(lp.program.objective)
}

// Solve gives an exact answer, which is Stopped only if ctx ends. The error is about faulty data.
func (lp *LP) Solve(ctx context.Context) (Result, error) {
	if lp.program.err != nil {
		return Result{}, lp.program.err
	}
	if conflict, crossed := lp.program.crossedBounds(); crossed {
		return Result{Status: Infeasible, Conflict: conflict}, nil
	}
	before := lp.simplex.pivots
	result := lp.solve(ctx)
	result.Pivots = lp.simplex.pivots - before
	return result, nil
}

// crossedBounds looks for a variable or a row whose lower bound is above its upper.
func (p *Program) crossedBounds() ([]Row, bool) {
	if i := slices.IndexFunc(p.rows, func(r row) bool { return r.lo > r.hi }); i >= 0 {
		return []Row{Row(i)}, true
	}
	return nil, slices.ContainsFunc(p.columns, func(c column) bool { return c.lo > c.hi })
}

// solve tries the cheap proofs, then the same with a fresh tableau, then exact arithmetic.
func (lp *LP) solve(ctx context.Context) Result {
	for attempt := 0; ; attempt++ {
		if result := lp.certify(lp.simplex.solve(ctx, lp.simplex.pivotLimit())); result.Status != Stopped {
			return result
		}
		if attempt > 0 || lp.simplex.age == 0 {
			return solveExactly(ctx, lp.program, &lp.simplex.basis)
		}
		lp.simplex.refactor()
	}
}

// certify proves the simplex's claim in 64-bit integers, or gives Stopped.
func (lp *LP) certify(claim Status) Result {
	switch claim {
	case Infeasible:
		if p, ok := lp.proveInfeasible(); ok {
			slices.Sort(p.rows)
			return Result{Status: Infeasible, Conflict: p.rows}
		}
	case Optimal:
		values := lp.guessVertex()
		if values == nil {
			break
		}
		objective, proved := evaluate(lp.program.objective, values), len(lp.program.objective) == 0
		if !proved {
			_, proved = lp.proveBound(func(p proof) bool { return p.value().Cmp(objective) == 0 })
		}
		if proved {
			return Result{Status: Optimal, Values: values, Objective: objective, Bound: objective}
		}
	}
	return Result{}
}
