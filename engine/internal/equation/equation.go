// Package equation rules markings out by the state equation M = M0 + C·y, in whole numbers
// from 0 up. Every reachable marking solves it, but not every solution is reachable.
package equation

import (
	"context"
	"math/big"

	"github.com/sluice-petri/sluice/engine/mip"
	"github.com/sluice-petri/sluice/engine/petri"
)

// integerNodes bounds each branch-and-bound search, which over open bounds need not end.
const integerNodes = 2_000

func solveIntegers(ctx context.Context, program *mip.Program) (mip.Result, error) {
	return mip.Solve(ctx, program, mip.Options{NodeLimit: integerNodes})
}

// A Condition asks that a weighted sum of tokens be at most Bound.
type Condition struct {
	Terms []petri.Flow
	Bound int64
}

// Holds reports whether m meets the condition, however large the sum.
func (c Condition) Holds(m petri.Marking) bool {
	const small = 1 << 31
	var sum int64
	for _, term := range c.Terms {
		if max(m[term.Place], term.Weight) >= small || term.Weight <= -small || max(sum, -sum) >= small*small {
			return c.holdsExactly(m)
		}
		sum += term.Weight * m[term.Place]
	}
	return sum <= c.Bound
}

func (c Condition) holdsExactly(m petri.Marking) bool {
	var sum, product big.Int
	for _, term := range c.Terms {
		sum.Add(&sum, product.Mul(big.NewInt(term.Weight), big.NewInt(m[term.Place])))
	}
	return sum.Cmp(big.NewInt(c.Bound)) <= 0
}

// Excludes reports whether it proved that no solution meets all the conditions.
// A limit, or a number too large for the solver, proves nothing.
func Excludes(ctx context.Context, rules *petri.Rules, conditions []Condition) bool {
	program := stateEquation(rules)
	for _, c := range conditions {
		if c.Bound < -mip.MaxMagnitude || c.Bound > mip.MaxMagnitude {
			continue // without it there are only more solutions
		}
		terms := make([]mip.Term, len(c.Terms))
		for i, term := range c.Terms {
			terms[i] = mip.Term{Var: mip.Var(term.Place), Coef: term.Weight}
		}
		program.AtMost("condition", terms, c.Bound)
	}
	result, err := solveIntegers(ctx, program)
	return err == nil && result.Status == mip.Infeasible
}

// stateEquation returns a program whose first variables are the tokens of the places.
// A reset arc only takes tokens away, so its place gets M ≤ M0 + C·y.
func stateEquation(rules *petri.Rules) *mip.Program {
	program := &mip.Program{}
	rows := make([][]mip.Term, len(rules.Net.Places))
	reset := make([]bool, len(rows))
	for p := range rows {
		rows[p] = []mip.Term{{Var: program.Integer("tokens", 0, mip.NoBound), Coef: 1}}
	}
	for _, rule := range rules.Of {
		firings := program.Integer("firings", 0, mip.NoBound)
		for _, f := range rule.Change() {
			rows[f.Place] = append(rows[f.Place], mip.Term{Var: firings, Coef: -f.Weight})
		}
		for _, p := range rule.Resets {
			reset[p] = true
		}
	}
	for p, place := range rules.Net.Places {
		if reset[p] {
			program.AtMost("place", rows[p], place.Tokens)
		} else {
			program.Equal("place", rows[p], place.Tokens)
		}
	}
	return program
}
