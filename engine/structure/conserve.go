package structure

import (
	"context"
	"math/big"
	"slices"

	"github.com/sluice-petri/sluice/engine/petri"
)

// Conservation says whether some P-semiflow covers every place. By Stiemke's lemma there
// are either such Weights or such Firings, and either can be checked against the incidence matrix.
type Conservation struct {
	Holds bool
	// Weights is by place. All are positive, and no transition changes the weighted sum of the tokens.
	Weights Vector
	// Firings is by transition, and negative for firing backward. Together they lower no place
	// and add Gain, which is by place. A place that gains is in no P-semiflow.
	Firings, Gain Vector
}

// Conserves decides conservation by an exact linear program, without listing semiflows.
// The error is ErrTooLarge or that of ctx.
func Conserves(ctx context.Context, rules *petri.Rules) (Conservation, error) {
	_, rows := incidence(rules)
	t := tableau{pacer: pacer{ctx: ctx}, rows: rows, basic: make([]int, len(rows))}
	if err := t.reduce(len(rules.Net.Places)); err != nil {
		return Conservation{}, err
	}
	// The simplex method with Bland's rule of the least index, which cannot cycle.
	for {
		short := -1
		for i, row := range t.rows {
			if len(row.sum) > 0 && (short < 0 || t.basic[i] < t.basic[short]) && total(row.sum).Sign() > 0 {
				short = i
			}
		}
		if short < 0 {
			return Conservation{Holds: true, Weights: t.solution(len(rules.Net.Places))}, nil
		}
		row := t.rows[short]
		helps := slices.IndexFunc(row.sum, func(e Entry) bool { return e.Value.Sign() < 0 })
		if helps < 0 {
			return Conservation{Firings: row.weights, Gain: row.sum}, nil
		}
		if err := t.pivot(short, row.sum[helps].Index); err != nil {
			return Conservation{}, err
		}
	}
}

// A tableau holds the equations sum·y = 0 on weights y ≥ 1. Each row that is not zero is positive at
// its basic place, where the others are zero. The remaining places weigh 1, so a basic
// place is too light exactly when its row adds up to more than zero.
type tableau struct {
	pacer
	rows  []combination
	basic []int
	words int
}

// reduce gives each row a basic place. It prefers one with few arcs, which keeps the rows short.
func (t *tableau) reduce(places int) error {
	arcs := make([]int, places)
	for _, row := range t.rows {
		for _, e := range row.sum {
			arcs[e.Index]++
		}
	}
	for i := range t.rows {
		if sum := t.rows[i].sum; len(sum) > 0 {
			quietest := slices.MinFunc(sum, func(a, b Entry) int { return arcs[a.Index] - arcs[b.Index] })
			if err := t.pivot(i, quietest.Index); err != nil {
				return err
			}
		}
	}
	return nil
}

func (t *tableau) pivot(on, place int) error {
	pivot := &t.rows[on]
	if t.basic[on] = place; pivot.sum.at(place).Sign() < 0 {
		minusOne := big.NewInt(-1)
		pivot.weights, pivot.sum = mix(minusOne, pivot.weights, one, nil), mix(minusOne, pivot.sum, one, nil)
	}
	for i, row := range t.rows {
		if i == on || row.sum.at(place).Sign() == 0 {
			continue
		}
		next := row.cancel(*pivot, place)
		if len(next.sum) == 0 {
			next = combination{}
		}
		if t.rows[i], t.words = next, t.words+next.words-row.words; t.words > maxWords {
			return ErrTooLarge
		}
		if err := t.spend(row.words + pivot.words); err != nil {
			return err
		}
	}
	return t.spend(len(t.rows))
}

// solution returns the weights of a feasible tableau, in the least whole numbers.
func (t *tableau) solution(places int) Vector {
	exact := slices.Repeat([]*big.Rat{big.NewRat(1, 1)}, places)
	scale := big.NewInt(1)
	for i, row := range t.rows {
		if len(row.sum) > 0 {
			own := row.sum.at(t.basic[i])
			weight := new(big.Rat).SetFrac(new(big.Int).Sub(own, total(row.sum)), own)
			exact[t.basic[i]] = weight
			scale.Mul(scale, new(big.Int).Quo(weight.Denom(), new(big.Int).GCD(nil, nil, scale, weight.Denom())))
		}
	}
	weights := make(Vector, places)
	for p, weight := range exact {
		weights[p] = Entry{p, times(weight.Num(), new(big.Int).Quo(scale, weight.Denom()))}
	}
	return weights
}

func total(v Vector) *big.Int {
	sum := new(big.Int)
	for _, e := range v {
		sum.Add(sum, e.Value)
	}
	return sum
}
