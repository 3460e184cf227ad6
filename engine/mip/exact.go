package mip

import (
	"context"
	"math/big"
	"slices"

	"github.com/sluice-petri/sluice/engine/internal/clock"
)

// exact is the simplex method in integers of any size, with Bland's rule, so it always ends and is
// always right. It starts where the floating-point method stopped, and seldom has far to go.
// Variables are numbered as in basis.
type exact struct {
	*Program
	n       int
	basic   []bool
	at      []int64 // by nonbasic variable: its value
	tableau []form  // by basic program variable
}

// solveExactly solves the relaxation of p, starting as near to the given basis as it can.
func solveExactly(ctx context.Context, p *Program, start *basis) Result {
	e := exact{p, start.n, make([]bool, len(start.x)), make([]int64, len(start.x)), make([]form, start.n)}
	for v := range e.at {
		e.basic[v] = v >= e.n
		if lo, hi := e.bounds(v); !isOpen(hi) && (isOpen(lo) || start.x[v] >= start.hi[v]) {
			e.at[v] = hi
		} else if !isOpen(lo) {
			e.at[v] = lo
		}
	}
	for _, v := range start.tightRows() {
		if clock.Err(ctx) != nil {
			return Result{}
		}
		f := e.formOf(v)
		if k := slices.IndexFunc(f.terms, func(t bigTerm) bool { return start.slot[t.v] < 0 }); k >= 0 {
			e.exchange(v, f.terms[k].v, f)
		}
	}
	for clock.Err(ctx) == nil {
		values := e.values()
		v, side := e.firstViolated(values)
		if v < 0 {
			return e.optimise(ctx, values)
		}
		f := e.formOf(v)
		entering, _ := e.firstMovable(f, side)
		if entering < 0 {
			return Result{Status: Infeasible, Conflict: e.rowsOf(v, f)}
		}
		e.at[v] = e.boundTowards(v, -side)
		e.exchange(v, entering, f)
	}
	return Result{}
}

func (e *exact) optimise(ctx context.Context, values []*big.Rat) Result {
	result := Result{}
	for ; clock.Err(ctx) == nil; values = e.values() {
		result.Values, result.Objective = values, evaluate(e.objective, values)
		entering, direction := e.firstMovable(e.express(e.objective), -1)
		if entering < 0 {
			result.Status, result.Bound = Optimal, result.Objective
			break
		}
		v, bound := e.firstBlocking(entering, direction, values)
		if v < 0 {
			result.Status = Unbounded
			break
		}
		if e.at[v] = bound; v != entering {
			e.exchange(v, entering, e.formOf(v))
		}
	}
	return result
}

func (e *exact) bounds(v int) (lo, hi int64) {
	if v < e.n {
		return e.columns[v].lo, e.columns[v].hi
	}
	return e.rows[v-e.n].lo, e.rows[v-e.n].hi
}

func (e *exact) boundTowards(v, direction int) int64 {
	lo, hi := e.bounds(v)
	return lowestAt(int64(-direction), lo, hi)
}

// express writes a sum of program variables in terms of the nonbasic ones.
func (e *exact) express(terms []Term) form {
	f := form{denominator: big.NewInt(1)}
	var factor, product big.Int
	for _, t := range terms {
		if e.basic[t.Var] {
			d := e.tableau[t.Var].denominator
			f.denominator.Mul(f.denominator, factor.Quo(d, product.GCD(nil, nil, d, f.denominator)))
		}
	}
	sums := make([]*big.Int, len(e.at))
	for _, t := range terms {
		part := e.tableau[t.Var]
		if !e.basic[t.Var] {
			part = form{[]bigTerm{{int(t.Var), bigOne}}, bigOne}
		}
		factor.Mul(factor.Quo(f.denominator, part.denominator), product.SetInt64(t.Coef))
		for _, u := range part.terms {
			if sums[u.v] == nil {
				sums[u.v] = new(big.Int)
			}
			sums[u.v].Add(sums[u.v], product.Mul(&factor, u.coef))
		}
	}
	for v, sum := range sums {
		if sum != nil && sum.Sign() != 0 {
			f.terms = append(f.terms, bigTerm{v, sum})
		}
	}
	f.reduce()
	return f
}

func (e *exact) formOf(v int) form {
	if v < e.n {
		return e.tableau[v]
	}
	return e.express(e.rows[v-e.n].terms)
}

func (e *exact) exchange(v, entering int, f form) {
	g := f.solveFor(entering, v)
	e.basic[v], e.basic[entering] = false, true
	if v < e.n {
		e.tableau[v] = form{}
	}
	for j, t := range e.tableau {
		e.tableau[j] = t.substitute(entering, g)
	}
	if entering < e.n {
		e.tableau[entering] = g
	}
}

func (e *exact) values() []*big.Rat {
	values := make([]*big.Rat, e.n)
	for j, f := range e.tableau {
		if !e.basic[j] {
			values[j] = new(big.Rat).SetInt64(e.at[j])
			continue
		}
		var sum, product big.Int
		for _, t := range f.terms {
			sum.Add(&sum, product.Mul(product.SetInt64(e.at[t.v]), t.coef))
		}
		values[j] = new(big.Rat).SetFrac(&sum, f.denominator)
	}
	return values
}

// read returns what variable v is when the program's variables are values.
func (e *exact) read(v int, values []*big.Rat) *big.Rat {
	if v < e.n {
		return values[v]
	}
	return evaluate(e.rows[v-e.n].terms, values)
}

// firstViolated checks every row and bound, nonbasic ones too, so a point that passes needs no other check.
func (e *exact) firstViolated(values []*big.Rat) (v, side int) {
	for v := range e.at {
		lo, hi := e.bounds(v)
		if side := outside(e.read(v, values), lo, hi); side != 0 {
			return v, side
		}
	}
	return -1, 0
}

// firstMovable finds a variable, and the way that it must go, to move f towards side.
func (e *exact) firstMovable(f form, side int) (v, direction int) {
	for _, t := range f.terms {
		if direction := side * t.coef.Sign(); e.at[t.v] != e.boundTowards(t.v, direction) {
			return t.v, direction
		}
	}
	return -1, 0
}

// firstBlocking finds the variable that first meets a bound as entering moves, and that bound.
func (e *exact) firstBlocking(entering, direction int, values []*big.Rat) (blocking int, bound int64) {
	rates := make([]*big.Rat, e.n)
	for j, f := range e.tableau {
		rates[j] = new(big.Rat)
		if k, found := f.find(entering); found {
			rates[j].SetFrac(f.terms[k].coef, f.denominator)
		} else if j == entering {
			rates[j].SetInt64(1)
		}
	}
	blocking = -1
	var shortest *big.Rat
	for v := range e.at {
		rate := e.read(v, rates)
		end := e.boundTowards(v, direction*rate.Sign())
		if rate.Sign() == 0 || isOpen(end) {
			continue
		}
		step := new(big.Rat).SetInt64(end)
		step.Abs(step.Quo(step.Sub(step, e.read(v, values)), rate))
		if blocking < 0 || step.Cmp(shortest) < 0 {
			blocking, bound, shortest = v, end, step
		}
	}
	return blocking, bound
}

func (e *exact) rowsOf(v int, f form) (rows []Row) {
	for _, t := range append(f.terms, bigTerm{v: v}) {
		if t.v >= e.n {
			rows = append(rows, Row(t.v-e.n))
		}
	}
	slices.Sort(rows)
	return rows
}
