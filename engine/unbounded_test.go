package engine_test

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/sluice-petri/sluice/engine"
	"github.com/sluice-petri/sluice/engine/internal/testnet"
	"github.com/sluice-petri/sluice/engine/petri"
)

// endOf replays a reported sequence.
func endOf(t *testing.T, net *petri.Net, ids []petri.ID) petri.Marking {
	t.Helper()
	index, sequence := net.Index(), make([]petri.TransitionIndex, len(ids))
	for i, id := range ids {
		sequence[i] = index.Transitions[id]
	}
	end, err := testnet.Compile(t, net).Replay(sequence)
	if err != nil {
		t.Fatalf("%s: %v", testnet.Text(net), err)
	}
	return end
}

func anyRandomNet(seed int) *petri.Net {
	return testnet.RandomNet(testnet.Seeded(seed), testnet.NetShape{
		Places: 4, Transitions: 4, Weight: 1 + seed%3, Tokens: 3, Inhibitors: seed%4 == 0, Resets: seed%5 == 0,
	})
}

func TestDeadlockProofs(t *testing.T) {
	for _, c := range []struct {
		net      string
		deadlock petri.Verdict
		evidence string
	}{
		{"a=1; t: a -> a p", petri.No, "ω read as 0"},
		{"p=1; t: p -> p*2", petri.No, "state equation has no dead solution"},
		{"p=1; t: p -> p*2; u: p*2 -> p; v: p*3 -> p", petri.Unknown, "did not rule one out"},
		{"a=1; t: a -> a p; u: a -> b; v: b -> a q; w: a p*3000 q*3000 ->", petri.Yes, "read off the tree"},
		{"p=1000000000; t: p -> q*2; u: q*2 -> p", petri.No, "state equation has no dead solution"},
	} {
		a := analysed(t, testnet.Build(t, c.net), engine.Options{MemoryLimit: 8 << 20})
		if a.Deadlock != c.deadlock || !strings.Contains(a.Evidence, c.evidence) || a.Live == petri.Yes {
			t.Errorf("%s: deadlock %s, live %s. %s", c.net, a.Deadlock, a.Live, a.Evidence)
		}
	}
}

func TestTheTreeGivesAllUnboundedPlacesAndTheOtherBounds(t *testing.T) {
	a := analysed(t, testnet.Build(t, "a=2 p=0 q=0 b=0; t: a -> a p; u: p*50000 -> q; v: a -> b*2; w: b*5 ->"), engine.Options{})
	const want = "[p q] [{a 2} {p } {q } {b 4}] yes no no"
	if got := fmt.Sprintf("%v %v %s %s %s", a.Unbounded, a.Places, a.Transitions[1].Fires, a.Transitions[3].Fires, a.Live); got != want {
		t.Errorf("got %s", got)
	}
}

func TestNoVerdictOnARandomNetContradictsBruteForce(t *testing.T) {
	unbounded := map[petri.Verdict]int{}
	for seed := range 500 {
		net := anyRandomNet(seed)
		rules, a := testnet.Compile(t, net), analysed(t, net, engine.Options{MemoryLimit: 1 << 18})
		check := func(holds bool, what string) {
			if !holds {
				t.Fatalf("%s: wrong about %s: %+v", testnet.Text(net), what, a)
			}
		}
		check((a.Witness != nil) == (a.Deadlock == petri.Yes), "having a witness")
		check(a.Witness == nil || rules.AllEnabled(endOf(t, net, a.Witness)) == nil, "the witness")
		if a.Bounded == petri.No {
			unbounded[a.Deadlock]++
			check(testnet.Explore(t, net, 300) == nil && len(a.Unbounded) > 0, "boundedness")
		}
		for _, m := range testnet.Nearest(t, net, 500).Markings {
			enabled := rules.AllEnabled(m)
			check(enabled != nil || a.Deadlock == petri.Yes, "deadlock")
			for _, fired := range enabled {
				check(a.Transitions[fired].Fires == petri.Yes, "what fires")
			}
			for p, place := range a.Places {
				bound, err := strconv.ParseInt(string(place.Bound), 10, 64)
				check(err != nil || m[p] <= bound && !slices.Contains(a.Unbounded, place.ID), "a bound")
			}
		}
	}
	t.Logf("deadlock in the unbounded nets: %v", unbounded)
	if unbounded[petri.Yes] < 10 || unbounded[petri.No] < 10 {
		t.Error("too few verdicts")
	}
}
