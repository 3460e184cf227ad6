package mip

import "math"

// wellScaled is the largest coefficient for which scaling the columns is not worth blurring the tolerances.
const wellScaled = 1 << 10

// span is the least and greatest size in a row or a column.
type span struct{ least, greatest float64 }

func (s *span) include(a float64) {
	a = math.Abs(a)
	if s.least == 0 || a < s.least {
		s.least = a
	}
	s.greatest = max(s.greatest, a)
}

// middle is a power of two, so that scaling by it is exact, near the geometric mean.
func (s span) middle() float64 {
	if s.least == 0 {
		return 1
	}
	return math.Ldexp(1, math.Ilogb(s.least*s.greatest)/2)
}

func rowScale(terms []Term, columnScale []float64) float64 {
	var s span
	for _, t := range terms {
		s.include(float64(t.Coef) * columnScale[t.Var])
	}
	return s.middle()
}

// columnScales balances rows and columns in turn by their geometric means.
func columnScales(p *Program) []float64 {
	scale := make([]float64, len(p.columns))
	for j := range scale {
		scale[j] = 1
	}
	var all span
	for _, r := range p.rows {
		for _, t := range r.terms {
			all.include(float64(t.Coef))
		}
	}
	for pass := 0; pass < 3 && all.greatest > wellScaled; pass++ {
		spans := make([]span, len(scale))
		for _, r := range p.rows {
			by := rowScale(r.terms, scale)
			for _, t := range r.terms {
				spans[t.Var].include(float64(t.Coef) / by)
			}
		}
		for j, s := range spans {
			scale[j] = 1 / s.middle()
		}
	}
	return scale
}
