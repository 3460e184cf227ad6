package mip

import (
	"context"
	"math/big"
	"slices"

	"github.com/sluice-petri/sluice/engine/internal/clock"
)

// form is a sum of variables with fractions for coefficients, kept over one positive denominator.
type form struct {
	terms       []bigTerm // sorted by variable; their numbers are never changed in place
	denominator *big.Int
}

type bigTerm struct {
	v    int
	coef *big.Int
}

var bigOne = big.NewInt(1)

func (f form) find(v int) (int, bool) {
	return slices.BinarySearchFunc(f.terms, v, func(t bigTerm, v int) int { return t.v - v })
}

// substitute replaces v in f by g.
func (f form) substitute(v int, g form) form {
	at, found := f.find(v)
	if !found {
		return f
	}
	factor, others := f.terms[at].coef, g.terms
	out := form{make([]bigTerm, 0, len(f.terms)+len(others)), new(big.Int).Mul(f.denominator, g.denominator)}
	var product big.Int
	for own := f.terms; len(own)+len(others) > 0; {
		next := bigTerm{coef: new(big.Int)}
		both := len(own) > 0 && len(others) > 0 && own[0].v == others[0].v
		mine := both || len(others) == 0 || len(own) > 0 && own[0].v < others[0].v
		if mine {
			next.v = own[0].v
			next.coef.Mul(own[0].coef, g.denominator)
			own = own[1:]
		}
		if both || !mine {
			next.v = others[0].v
			next.coef.Add(next.coef, product.Mul(factor, others[0].coef))
			others = others[1:]
		}
		if next.v != v && next.coef.Sign() != 0 {
			out.terms = append(out.terms, next)
		}
	}
	out.reduce()
	return out
}

func (f form) reduce() {
	common := new(big.Int).Set(f.denominator)
	for _, t := range f.terms {
		if common.Cmp(bigOne) == 0 {
			return
		}
		common.GCD(nil, nil, common, t.coef)
	}
	f.denominator.Quo(f.denominator, common)
	for _, t := range f.terms {
		t.coef.Quo(t.coef, common)
	}
}

// solveFor turns basic = f into entering = the result.
func (f form) solveFor(entering, basic int) form {
	at, _ := f.find(entering)
	pivot := f.terms[at].coef
	sign := big.NewInt(int64(-pivot.Sign()))
	out := form{denominator: new(big.Int).Abs(pivot)}
	for _, t := range f.terms {
		if t.v != entering {
			out.terms = append(out.terms, bigTerm{t.v, new(big.Int).Mul(t.coef, sign)})
		}
	}
	at, _ = out.find(basic)
	out.terms = slices.Insert(out.terms, at, bigTerm{basic, sign.Mul(sign.Neg(sign), f.denominator)})
	return out
}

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
	for v := e.n; v < len(e.at); v++ {
		if start.slot[v] < 0 {
			continue
		}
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

func (e *exact) express(terms []Term) form {
	f := form{denominator: bigOne}
	for _, t := range terms {
		f.terms = append(f.terms, bigTerm{int(t.Var), big.NewInt(t.Coef)})
	}
	for _, t := range terms {
		if e.basic[t.Var] {
			f = f.substitute(int(t.Var), e.tableau[t.Var])
		}
	}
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
