package equation

import (
	"context"
	"math/big"
	"slices"

	"github.com/sluice-petri/sluice/engine/mip"
	"github.com/sluice-petri/sluice/engine/petri"
)

// deadEffort limits the search for a dead solution. A node or a pivot costs the number of variables.
const deadEffort = 20_000_000

// A span is a range of token counts for one place. Its top may be mip.NoBound.
type span struct {
	place  petri.PlaceIndex
	lo, hi int64
}

func (s span) holds(values []*big.Rat) bool {
	v := values[s.place]
	return v.Cmp(big.NewRat(s.lo, 1)) >= 0 && (s.hi == mip.NoBound || v.Cmp(big.NewRat(s.hi, 1)) <= 0)
}

// A deadSearch branches on why each transition is disabled. Binary variables would need a
// bound on each place, and a place may have none.
type deadSearch struct {
	ctx     context.Context
	program *mip.Program
	lp      *mip.LP
	// reasons lists, by transition, the counts that disable it.
	reasons [][]span
	// allowed is by place, and holds what the branches taken have left.
	allowed []span
	effort  int64
}

// ExcludesDead reports whether it proved that every solution enables a transition.
// A limit, or a number too large for the solver, proves nothing.
func ExcludesDead(ctx context.Context, rules *petri.Rules) bool {
	program := stateEquation(rules)
	s := &deadSearch{ctx: ctx, program: program, lp: mip.NewLP(program), effort: deadEffort}
	for p := range petri.PlaceIndex(len(rules.Net.Places)) {
		s.allowed = append(s.allowed, span{p, 0, mip.NoBound})
	}
	for _, rule := range rules.Of {
		var reasons []span
		for _, f := range rule.Takes {
			reasons = append(reasons, span{f.Place, 0, f.Weight - 1})
		}
		for _, f := range rule.Inhibitors {
			reasons = append(reasons, span{f.Place, f.Weight, mip.NoBound})
		}
		if slices.ContainsFunc(reasons, func(r span) bool { return r.lo > mip.MaxMagnitude }) {
			return false
		}
		s.reasons = append(s.reasons, reasons)
	}
	return s.refute()
}

// refute reports whether no dead solution lies within the allowed counts.
func (s *deadSearch) refute() bool {
	// The integer program is asked only once its relaxation has a dead solution.
	for _, solve := range []func() (mip.Result, error){s.solveRelaxed, s.solveWhole} {
		result, err := solve()
		vars, _ := s.program.Size()
		s.effort -= int64(vars+100) * int64(1+result.Nodes+result.Pivots)
		switch {
		case err == nil && result.Status == mip.Infeasible:
			return true
		case err != nil || result.Values == nil || s.effort < 0:
			return false
		}
		if reasons, found := s.enabled(result.Values); found {
			return s.refuteEach(reasons)
		}
	}
	return false
}

func (s *deadSearch) solveRelaxed() (mip.Result, error) { return s.lp.Solve(s.ctx) }

func (s *deadSearch) solveWhole() (mip.Result, error) {
	program := s.program.Clone()
	for _, a := range s.allowed {
		if a.lo > 0 || a.hi != mip.NoBound {
			program.Between("branch", []mip.Term{{Var: mip.Var(a.place), Coef: 1}}, a.lo, a.hi)
		}
	}
	return solveIntegers(s.ctx, program)
}

// enabled picks, of the transitions that a solution leaves enabled, the one with the fewest
// ways left to be disabled, and returns those.
func (s *deadSearch) enabled(values []*big.Rat) (fewest []span, found bool) {
	for _, reasons := range s.reasons {
		if slices.ContainsFunc(reasons, func(r span) bool { return r.holds(values) }) {
			continue
		}
		open := slices.DeleteFunc(slices.Clone(reasons), func(r span) bool {
			a := s.allowed[r.place]
			return r.hi < a.lo || r.lo > a.hi
		})
		if !found || len(open) < len(fewest) {
			fewest, found = open, true
		}
	}
	return fewest, found
}

// refuteEach tries each reason in turn, with those before it ruled out.
func (s *deadSearch) refuteEach(reasons []span) bool {
	for _, r := range reasons {
		before := s.allowed[r.place]
		defer s.allow(before)
		within, rest := span{r.place, max(before.lo, r.lo), min(before.hi, r.hi)}, before
		if s.allow(within) && !s.refute() {
			return false
		}
		if r.hi == mip.NoBound {
			rest.hi = min(rest.hi, r.lo-1)
		} else {
			rest.lo = max(rest.lo, r.hi+1)
		}
		if !s.allow(rest) {
			break
		}
	}
	return true
}

// allow sets the counts of a place, unless there are none.
func (s *deadSearch) allow(a span) bool {
	if a.lo > a.hi {
		return false
	}
	s.allowed[a.place] = a
	s.lp.SetBounds(mip.Var(a.place), a.lo, a.hi)
	return true
}
