package mip

import (
	"math/rand/v2"
	"testing"
	"time"
)

// sparseCover is a linear program of 1,000 rows and columns with open upper bounds.
func sparseCover(rng *rand.Rand) *Program {
	const n = 1000
	p, cost := nonNegative(n), make([]int64, n)
	for j := range cost {
		cost[j] = 1 + rng.Int64N(20)
		var terms []Term
		for range 4 {
			terms = append(terms, Term{Var(rng.IntN(n)), 1 + rng.Int64N(3)})
		}
		p.AtLeast("cover", terms, 1+rng.Int64N(5))
	}
	p.Minimize(dense(cost...))
	return p
}

// fewestWeights separates 4 points from 300 by whole weights, paying for each one that is not zero.
func fewestWeights(rng *rand.Rand) *Program {
	const n, most = 16, 300
	p, hidden := new(Program), make([]int64, n+1)
	for j := range n {
		p.Integer("weight", 0, most)
		hidden[j] = rng.Int64N(30)
	}
	p.Integer("bound", 0, NoBound)
	for below, above := 0, 0; below < 300 || above < 4; {
		point := make([]int64, n+1)
		for range 8 {
			point[rng.IntN(n)]++
		}
		point[n] = -1
		if sum := dot(dense(point...), hidden); sum <= 120 && sum > 100 && below < 300 {
			p.AtMost("keep", dense(point...), 0)
			below++
		} else if sum > 120 && sum < 130 && above < 4 {
			p.AtLeast("cut", dense(point...), 1)
			above++
		}
	}
	var cost []Term
	for j := range Var(n) {
		used := p.Binary("used")
		p.AtMost("pay", []Term{{j, 1}, {used, -most}}, 0)
		cost = append(cost, Term{j, 1}, Term{used, 50})
	}
	p.Minimize(cost)
	return p
}

func BenchmarkBesideGlpsol(b *testing.B) {
	for _, c := range []struct {
		name string
		draw func(*rand.Rand) *Program
	}{{"sparse", sparseCover}, {"weights", fewestWeights}} {
		b.Run(c.name, func(b *testing.B) {
			var ours, theirs time.Duration
			for b.Loop() {
				for seed := range uint64(3) {
					p, start := c.draw(rand.New(rand.NewPCG(seed, 8))), time.Now()
					got := mustSolve(b, p, Options{})
					ours += time.Since(start)
					theirs += confirm(b, p, got)
				}
			}
			b.ReportMetric(ours.Seconds()/theirs.Seconds(), "ratio")
		})
	}
}
