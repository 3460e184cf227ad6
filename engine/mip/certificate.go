package mip

import (
	"math"
	"math/big"
	"slices"
)

// proof shows that weight times the objective is at least bound, everywhere within the current
// bounds, by a combination of rows. With weight 0 and a positive bound it shows that there is no solution.
type proof struct {
	weight, bound int64
	rows          []Row
	// pressure is what the combination leaves on each variable: the proof rests on the lower
	// bound where it is positive, and on the upper where negative.
	pressure []Term
}

// combine rounds scale times y to integers and works out exactly what they prove. Any multipliers
// give a true proof, so rounding can only weaken it. It fails on overflow or where a needed bound is open.
func (lp *LP) combine(y []entry, scale float64, weight int64) (proof, bool) {
	var c checked
	result, left := proof{weight: weight}, lp.left
	clear(left)
	for _, t := range lp.program.objective {
		left[t.Var] = c.mul(weight, t.Coef)
	}
	for _, e := range y {
		rounded := math.Round(e.value * scale)
		if !(math.Abs(rounded) < 1<<62) {
			return proof{}, false
		}
		r, multiplier := &lp.program.rows[e.index], int64(rounded)
		side := lowestAt(multiplier, r.lo, r.hi)
		if multiplier == 0 || isOpen(side) {
			continue
		}
		result.rows = append(result.rows, Row(e.index))
		result.bound = c.add(result.bound, c.mul(multiplier, side))
		for _, t := range r.terms {
			left[t.Var] = c.add(left[t.Var], c.mul(-multiplier, t.Coef))
		}
	}
	for j, coef := range left {
		if coef == 0 {
			continue
		}
		side := lowestAt(coef, lp.program.columns[j].lo, lp.program.columns[j].hi)
		if isOpen(side) {
			return proof{}, false
		}
		result.bound = c.add(result.bound, c.mul(coef, side))
		result.pressure = append(result.pressure, Term{Var(j), coef})
	}
	return result, !c.overflow
}

// finestScale returns a power of two by which y and weight can be multiplied with little risk of overflow.
func (lp *LP) finestScale(y []entry, weight float64) float64 {
	size := func(terms []Term) (sum float64) {
		for _, t := range terms {
			c := &lp.program.columns[t.Var]
			sum += float64(abs(t.Coef)) * float64(max(1, abs(c.lo%NoBound), abs(c.hi%NoBound)))
		}
		return sum
	}
	total := 1 + weight*size(lp.program.objective)
	for _, e := range y {
		r := &lp.program.rows[e.index]
		total += math.Abs(e.value) * (size(r.terms) + float64(max(abs(r.lo%NoBound), abs(r.hi%NoBound))))
	}
	return math.Ldexp(1, 59-math.Ilogb(total))
}

// prove tries y first as exact fractions, which open bounds and ties need, and then finely rounded.
func (lp *LP) prove(y []entry, weight float64, enough func(proof) bool) (proof, bool) {
	try := func(scale float64) (proof, bool) {
		p, ok := lp.combine(y, scale, int64(weight*scale))
		return p, ok && scale*weight >= weight && enough(p)
	}
	if p, ok := try(commonDenominator(y)); ok {
		return p, true
	}
	return try(lp.finestScale(y, weight))
}

// proveInfeasible checks the simplex's claim of Infeasible.
func (lp *LP) proveInfeasible() (proof, bool) {
	return lp.prove(lp.simplex.ray(), 0, func(p proof) bool { return p.bound > 0 })
}

// proveBound turns the simplex's claim of Optimal into a lower bound that satisfies enough.
func (lp *LP) proveBound(enough func(proof) bool) (proof, bool) {
	return lp.prove(lp.simplex.duals(), 1, enough)
}

func (p proof) value() *big.Rat { return big.NewRat(p.bound, p.weight) }

// guessVertex returns the simplex's point as fractions, if they are small enough to guess and satisfy the program.
func (lp *LP) guessVertex() []*big.Rat {
	point := make([]entry, lp.simplex.n)
	for j := range point {
		point[j].value = lp.simplex.value(j)
	}
	common := commonDenominator(point)
	numerators := make([]int64, len(point))
	for j, e := range point {
		if !(math.Abs(e.value*common) <= MaxMagnitude) {
			return nil
		}
		numerators[j] = int64(math.Round(e.value * common))
	}
	if common == 0 || !lp.program.holdsAt(numerators, int64(common)) {
		return nil
	}
	return fractions(numerators, int64(common))
}

func fractions(numerators []int64, denominator int64) []*big.Rat {
	values := make([]*big.Rat, len(numerators))
	for j, a := range numerators {
		if a%denominator == 0 {
			values[j] = new(big.Rat).SetInt64(a / denominator)
		} else {
			values[j] = big.NewRat(a, denominator)
		}
	}
	return values
}

// holdsAt reports whether the point meets every row and bound. It ignores integrality.
func (p *Program) holdsAt(numerators []int64, denominator int64) bool {
	var c checked
	within := func(v, lo, hi int64) bool {
		return (isOpen(lo) || c.mul(lo, denominator) <= v) && (isOpen(hi) || v <= c.mul(hi, denominator))
	}
	holds := true
	for j, column := range p.columns {
		holds = holds && within(numerators[j], column.lo, column.hi)
	}
	for i := 0; holds && i < len(p.rows); i++ {
		r, sum := &p.rows[i], int64(0)
		for _, t := range r.terms {
			sum = c.add(sum, c.mul(t.Coef, numerators[t.Var]))
		}
		holds = within(sum, r.lo, r.hi)
	}
	if c.overflow {
		return p.holds(fractions(numerators, denominator))
	}
	return holds
}

// holds is holdsAt for numbers of any size.
func (p *Program) holds(values []*big.Rat) bool {
	for j, c := range p.columns {
		if outside(values[j], c.lo, c.hi) != 0 {
			return false
		}
	}
	return !slices.ContainsFunc(p.rows, func(r row) bool { return outside(evaluate(r.terms, values), r.lo, r.hi) != 0 })
}

// outside returns +1 if v must rise to be within its bounds, −1 if it must fall, and otherwise 0.
func outside(v *big.Rat, lo, hi int64) int {
	var bound big.Rat
	switch {
	case !isOpen(lo) && v.Cmp(bound.SetInt64(lo)) < 0:
		return 1
	case !isOpen(hi) && v.Cmp(bound.SetInt64(hi)) > 0:
		return -1
	}
	return 0
}

func evaluate(terms []Term, values []*big.Rat) *big.Rat {
	var whole, product big.Int
	var sum, part big.Rat
	for _, t := range terms {
		if v := values[t.Var]; v.IsInt() {
			whole.Add(&whole, product.Mul(product.SetInt64(t.Coef), v.Num()))
		} else {
			sum.Add(&sum, part.Mul(part.SetInt64(t.Coef), v))
		}
	}
	return sum.Add(&sum, part.SetInt(&whole))
}
