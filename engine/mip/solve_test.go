package mip

import (
	"context"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"
)

// shape says what kind of program to draw.
type shape struct {
	stretch    int64 // some coefficients are multiplied by up to this
	continuous bool
	hidden     bool // bounds are given as rows, on free variables
}

const boxRadius = 3

func randomTerms(rng *rand.Rand, n int, stretch int64) (terms []Term) {
	for j := range n {
		if coef := rng.Int64N(13) - 6; rng.IntN(4) > 0 {
			if stretch > 0 && rng.IntN(3) == 0 {
				coef *= 1 + rng.Int64N(stretch)
			}
			terms = append(terms, Term{Var(j), coef})
		}
	}
	return terms
}

func dot(terms []Term, point []int64) (sum int64) {
	for _, t := range terms {
		sum += t.Coef * point[t.Var]
	}
	return sum
}

// randomProgram draws rows that pass at or near one point, so that many are degenerate or barely infeasible.
func randomProgram(rng *rand.Rand, n int, s shape) *Program {
	p, point := new(Program), make([]int64, n)
	for j := range point {
		lo, hi := -rng.Int64N(boxRadius+1), rng.Int64N(boxRadius+1)
		if rng.IntN(3) == 0 {
			lo, hi = 0, 1
		}
		point[j] = lo + rng.Int64N(hi-lo+1)
		add := p.Integer
		if s.continuous && rng.IntN(2) == 0 {
			add = p.Continuous
		}
		if s.hidden {
			p.Between("box", []Term{{add("x", -NoBound, NoBound), 1}}, lo, hi)
		} else {
			add("x", lo, hi)
		}
	}
	for range 1 + rng.IntN(n+2) {
		terms := randomTerms(rng, n, s.stretch)
		switch at, slack := dot(terms, point), rng.Int64N(9)-3; rng.IntN(6) {
		case 0:
			p.Equal("equal", terms, at+slack/3)
		case 1:
			p.Between("range", terms, at-slack, at+2)
		case 2, 3:
			p.AtLeast("least", terms, at-slack)
		default:
			p.AtMost("most", terms, at+slack)
		}
	}
	if rng.IntN(4) > 0 {
		p.Minimize(randomTerms(rng, n, s.stretch))
	}
	return p
}

// enumerate returns the least objective over the whole points of the box, or nil.
func enumerate(p *Program, point []int64) (best *big.Rat) {
	if len(point) == len(p.columns) {
		for _, r := range p.rows {
			if v := dot(r.terms, point); v < r.lo || v > r.hi {
				return nil
			}
		}
		return big.NewRat(dot(p.objective, point), 1)
	}
	c := p.columns[len(point)]
	for v := max(c.lo, -boxRadius); v <= min(c.hi, boxRadius); v++ {
		if found := enumerate(p, append(point, v)); found != nil && (best == nil || found.Cmp(best) < 0) {
			best = found
		}
	}
	return best
}

func text(p *Program) string {
	var out strings.Builder
	if err := p.WriteLP(&out); err != nil {
		return err.Error()
	}
	return out.String()
}

func mustSolve(t testing.TB, p *Program, options Options) Result {
	t.Helper()
	result, err := Solve(context.Background(), p, options)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

// expect checks that got is the optimum want, or Infeasible if that is nil.
func expect(t *testing.T, p *Program, got Result, want *big.Rat) {
	t.Helper()
	if want == nil && got.Status == Infeasible {
		return
	}
	if want == nil || got.Status != Optimal || got.Objective.Cmp(want) != 0 || got.Gap() != 0 || !p.holds(got.Values) {
		t.Fatalf("got %+v, want %v, for\n%s", got, want, text(p))
	}
}

func TestAgainstEnumeration(t *testing.T) {
	for k, s := range []shape{{}, {hidden: true}, {stretch: 1e4}, {stretch: 1e9}, {stretch: 1e13, hidden: true}} {
		rng, seen := rand.New(rand.NewPCG(1, uint64(k))), map[Status]int{}
		for range 2000 {
			n := 1 + rng.IntN(7)
			if s.hidden {
				n = min(n, 4)
			}
			p := randomProgram(rng, n, s)
			got := mustSolve(t, p, Options{})
			expect(t, p, got, enumerate(p, make([]int64, 0, n)))
			seen[got.Status]++
		}
		if seen[Optimal] < 200 || seen[Infeasible] < 200 {
			t.Errorf("shape %+v is lopsided: %v", s, seen)
		}
	}
}
