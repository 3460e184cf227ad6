package control

import (
	"context"
	"math/big"
	"slices"

	"github.com/sluice-petri/sluice/engine/internal/clock"
	"github.com/sluice-petri/sluice/engine/mip"
	"github.com/sluice-petri/sluice/engine/petri"
)

// stateEquationEffort bounds the sum of variables times rows over one design's linear programs.
const stateEquationEffort = 10_000_000

// safe reports whether s is shown never to be emptied. Monitors only get stricter, so a yes stands.
func (d *elementaryDesign) safe(ctx context.Context, s *strictSiphon) (bool, error) {
	if err := clock.Err(ctx); err != nil {
		return false, err
	}
	if s.guarded || s.least != nil || d.boundedTheft(s) != nil {
		return true, nil
	}
	if d.effort <= 0 {
		return false, nil
	}
	program := d.stateEquation(s)
	vars, rows := program.Size()
	d.effort -= vars * rows
	result, err := mip.Solve(ctx, program, mip.Options{})
	if err != nil {
		return false, err
	}
	if result.Status == mip.Optimal && result.Objective.Sign() > 0 {
		s.least = result.Objective
	}
	return s.least != nil, clock.Err(ctx)
}

// boundedTheft is theorem 4 of Yan, Zhu, Li and Zhou. It returns the most that the monitors of the
// elementary siphons let thieves take from s, if that leaves a token, and otherwise nil.
func (d *elementaryDesign) boundedTheft(s *strictSiphon) *big.Rat {
	var most, term big.Rat
	for _, share := range s.Relation {
		if share.Times.Sign() > 0 {
			most.Add(&most, term.Mul(term.SetInt64(d.siphons[share.Siphon].monitor.Bound), share.Times))
		}
	}
	if most.Cmp(term.SetInt64(s.tokens)) >= 0 {
		return nil
	}
	// The theorem takes it that thefts add up as T-vectors do, which fails if an operation inside a siphon
	// holds two of its resources. So see that the monitors do count each theft.
	for _, thief := range s.monitor.Thieves {
		var claimed big.Rat
		for _, share := range s.Relation {
			claims := d.siphons[share.Siphon].monitor.Weights
			i, found := slices.BinarySearchFunc(claims, thief.Place, func(f petri.Flow, p petri.PlaceIndex) int { return int(f.Place - p) })
			if found && share.Times.Sign() > 0 {
				claimed.Add(&claimed, term.Mul(term.SetInt64(claims[i].Weight), share.Times))
			}
		}
		if claimed.Cmp(term.SetInt64(thief.Weight)) < 0 {
			return nil
		}
	}
	return &most
}

// stateEquation asks for the fewest tokens in s under the monitors so far. In a cell, the real
// solutions of the state equation are just the markings that meet the invariants.
func (d *elementaryDesign) stateEquation(s *strictSiphon) *mip.Program {
	c, program := d.cell, &mip.Program{}
	places := c.Rules.Net.Places
	for range places {
		program.Continuous("", 0, mip.NoBound)
	}
	sum := func(flows []petri.Flow, more ...petri.PlaceIndex) []mip.Term {
		var terms []mip.Term
		for _, f := range flows {
			terms = append(terms, mip.Term{Var: mip.Var(f.Place), Coef: f.Weight})
		}
		for _, p := range more {
			terms = append(terms, mip.Term{Var: mip.Var(p), Coef: 1})
		}
		return terms
	}
	for _, part := range c.Parts {
		program.Equal("", append(sum(nil, part.Idle), sum(nil, part.Operations...)...), places[part.Idle].Tokens)
	}
	for _, r := range c.Resources {
		program.Equal("", sum(c.Holders(r), r), places[r].Tokens)
	}
	for i := range d.siphons {
		if other := &d.siphons[i]; other.guarded {
			program.AtMost("", sum(other.monitor.Weights), other.monitor.Bound)
		}
	}
	program.Minimize(sum(nil, s.monitor.Siphon...))
	return program
}
