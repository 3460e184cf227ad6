package liveness

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"testing"

	"github.com/sluice-petri/sluice/engine/cell"
	"github.com/sluice-petri/sluice/engine/internal/testnet"
	"github.com/sluice-petri/sluice/engine/petri"
)

func cellOf(t testing.TB, net *petri.Net) *cell.Cell {
	t.Helper()
	c, err := cell.Recognize(testnet.Compile(t, net))
	if err != nil {
		t.Fatalf("%v in\n%s", err, testnet.Text(net))
	}
	return c
}

// bothWays decides with the random walks, and with the program alone.
func bothWays(t *testing.T, c *cell.Cell) [2]Result {
	t.Helper()
	walked, err1 := Decide(t.Context(), c, Limits{})
	solved, err2 := newProgram(newFloor(c)).decide(t.Context(), Limits{})
	if err := errors.Join(err1, err2); err != nil {
		t.Fatalf("%v in\n%s", err, testnet.Text(c.Rules.Net))
	}
	return [2]Result{walked, solved}
}

func TestReferenceNets(t *testing.T) {
	for _, want := range testnet.References(t) {
		for _, got := range bothWays(t, cellOf(t, testnet.Reference(t, want.Name))) {
			if got.Live == petri.Unknown || (got.Live == petri.Yes) != want.Live || want.Live && got.Excluded == 0 {
				t.Errorf("%s: got %+v", want.Name, got)
			}
		}
	}
}

// variedCell draws a cell that may have monitors with any weights, and operations that hold nothing.
func variedCell(t *testing.T, seed int) *petri.Net {
	rng, weight := testnet.Seeded(seed), 1+seed%3
	net := testnet.RandomCell(rng, testnet.CellShape{
		Parts: 1 + rng.IntN(3), Alternatives: rng.IntN(3), Resources: 2 + rng.IntN(4),
		Capacity: 1 + rng.IntN(2*weight), Weight: weight, Holds: 1 + rng.IntN(3), Jobs: 1 + rng.IntN(3),
	})
	c := cellOf(t, net)
	net = net.Clone()
	for i := range rng.IntN(3) {
		weights, copied := make([]int64, len(c.Roles)), c.Resources[rng.IntN(len(c.Resources))]
		for _, p := range operationsOf(c) {
			weights[p] = int64(i)*c.Use(p, copied) + int64(rng.IntN(4)/3*(1+rng.IntN(weight)))
		}
		id, monitor := fmt.Sprint("V", i), petri.PlaceIndex(len(net.Places))
		net.Places = append(net.Places, petri.Place{Node: petri.Node{ID: petri.ID(id)}, Tokens: slices.Max(weights) + int64(rng.IntN(2)), Pinned: petri.MonitorRole})
		for at, step := range c.Steps {
			arc := petri.Arc{ID: petri.ID(fmt.Sprint(id, "-", at)), Kind: petri.Input, Place: monitor, Transition: petri.TransitionIndex(at), Weight: weights[step.To] - weights[step.From]}
			if arc.Weight < 0 {
				arc.Kind, arc.Weight = petri.Output, -arc.Weight
			}
			if arc.Weight > 0 {
				net.Arcs = append(net.Arcs, arc)
			}
		}
	}
	if seed%4 == 0 {
		net = net.Without(func(id petri.ID) bool { return id == "r0" })
	}
	return testnet.Shuffled(rng, net)
}

func TestAgreesWithTheStateSpace(t *testing.T) {
	var live, jammed, excluded int
	for seed := range 4000 {
		net := variedCell(t, seed)
		space := testnet.Explore(t, net, 2000)
		if space == nil {
			continue
		}
		c := cellOf(t, net)
		for _, got := range bothWays(t, c) {
			if got.Live == petri.Unknown || (got.Live == petri.Yes) != space.Live {
				t.Fatalf("seed %d: got %+v for\n%s", seed, got, testnet.Text(net))
			}
			if excluded += min(got.Excluded, 1); space.Live {
				live++
			} else {
				jammed++
				confirmJam(t, c, space, got)
			}
		}
	}
	t.Logf("%d live, %d jammed, %d live after cuts", live, jammed, excluded)
	if live < 1000 || jammed < 1000 || excluded < 20 {
		t.Error("too few cases of some kind")
	}
}

func confirmJam(t *testing.T, c *cell.Cell, space *testnet.Space, got Result) {
	t.Helper()
	text := func() string { return testnet.Text(c.Rules.Net) }
	end, err := c.Rules.Replay(got.Witness)
	if err != nil || !slices.Equal(end, got.Jam) {
		t.Fatalf("the witness ends at %v, %v, not at %v in\n%s", end, err, got.Jam, text())
	}
	at := slices.IndexFunc(space.Markings, func(m petri.Marking) bool { return slices.Equal(m, end) })
	if len(got.Stuck) == 0 || slices.ContainsFunc(got.Stuck, func(s petri.TransitionIndex) bool { return space.CanFire[s][at] }) {
		t.Fatalf("%v are not stuck at %v in\n%s", got.Stuck, end, text())
	}
	lacks := func(f petri.Flow) bool {
		return slices.Contains(got.Siphon.Places, f.Place) && (end[f.Place] < f.Weight || c.Roles[f.Place] == petri.IdleRole)
	}
	for _, p := range got.Siphon.Places {
		for _, refill := range c.Rules.Producers[p] {
			if !slices.ContainsFunc(c.Rules.Of[refill].Takes, lacks) {
				t.Fatalf("%v is not deadly marked at %v in\n%s", got.Siphon, end, text())
			}
		}
	}
	if len(c.Thieves(got.Siphon.Places)) == 0 {
		t.Fatalf("%v has no thieves in\n%s", got.Siphon, text())
	}
	if space.Dead == 0 && Deadlock(t.Context(), c, got.Witness) != nil {
		t.Fatalf("a jam was called a deadlock in\n%s", text())
	}
}

func TestHugeCountsAreNeverCalledLive(t *testing.T) {
	for _, n := range []string{"1000000", "4611686018427387904", "9223372036854775807"} {
		net := testnet.Build(t, fmt.Sprintf(`i=%[1]s j=%[1]s r=%[1]s s=%[1]s
			t1: i r -> p1; t2: p1 s -> p2 r; t3: p2 -> i s
			t4: j s -> q1; t5: q1 r -> q2 s; t6: q2 -> j r`, n))
		if got, err := Decide(t.Context(), cellOf(t, net), Limits{Nodes: 1000}); err != nil || got.Live == petri.Yes {
			t.Errorf("%s units: got %v, %v", n, got.Live, err)
		}
	}
}

func TestCancelGivesUnknown(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	got, err := Decide(ctx, cellOf(t, testnet.Reference(t, "ezpeleta")), Limits{})
	if err != nil || got.Live != petri.Unknown || !errors.Is(got.Stopped, context.Canceled) {
		t.Errorf("got %+v, %v", got, err)
	}
}
