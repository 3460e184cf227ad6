package structure

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/sluice-petri/sluice/engine/internal/clock"
	"github.com/sluice-petri/sluice/engine/petri"
)

// maxWords bounds the numbers that an elimination keeps, in machine words: about 200 MB with their overhead.
const maxWords = 4 << 20

// ErrTooLarge says that an exact computation needed more room than it may take.
var ErrTooLarge = errors.New("the exact computation outgrew its memory limit")

// An Entry is the number that a Vector gives to a place or a transition. Entries share
// their values, which must not be changed.
type Entry struct {
	Index int
	Value *big.Int
}

// A Vector lists its non-zero entries by index.
type Vector []Entry

var zero, one = big.NewInt(0), big.NewInt(1)

func (v Vector) at(index int) *big.Int {
	if i, found := slices.BinarySearchFunc(v, index, func(e Entry, index int) int { return e.Index - index }); found {
		return v[i].Value
	}
	return zero
}

func times(a, b *big.Int) *big.Int {
	if a.Cmp(one) == 0 {
		return b
	}
	return new(big.Int).Mul(a, b)
}

// mix returns a·u + b·v, for a and b other than zero.
func mix(a *big.Int, u Vector, b *big.Int, v Vector) Vector {
	sum := make(Vector, 0, len(u)+len(v))
	for len(u) > 0 || len(v) > 0 {
		switch {
		case len(v) == 0 || len(u) > 0 && u[0].Index < v[0].Index:
			sum, u = append(sum, Entry{u[0].Index, times(a, u[0].Value)}), u[1:]
		case len(u) == 0 || v[0].Index < u[0].Index:
			sum, v = append(sum, Entry{v[0].Index, times(b, v[0].Value)}), v[1:]
		default:
			if value := new(big.Int).Add(times(a, u[0].Value), times(b, v[0].Value)); value.Sign() != 0 {
				sum = append(sum, Entry{u[0].Index, value})
			}
			u, v = u[1:], v[1:]
		}
	}
	return sum
}

// A combination is a weighted sum of the rows of a matrix. Its weights have no common divisor.
type combination struct {
	weights, sum Vector
	// words is the room that the numbers take.
	words int
}

// cancel adds a multiple of other to a positive multiple of c, so that the sum is zero in a column.
// Neither may be zero there, and their weights must be independent.
func (c combination) cancel(other combination, column int) combination {
	mine, theirs := c.sum.at(column), other.sum.at(column)
	a, b := new(big.Int).Abs(theirs), mine
	if theirs.Sign() > 0 {
		b = new(big.Int).Neg(mine)
	}
	result := combination{weights: mix(a, c.weights, b, other.weights), sum: mix(a, c.sum, b, other.sum)}
	divisor := new(big.Int)
	for _, e := range result.weights {
		if divisor.GCD(nil, nil, divisor, e.Value).Cmp(one) == 0 {
			break
		}
	}
	for _, v := range []Vector{result.weights, result.sum} {
		for i := range v {
			if divisor.Cmp(one) != 0 {
				v[i].Value = new(big.Int).Quo(v[i].Value, divisor)
			}
			result.words += len(v[i].Value.Bits())
		}
	}
	return result
}

// incidence returns the incidence matrix twice: a row a place, and a row a transition.
func incidence(rules *petri.Rules) (byPlace, byTransition []combination) {
	units := func(n int) []combination {
		rows := make([]combination, n)
		for i := range rows {
			rows[i].weights = Vector{{i, one}}
		}
		return rows
	}
	byPlace, byTransition = units(len(rules.Net.Places)), units(len(rules.Of))
	for t, rule := range rules.Of {
		for _, f := range rule.Change() {
			value := big.NewInt(f.Weight)
			byPlace[f.Place].sum = append(byPlace[f.Place].sum, Entry{t, value})
			byTransition[t].sum = append(byTransition[t].sum, Entry{int(f.Place), value})
		}
	}
	return byPlace, byTransition
}

// A pacer looks at the clock once enough work has been done.
type pacer struct {
	ctx    context.Context
	credit int
}

func (p *pacer) spend(work int) error {
	if p.credit -= work; p.credit >= 0 {
		return nil
	}
	p.credit = pollEffort / 8 // arithmetic costs more than visiting an arc
	return clock.Err(p.ctx)
}
