package equation

import (
	"math"
	"slices"
	"testing"

	"github.com/sluice-petri/sluice/engine/internal/testnet"
	"github.com/sluice-petri/sluice/engine/petri"
)

func TestNoReachableMarkingIsExcluded(t *testing.T) {
	var deadlockFree, unreachable int
	for seed := range 500 {
		rng := testnet.Seeded(seed)
		net := testnet.RandomNet(rng, testnet.NetShape{Weight: 1 + seed%3, Tokens: 3, Inhibitors: seed%4 == 0, Resets: seed%5 == 0, Conservative: seed%2 == 0})
		rules, markings := testnet.Compile(t, net), testnet.Nearest(t, net, 300).Markings
		if ExcludesDead(t.Context(), rules) {
			deadlockFree++
			if slices.ContainsFunc(markings, func(m petri.Marking) bool { return rules.AllEnabled(m) == nil }) {
				t.Fatalf("%s can deadlock", testnet.Text(net))
			}
		}
		c := Condition{Terms: []petri.Flow{{Place: 0, Weight: rng.Int64N(5) - 2}, {Place: 1, Weight: -1}}, Bound: -rng.Int64N(6)}
		if Excludes(t.Context(), rules, []Condition{c}) {
			unreachable++
			if slices.ContainsFunc(markings, c.Holds) {
				t.Fatalf("%s can meet %v", testnet.Text(net), c)
			}
		}
	}
	if deadlockFree < 50 || unreachable < 50 {
		t.Errorf("only %d and %d proofs", deadlockFree, unreachable)
	}
}

func TestHoldsDoesNotOverflow(t *testing.T) {
	m := petri.Marking{math.MaxInt64, math.MaxInt64}
	if (Condition{Terms: []petri.Flow{{Place: 0, Weight: 1}, {Place: 1, Weight: 1}}}).Holds(m) ||
		!(Condition{Terms: []petri.Flow{{Place: 0, Weight: 3}, {Place: 1, Weight: -3}}}).Holds(m) {
		t.Error("a sum wrapped round")
	}
}
