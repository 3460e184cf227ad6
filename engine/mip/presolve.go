package mip

import (
	"context"
	"slices"

	"github.com/sluice-petri/sluice/engine/internal/clock"
)

const presolveRounds = 4

// presolve returns a tighter program over the same variables. Its solutions are solutions of p, and
// include an optimal one if p has any. It returns nil if it proves that p has none.
func presolve(ctx context.Context, p *Program) *Program {
	p = p.Clone()
	for round := range presolveRounds {
		if _, crossed := p.crossedBounds(); crossed {
			return nil
		}
		d := newDomain(p)
		if !d.propagate() || round == 1 && !probe(ctx, d) {
			return nil
		}
		fixUnopposed(p, d)
		for j := range p.columns {
			p.columns[j].lo, p.columns[j].hi = d.lo(Var(j)), d.hi(Var(j))
		}
		for i, r := range p.rows {
			p.rows[i] = simplify(r, d)
		}
		p.rows = slices.DeleteFunc(p.rows, func(r row) bool { return isOpen(r.lo) && isOpen(r.hi) })
	}
	if _, crossed := p.crossedBounds(); crossed {
		return nil
	}
	return p
}

// probe tries each binary both ways, and fixes it where one way fails. It reports false if both do.
func probe(ctx context.Context, d *domain) bool {
	for s := range d.bound {
		v := Var(s / 2)
		if !d.isBinary(v) {
			continue
		}
		if clock.Err(ctx) != nil {
			break
		}
		l, mark := limit{v, s%2 == 0, int64(s % 2)}, len(d.trail)
		possible := d.assume(l)
		d.undo(mark)
		if !possible && !d.assume(l.opposite()) {
			return false
		}
	}
	return true
}

// fixUnopposed moves a variable to a bound when no row, nor the objective, could suffer by it.
func fixUnopposed(p *Program, d *domain) {
	cost := make([]int64, len(p.columns))
	for _, t := range p.objective {
		cost[t.Var] = t.Coef
	}
	for j, c := range cost {
		switch v := Var(j); {
		case c >= 0 && len(d.watchers[side(v, true)]) == 0 && !isOpen(d.lo(v)):
			d.tighten(limit{v, true, d.lo(v)})
		case c <= 0 && len(d.watchers[side(v, false)]) == 0 && !isOpen(d.hi(v)):
			d.tighten(limit{v, false, d.hi(v)})
		}
	}
}

// simplify takes fixed variables out of r, opens the sides that cannot be broken, and tightens the
// rest. It returns r as it was if the numbers grow too large.
func simplify(r row, d *domain) row {
	var c checked
	out, fixed := row{name: r.name, lo: -NoBound, hi: NoBound}, int64(0)
	for _, t := range r.terms {
		if d.lo(t.Var) == d.hi(t.Var) {
			fixed = c.add(fixed, c.mul(t.Coef, d.lo(t.Var)))
		} else {
			out.terms = append(out.terms, t)
		}
	}
	if least, open := d.least(r.terms, &c); !isOpen(r.lo) && (open > 0 || least < r.lo) {
		out.lo = c.add(r.lo, -fixed)
	}
	if least, open := d.least(negated(r.terms), &c); !isOpen(r.hi) && (open > 0 || -least > r.hi) {
		out.hi = c.add(r.hi, -fixed)
	}
	if isOpen(out.hi) {
		out.terms, out.lo, out.hi = negated(out.terms), -NoBound, -out.lo
	}
	if isOpen(out.lo) && !isOpen(out.hi) {
		shrinkCoefficients(&out, d, &c)
	}
	divideByCommonFactor(&out, d)
	if c.overflow || !inRange(out.lo%NoBound) || !inRange(out.hi%NoBound) {
		return r
	}
	return out
}

// shrinkCoefficients cuts each big M of terms ≤ hi down to the most by which the row can be broken:
// one step of that integer variable from its worst bound satisfies the row either way.
func shrinkCoefficients(r *row, d *domain, c *checked) {
	least, open := d.least(negated(r.terms), c)
	excess := c.add(-least, -r.hi)
	if open > 0 || excess <= 0 || c.overflow {
		return
	}
	for k, t := range r.terms {
		if d.columns[t.Var].integer && abs(t.Coef) > excess {
			coef := min(max(t.Coef, -excess), excess)
			r.hi = c.add(r.hi, c.mul(coef-t.Coef, d.bound[side(t.Var, t.Coef > 0)]))
			r.terms[k].Coef = coef
		}
	}
}

// divideByCommonFactor rounds the sides of a row of integer variables inwards.
func divideByCommonFactor(r *row, d *domain) {
	factor := commonFactor(r.terms, d.columns)
	if factor <= 1 {
		return
	}
	for k := range r.terms {
		r.terms[k].Coef /= factor
	}
	if !isOpen(r.lo) {
		r.lo = ceilDiv(r.lo, factor)
	}
	if !isOpen(r.hi) {
		r.hi = floorDiv(r.hi, factor)
	}
}

// commonFactor returns a number that divides every value of terms, or 0 if they can be fractional.
func commonFactor(terms []Term, columns []column) (factor int64) {
	for _, t := range terms {
		if !columns[t.Var].integer {
			return 0
		}
		factor = gcd(factor, t.Coef)
	}
	return max(factor, 1)
}
