package mip

import (
	"context"
	"errors"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"
	gonum "gonum.org/v1/gonum/optimize/convex/lp"
)

func mustSolveLP(t testing.TB, lp *LP) Result {
	t.Helper()
	result, err := lp.Solve(context.Background())
	if err != nil {
		t.Fatal(err)
	}
	return result
}

// fromScratch uses neither floating point nor a warm start.
func fromScratch(p *Program) Result {
	if _, crossed := p.crossedBounds(); crossed {
		return Result{Status: Infeasible}
	}
	return solveExactly(context.Background(), p, &NewLP(p).simplex.basis)
}

// askGonum solves the relaxation of a boxed program in standard form, shifted so that each variable starts at 0.
func askGonum(p *Program) (float64, error) {
	var origin []int64
	sides := newDomain(p).inequalities
	for j, c := range p.columns {
		origin, sides = append(origin, c.lo), append(sides, inequality{[]Term{{Var(j), 1}}, c.hi})
	}
	n, m := len(origin), len(sides)
	a, b, cost := mat.NewDense(m, n+m, nil), make([]float64, m), make([]float64, n+m)
	for i, q := range sides {
		for _, t := range q.terms {
			a.Set(i, int(t.Var), float64(t.Coef))
		}
		a.Set(i, n+i, 1)
		b[i] = float64(q.most-dot(q.terms, origin)) + 1e-9*float64(i+1) // gonum can cycle on ties
	}
	for _, t := range p.objective {
		cost[t.Var] = float64(t.Coef)
	}
	value, _, err := gonum.Simplex(cost, a, b, 1e-10, nil)
	return value + float64(dot(p.objective, origin)), err
}

func TestRelaxationsAgainstGonum(t *testing.T) {
	rng, compared := rand.New(rand.NewPCG(2, 0)), 0
	for range 1000 {
		p := randomProgram(rng, 1+rng.IntN(8), shape{})
		got := mustSolveLP(t, NewLP(p))
		want, err := askGonum(p)
		if err != nil && !errors.Is(err, gonum.ErrInfeasible) {
			continue
		}
		compared++
		if !agrees(got, want, err == nil) {
			t.Fatalf("got %+v, gonum %v, %v, for\n%s", got, want, err, text(p))
		}
	}
	if compared < 900 {
		t.Errorf("gonum answered only %d", compared)
	}
}

func agrees(got Result, want float64, feasible bool) bool {
	if !feasible || got.Status != Optimal {
		return !feasible && got.Status == Infeasible
	}
	value, _ := got.Objective.Float64()
	return math.Abs(value-want) < 1e-4*(1+math.Abs(want))
}

func TestChangesAgainstSolvingAfresh(t *testing.T) {
	rng, seen := rand.New(rand.NewPCG(3, 0)), map[Status]int{}
	for round := range 450 {
		n, stretch := 1+rng.IntN(7), []int64{0, 1e3, 1e11}[round%3]
		lp := NewLP(randomProgram(rng, n, shape{stretch: stretch}))
		bounds := func() (int64, int64) {
			return []int64{-NoBound, -2, 0, 1}[rng.IntN(4)], []int64{NoBound, NoBound, 1, 5}[rng.IntN(4)]
		}
		for range 25 {
			switch lo, hi := bounds(); rng.IntN(8) {
			case 0:
				lp.Truncate(lp.Rows() - 2)
			case 1:
				lp = lp.Clone()
			case 2:
				lp.Minimize(randomTerms(rng, n, stretch))
			case 3:
				if lp.Rows() > 0 {
					lp.SetRowBounds(Row(rng.IntN(lp.Rows())), lo, hi)
				}
			case 4:
				lp.AddRow("more", randomTerms(rng, n, stretch), lo, hi)
			default:
				lp.SetBounds(Var(rng.IntN(n)), lo, hi)
			}
			got, want := mustSolveLP(t, lp), fromScratch(lp.program)
			if seen[got.Status]++; got.Status != want.Status {
				t.Fatalf("got %v, want %v, for\n%s", got.Status, want.Status, text(lp.program))
			}
			switch got.Status {
			case Optimal:
				expect(t, lp.program, got, want.Objective)
			case Infeasible:
				core := &Program{columns: lp.program.columns}
				for _, r := range got.Conflict {
					core.rows = append(core.rows, lp.program.rows[r])
				}
				expect(t, core, fromScratch(core), nil)
			}
		}
	}
	if min(seen[Optimal], seen[Infeasible], seen[Unbounded]) < 200 {
		t.Errorf("lopsided: %v", seen)
	}
}

func dense(coefs ...int64) (terms []Term) {
	for j, c := range coefs {
		terms = append(terms, Term{Var(j), c})
	}
	return terms
}

func nonNegative(n int) *Program {
	p := new(Program)
	for range n {
		p.Continuous("x", 0, NoBound)
	}
	return p
}

func TestBealesCyclingExample(t *testing.T) {
	p := nonNegative(4)
	p.AtMost("", dense(1, -32, -4, 36), 0)
	p.AtMost("", dense(1, -24, -1, 6), 0)
	p.AtMost("", dense(0, 0, 1), 1)
	p.Minimize(dense(-3, 80, -2, 24))
	expect(t, p, mustSolveLP(t, NewLP(p)), big.NewRat(-5, 1))
	expect(t, p, fromScratch(p), big.NewRat(-5, 1))
}

func TestKleeMintyCube(t *testing.T) {
	const n = 15
	p, side := nonNegative(n), int64(1)
	var weights []int64
	for range n {
		side *= 5
		for j := range weights {
			weights[j] *= 2
		}
		weights = append(weights, 1)
		terms := dense(weights...)
		for j := range terms[1:] {
			terms[j].Coef *= 2
		}
		p.AtMost("", terms, side)
	}
	p.Minimize(negated(dense(weights...)))
	expect(t, p, mustSolveLP(t, NewLP(p)), big.NewRat(-side, 1))
}

func TestDifferencesBelowFloatingPointTolerance(t *testing.T) {
	const huge = 1e15
	for _, c := range []struct {
		most int64
		want Status
	}{{huge - 1, Infeasible}, {huge + 1, Optimal}} {
		p := nonNegative(2)
		p.AtLeast("", dense(1, 1), 1)
		p.AtMost("", dense(huge, huge+2), c.most)
		if got := mustSolveLP(t, NewLP(p)); got.Status != c.want {
			t.Errorf("at most %d: got %v, want %v", c.most, got.Status, c.want)
		}
	}
}

func TestFalseClaimsAreNotCertified(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 0))
	for range 2000 {
		lp := NewLP(randomProgram(rng, 3, shape{stretch: 1e12}))
		truth := fromScratch(lp.program)
		var y []entry
		for i := range lp.Rows() {
			y = append(y, entry{i, rng.NormFloat64()})
		}
		weight := rng.Int64N(2)
		p, ok := lp.combine(y, math.Ldexp(1, rng.IntN(64)), weight)
		if ok && truth.Status == Optimal && (weight == 0 && p.bound > 0 || weight == 1 && p.value().Cmp(truth.Objective) > 0) {
			t.Fatalf("%+v was accepted for\n%s", p, text(lp.program))
		}
	}
}

func TestClonesGrowApart(t *testing.T) {
	first := NewLP(nonNegative(1))
	first.AddRow("", dense(1), 2, NoBound)
	second := first.Clone()
	second.AddRow("", dense(1), -NoBound, 1)
	first.AddRow("", dense(1), -NoBound, 3)
	if a, b := mustSolveLP(t, first), mustSolveLP(t, second); a.Status != Optimal || !slices.Equal(b.Conflict, []Row{0, 1}) {
		t.Errorf("got %+v and %+v", a, b)
	}
}

// BenchmarkSeparation asks whether a point can be cut off from 400 others in 20 dimensions, and takes the question back.
func BenchmarkSeparation(b *testing.B) {
	const n, points = 20, 400
	rng, lp := rand.New(rand.NewPCG(5, 0)), NewLP(nonNegative(n+1))
	point := func(parts int) []Term {
		coefs := make([]int64, n+1)
		for range parts {
			coefs[rng.IntN(n)]++
		}
		coefs[n] = -1
		return dense(coefs...)
	}
	for range points {
		lp.AddRow("", point(12), -NoBound, 0)
	}
	infeasible := 0.0
	for b.Loop() {
		for range 3 {
			lp.AddRow("", point(9), 1, NoBound)
		}
		if mustSolveLP(b, lp).Status == Infeasible {
			infeasible++
		}
		lp.Truncate(points)
	}
	b.ReportMetric(infeasible/float64(b.N), "infeasible/op")
	b.ReportMetric(float64(lp.simplex.pivots)/float64(b.N), "pivots/op")
}
