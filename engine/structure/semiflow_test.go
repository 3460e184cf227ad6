package structure_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/bits"
	"slices"
	"strings"
	"testing"

	"github.com/sluice-petri/sluice/engine/internal/testnet"
	"github.com/sluice-petri/sluice/engine/petri"
	"github.com/sluice-petri/sluice/engine/structure"
)

// dense builds the incidence matrix from the arcs, with a row a place and with a row a transition.
func dense(net *petri.Net) (byPlace, byTransition [][]int64) {
	for range net.Places {
		byPlace = append(byPlace, make([]int64, len(net.Transitions)))
	}
	for range net.Transitions {
		byTransition = append(byTransition, make([]int64, len(net.Places)))
	}
	for _, a := range net.Arcs {
		change := a.Weight * map[petri.ArcKind]int64{petri.Input: -1, petri.Output: 1}[a.Kind]
		byPlace[a.Place][a.Transition] += change
		byTransition[a.Transition][a.Place] += change
	}
	return byPlace, byTransition
}

// isMinimalSupport reports whether the chosen rows have just one relation, positive on them all.
func isMinimalSupport(matrix [][]int64, chosen []int) bool {
	width := len(matrix[0])
	var rows [][]*big.Rat
	for i, index := range chosen {
		var row []*big.Rat
		for _, value := range append(slices.Clone(matrix[index]), make([]int64, len(chosen))...) {
			row = append(row, big.NewRat(value, 1))
		}
		row[width+i].SetInt64(1)
		rows = append(rows, row)
	}
	for i, row := range rows {
		lead := slices.IndexFunc(row[:width], func(x *big.Rat) bool { return x.Sign() != 0 })
		if lead < 0 {
			return !slices.ContainsFunc(row[width:], func(x *big.Rat) bool { return x.Sign() <= 0 })
		}
		for _, later := range rows[i+1:] {
			if factor := new(big.Rat).Quo(later[lead], row[lead]); factor.Sign() != 0 {
				for j := range later {
					later[j].Sub(later[j], new(big.Rat).Mul(factor, row[j]))
				}
			}
		}
	}
	return false
}

func product(v structure.Vector, matrix [][]int64) (sum structure.Vector) {
	for column := range matrix[0] {
		value := new(big.Int)
		for _, e := range v {
			value.Add(value, new(big.Int).Mul(e.Value, big.NewInt(matrix[e.Index][column])))
		}
		if value.Sign() != 0 {
			sum = append(sum, structure.Entry{Index: column, Value: value})
		}
	}
	return sum
}

// isSemiflow also asks for the least whole numbers.
func isSemiflow(v structure.Vector, matrix [][]int64) bool {
	divisor := new(big.Int)
	for _, e := range v {
		if divisor.GCD(nil, nil, divisor, e.Value); e.Value.Sign() <= 0 {
			return false
		}
	}
	return divisor.String() == "1" && len(product(v, matrix)) == 0
}

func members(s set) (indices []int) {
	for ; s != 0; s &= s - 1 {
		indices = append(indices, bits.TrailingZeros64(uint64(s)))
	}
	return indices
}

func TestSemiflowsAndConservationAgreeWithBruteForce(t *testing.T) {
	flows, conservative := 0, 0
	const nets = 600
	for seed := range nets {
		rng := testnet.Seeded(seed)
		net := testnet.RandomNet(rng, testnet.NetShape{
			Places: 1 + rng.IntN(7), Transitions: 1 + rng.IntN(7), Fan: 1 + rng.IntN(4), Weight: 1 + rng.IntN(3), Conservative: seed%3 == 0, Inhibitors: true,
		})
		// Scaling places keeps the semiflows' places, and makes the plain sum of tokens useless.
		for i, arc := range net.Arcs {
			net.Arcs[i].Weight *= 1 + int64(int(arc.Place)*seed%3)
		}
		rules := testnet.Compile(t, net)
		byPlace, byTransition := dense(net)
		check := func(matrix [][]int64, list func(context.Context, *petri.Rules, int) ([]structure.Vector, error)) (covered set) {
			want := minimalSets(len(matrix), func(s set) bool { return isMinimalSupport(matrix, members(s)) })
			found, err := list(t.Context(), rules, 1000)
			var got []set
			for _, flow := range found {
				var support set
				for _, e := range flow {
					support |= 1 << e.Index
				}
				if got, covered = append(got, support), covered|support; !isSemiflow(flow, matrix) {
					t.Fatalf("%v is no semiflow of %s", flow, testnet.Text(net))
				}
			}
			if slices.Sort(got); err != nil || !slices.Equal(got, want) {
				t.Fatalf("got %b, %v; want %b for %s", got, err, want, testnet.Text(net))
			}
			flows += len(got)
			return covered
		}
		check(byTransition, structure.TSemiflows)
		covered := check(byPlace, structure.PSemiflows)
		if holds := checkConservation(t, net); holds != (covered == 1<<len(byPlace)-1) {
			t.Fatalf("conservative is %v for %s", holds, testnet.Text(net))
		} else if holds {
			conservative++
		}
	}
	if flows < nets || conservative < nets/5 || conservative > nets*4/5 {
		t.Errorf("a poor sample: %d semiflows, %d conservative nets", flows, conservative)
	}
}

// checkConservation returns the verdict, once its certificate has been checked.
func checkConservation(t *testing.T, net *petri.Net) bool {
	t.Helper()
	byPlace, byTransition := dense(net)
	c, err := structure.Conserves(t.Context(), testnet.Compile(t, net))
	valid := len(c.Weights) == len(byPlace) && isSemiflow(c.Weights, byPlace)
	if !c.Holds {
		valid = len(c.Gain) > 0 && fmt.Sprint(c.Gain) == fmt.Sprint(product(c.Firings, byTransition)) &&
			!slices.ContainsFunc(c.Gain, func(e structure.Entry) bool { return e.Value.Sign() <= 0 })
	}
	if err != nil || !valid {
		t.Fatalf("got %v, %v for %s", c, err, testnet.Text(net))
	}
	return c.Holds
}

func TestConservationIsCertifiedOnLargerNets(t *testing.T) {
	for seed := range 200 {
		rng := testnet.Seeded(seed)
		checkConservation(t, testnet.RandomNet(rng, testnet.NetShape{Places: 30, Transitions: 5 + rng.IntN(25), Fan: 4, Weight: 3, Conservative: seed%2 == 0}))
	}
}

func TestSemiflowsPassSixtyFourBits(t *testing.T) {
	rules := testnet.Compile(t, testnet.Build(t, "t1: a -> b*1000000000; t2: b -> c*1000000000; t3: c -> d*1000000000"))
	found, err := structure.PSemiflows(t.Context(), rules, 1)
	if err != nil || len(found) != 1 || found[0][0].Value.String() != "1"+strings.Repeat("0", 27) {
		t.Errorf("got %v, %v", found, err)
	}
}

// pairRing has a P-semiflow for each choice of one place from each stage.
func pairRing(t *testing.T, stages int) *petri.Net {
	var text strings.Builder
	for i := range stages {
		fmt.Fprintf(&text, "t%d: a%[1]d b%[1]d -> a%[2]d b%[2]d;", i, (i+1)%stages)
	}
	return testnet.Build(t, text.String())
}

func TestCappedSemiflowsAreStillMinimal(t *testing.T) {
	if found, err := structure.PSemiflows(t.Context(), testnet.Compile(t, pairRing(t, 8)), 256); err != nil || len(found) != 256 {
		t.Errorf("got %d semiflows, %v", len(found), err)
	}
	net := pairRing(t, 40)
	rules := testnet.Compile(t, net)
	byPlace, _ := dense(net)
	found, err := structure.PSemiflows(t.Context(), rules, 100)
	if !errors.Is(err, structure.ErrTooManySemiflows) || len(found) != 100 {
		t.Fatalf("got %d semiflows, %v", len(found), err)
	}
	for _, flow := range found {
		if len(flow) != 40 || !isSemiflow(flow, byPlace) {
			t.Fatalf("%v is not a minimal semiflow", flow)
		}
	}
	if !checkConservation(t, net) {
		t.Error("the ring is conservative")
	}
}
