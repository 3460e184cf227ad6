package mip

import (
	"context"
	"io"
	"math/big"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"
	"time"
)

func knapsack() *Program {
	rng, p := rand.New(rand.NewPCG(7, 0)), new(Program)
	var values []int64
	for range 30 {
		p.Binary("take")
		values = append(values, -50-rng.Int64N(50))
	}
	for range 4 {
		weights := dense(values...)
		for k := range weights {
			weights[k].Coef = 1 + rng.Int64N(99)
		}
		p.AtMost("room", weights, 600)
	}
	p.Minimize(dense(values...))
	return p
}

func TestStoppedSearchBracketsTheOptimum(t *testing.T) {
	p := knapsack()
	var last Result
	best := mustSolve(t, p, Options{Progress: func(r Result) { last = r }})
	if last.Objective.Cmp(best.Objective) != 0 || !reflect.DeepEqual(best, mustSolve(t, p, Options{})) {
		t.Errorf("progress ended at %v, and a second run must repeat %+v", last.Objective, best)
	}
	for limit := 1; limit < best.Nodes; limit *= 2 {
		r := mustSolve(t, p, Options{NodeLimit: limit})
		if r.Status != Stopped || r.Nodes != limit || r.Gap() <= 0 || r.Bound.Cmp(best.Objective) > 0 || !p.holds(r.Values) {
			t.Errorf("limit %d: %+v", limit, r)
		}
	}
}

// frozen has a deadline but no timer, like a context in a busy Web Worker.
type frozen struct{ context.Context }

func (frozen) Deadline() (time.Time, bool) { return time.Unix(0, 0), true }

func TestDeadlineKeepsOnlyASoundStart(t *testing.T) {
	ctx, start := frozen{t.Context()}, make([]int64, 30)
	for first, kept := range []bool{true, true, false} {
		start[0] = int64(first)
		if r, _ := Solve(ctx, knapsack(), Options{Start: start}); r.Status != Stopped || (r.Values != nil) != kept {
			t.Errorf("start %v: %+v", start, r)
		}
	}
	if r, _ := NewLP(knapsack()).Solve(ctx); r.Status != Stopped {
		t.Errorf("the LP is %v", r.Status)
	}
}

func TestOpenIntegers(t *testing.T) {
	for _, c := range []struct {
		row, cost []Term
		want      Status
	}{
		{dense(2, -4), dense(1), Infeasible},
		{dense(3, -5), dense(1), Unbounded},
		{dense(31, -57), nil, Optimal},
		{dense(31, -57), dense(31, -57), Optimal},
	} {
		p := new(Program)
		p.Integer("x", -NoBound, NoBound)
		p.Integer("y", -NoBound, NoBound)
		p.Equal("", c.row, 1)
		p.Minimize(c.cost)
		if got := mustSolve(t, p, Options{NodeLimit: 1e4}); got.Status != c.want {
			t.Errorf("got %+v, want %v, for\n%s", got, c.want, text(p))
		}
	}
}

func TestEmptyProgram(t *testing.T) {
	p := new(Program)
	expect(t, p, mustSolve(t, p, Options{}), new(big.Rat))
	expect(t, p, mustSolveLP(t, NewLP(p)), new(big.Rat))
	p.AtLeast("", nil, 1)
	expect(t, p, mustSolve(t, p, Options{}), nil)
	expect(t, p, mustSolveLP(t, NewLP(p)), nil)
}

func TestFaultyDataIsNamed(t *testing.T) {
	for _, spoil := range []func(*Program){
		func(p *Program) { p.AtMost("culprit", dense(1, 1), 0) },
		func(p *Program) { p.AtMost("culprit", []Term{{0, MaxMagnitude}, {0, 1}}, 0) },
		func(p *Program) { p.AtLeast("culprit", dense(1), NoBound) },
		func(p *Program) { p.Integer("culprit", 0, MaxMagnitude+1) },
	} {
		p := nonNegative(1)
		spoil(p)
		_, solveErr := Solve(t.Context(), p, Options{})
		_, relaxErr := NewLP(p).Solve(t.Context())
		for _, err := range []error{solveErr, relaxErr, p.WriteLP(io.Discard)} {
			if err == nil || !strings.Contains(err.Error(), "culprit") {
				t.Errorf("got %v", err)
			}
		}
	}
}

func TestTheNodeLimitEndsASearchOverOpenBounds(t *testing.T) {
	// x − y and x + y − 2z would differ in parity, and no bound ever shows it.
	var p Program
	x, y, z, w := p.Integer("x", 0, NoBound), p.Integer("y", 0, NoBound), p.Integer("z", 0, NoBound), p.Integer("w", 0, NoBound)
	p.Equal("even", []Term{{x, 1}, {y, -1}, {w, -2}}, 0)
	p.Equal("odd", []Term{{x, 1}, {y, 1}, {z, -2}}, 1)
	result, err := Solve(t.Context(), &p, Options{NodeLimit: 100})
	if err != nil || result.Values != nil || result.Nodes > 101 {
		t.Errorf("got %+v, %v", result, err)
	}
}
