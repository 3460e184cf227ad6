package separate

import (
	"math/big"
	"slices"

	"github.com/sluice-petri/sluice/engine/mip"
)

// heaviest bounds a plane's weights. With coordinates below MaxCoordinate its sums then fit the solver.
const heaviest = 1 << 30

// MaxCoordinate bounds the sum of the sizes of a point's or a move's coordinates.
const MaxCoordinate = 1 << 22

// A row is a constraint on a plane's variables.
type row struct {
	terms  []mip.Term
	lo, hi int64
}

// The programs' variables are the bound, then the weights, then for a signed problem what is
// subtracted from the weights. None is negative, so that their sum measures the plane.
const boundVar mip.Var = 0

func (p *Problem) weightVars() int {
	if p.Signed {
		return 2 * p.Dimension
	}
	return p.Dimension
}

func termsOf[N int32 | int64](p *Problem, point []N) []mip.Term {
	var terms []mip.Term
	for i, x := range point {
		if x == 0 {
			continue
		}
		terms = append(terms, mip.Term{Var: mip.Var(1 + i), Coef: int64(x)})
		if p.Signed {
			terms = append(terms, mip.Term{Var: mip.Var(1 + p.Dimension + i), Coef: -int64(x)})
		}
	}
	return terms
}

func (p *Problem) excess(point Point) []mip.Term {
	return append(termsOf(p, point), mip.Term{Var: boundVar, Coef: -1})
}

func (p *Problem) keepRow(i int) row { return row{p.excess(p.Keep[i]), -mip.NoBound, 0} }

func (p *Problem) cutRow(i int) row { return row{p.excess(p.Cut[i]), 1, mip.NoBound} }

// arcless has a move leave the plane's sum as it is.
func (p *Problem) arcless(move int) row { return row{termsOf(p, p.Moves[move].By), 0, 0} }

// program returns the variables and the rows that every plane obeys. No weight's size is above most.
func (p *Problem) program(most int64) *mip.Program {
	var program mip.Program
	program.Integer("bound", 0, mip.NoBound)
	var size []mip.Term
	for range p.weightVars() {
		size = append(size, mip.Term{Var: program.Integer("weight", 0, most), Coef: 1})
	}
	program.Minimize(size)
	for _, move := range p.Moves {
		r := row{termsOf(p, move.By), -mip.NoBound, mip.NoBound}
		if p.MaxArc > 0 {
			r.lo, r.hi = -min(p.MaxArc, mip.MaxMagnitude), min(p.MaxArc, mip.MaxMagnitude)
		}
		if move.Free {
			r.hi = 0
		}
		if r.hi != mip.NoBound {
			program.Between("arc", r.terms, r.lo, r.hi)
		}
	}
	return &program
}

// planeOf scales a solution to whole numbers. It fails if they are too large.
func (p *Problem) planeOf(values []*big.Rat) (pl Plane, whole, ok bool) {
	scale := big.NewInt(1)
	var x big.Int
	for _, v := range values {
		if !v.IsInt() {
			scale.Mul(scale, x.Quo(v.Denom(), x.GCD(nil, nil, scale, v.Denom())))
		}
	}
	pl.Weights = make([]int64, p.Dimension)
	for i, v := range values {
		x.Quo(x.Mul(v.Num(), scale), v.Denom())
		switch n := x.Int64(); {
		case !x.IsInt64(), i > 0 && n > heaviest, n > mip.MaxMagnitude:
			return Plane{}, false, false
		case i == 0:
			pl.Bound = n
		case i <= p.Dimension:
			pl.Weights[i-1] += n
		default:
			pl.Weights[i-1-p.Dimension] -= n
		}
	}
	return pl, scale.BitLen() == 1, true
}

// valuesOf returns a plane as a solution, and the sum of its weights' sizes.
func (p *Problem) valuesOf(pl Plane) (values []int64, size int64) {
	values = make([]int64, 1+p.weightVars())
	values[boundVar] = pl.Bound
	for i, w := range pl.Weights {
		if w < 0 {
			i += p.Dimension
		}
		values[1+i] = max(w, -w)
		size += values[1+i]
	}
	return values, size
}

// rowsAtOnce is how many broken rows of each kind are added before a program is solved again.
const rowsAtOnce = 4

// worst collects the positions with the largest positive misses.
type worst struct {
	at     []int
	misses []int64
}

func (w *worst) offer(position int, miss int64) {
	if miss <= 0 || len(w.at) == rowsAtOnce && miss <= w.misses[rowsAtOnce-1] {
		return
	}
	rank := 0
	for rank < len(w.at) && w.misses[rank] >= miss {
		rank++
	}
	keep := min(len(w.at)+1, rowsAtOnce)
	w.at, w.misses = slices.Insert(w.at, rank, position)[:keep], slices.Insert(w.misses, rank, miss)[:keep]
}
