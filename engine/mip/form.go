package mip

import (
	"math/big"
	"slices"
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
