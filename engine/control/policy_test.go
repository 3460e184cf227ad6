package control

import (
	"errors"
	"reflect"
	"strings"
	"testing"

	"github.com/sluice-petri/sluice/engine/internal/testnet"
	"github.com/sluice-petri/sluice/engine/petri"
)

// mixedCell returns a small random cell. Half of them have weights.
func mixedCell(seed int) *petri.Net {
	rng, weight := testnet.Seeded(seed), max(1, seed%4)
	return testnet.Shuffled(rng, testnet.RandomCell(rng, testnet.CellShape{
		Parts: 2 + rng.IntN(2), Alternatives: rng.IntN(2), Resources: 3 + rng.IntN(2),
		Capacity: (2 + rng.IntN(2)) * weight, Weight: weight, Holds: 1 + rng.IntN(2), Jobs: 1 + rng.IntN(2),
	}))
}

func TestEveryPolicyDeclinesOrIsLive(t *testing.T) {
	for _, policy := range Policies() {
		t.Run(policy.Name(), func(t *testing.T) {
			t.Parallel()
			controlled, declined := 0, 0
			for seed := range 300 {
				net := mixedCell(seed)
				s, err := supervise(t, net, policy)
				if refusal, is := errors.AsType[*DeclinedError](err); is {
					if _, failed := errors.AsType[*NotLiveError](err); failed || policy.Name() == "max-prime" || refusal.Instead == "" {
						t.Fatalf("%v in\n%s", err, testnet.Text(net))
					}
					declined++
					continue
				}
				if err != nil {
					t.Fatalf("%v in\n%s", err, testnet.Text(net))
				}
				confirm(t, s)
				if len(s.Monitors) > 0 && len(s.Working) == 0 {
					t.Fatalf("no working for\n%s", testnet.Text(net))
				}
				controlled += min(1, len(s.Monitors))
			}
			t.Logf("%d controlled, %d declined", controlled, declined)
			if controlled < 30 {
				t.Errorf("only %d cells were controlled", controlled)
			}
		})
	}
}

func TestFiguresOnTheReferenceCells(t *testing.T) {
	for _, want := range []struct {
		policy         Policy
		net            string
		monitors, arcs int
		markings       int64
	}{
		{simplifiedPolicy{}, "xu-small", 1, 17, 820},
		{simplifiedPolicy{}, "xu-cell", 4, 85, 8000},
		{elementaryPolicy{}, "yan-cell", 6, 28, 1878},
		{elementaryPolicy{}, "ezpeleta", 6, 32, 6287},
		{elementaryMovedPolicy{}, "yan-cell", 6, 27, 2529},
	} {
		net := testnet.Reference(t, want.net)
		s, err := supervise(t, net, want.policy)
		if err != nil {
			t.Fatal(err)
		}
		confirm(t, s)
		if arcs := len(s.Net.Arcs) - len(net.Arcs); len(s.Monitors) > want.monitors || arcs > want.arcs || s.After.Markings < want.markings {
			t.Errorf("%T: %d monitors, %d arcs and %d markings; want %+v or better", want.policy, len(s.Monitors), arcs, s.After.Markings, want)
		}
		if again, _ := supervise(t, net, want.policy); !reflect.DeepEqual(s, again) {
			t.Errorf("%T on %s differs from run to run", want.policy, want.net)
		}
	}
}

func TestADeclineNamesAPolicyThatApplies(t *testing.T) {
	net := testnet.Reference(t, "zhu")
	_, err := supervise(t, net, elementaryPolicy{})
	declined, is := errors.AsType[*DeclinedError](err)
	if !is || !strings.Contains(err.Error(), "not an S3PMR") || !strings.Contains(err.Error(), "the "+declined.Instead+" policy applies") {
		t.Fatalf("got %v", err)
	}
	instead, err := PolicyNamed(declined.Instead)
	if err != nil {
		t.Fatal(err)
	}
	s, err := supervise(t, net, instead)
	if err != nil {
		t.Fatal(err)
	}
	confirm(t, s)
	_, err = supervise(t, testnet.Build(t, "a=1; t1: a -> b"), maxPolicy{})
	if declined, is := errors.AsType[*DeclinedError](err); !is || declined.Instead != "optimal" {
		t.Errorf("for a net that is no cell: %v", err)
	}
}

func problemOf(t *testing.T, net *petri.Net, policy Policy) *problem {
	return &problem{rules: testnet.Compile(t, net), policy: policy}
}

func weighted(flows []petri.Flow, m petri.Marking) (sum int64) {
	for _, f := range flows {
		sum += f.Weight * m[f.Place]
	}
	return sum
}

func TestRemovedMonitorsRestOnTrueInvariants(t *testing.T) {
	removed := 0
	for seed := range 200 {
		p := problemOf(t, mixedCell(seed), simplifiedPolicy{})
		c, siphons, _ := cellAndSiphons(t.Context(), p)
		all, err := maxDesign(t.Context(), p, c, siphons)
		if err != nil || len(all) < 2 {
			continue
		}
		s, err := newRedundancy(c, all).removeInOrder(t.Context(), testnet.Seeded(seed).Perm(len(all)))
		if err != nil {
			t.Fatal(err)
		}
		net, _ := withMonitors(p.rules, "", s.kept)
		markings := testnet.Explore(t, net, 100_000).Markings
		for i, proof := range s.proofs {
			if proof == nil {
				continue
			}
			removed++
			for _, m := range markings {
				sum, supplied := weighted(proof.weights, m), false
				for n, j := range proof.base {
					sum -= proof.times[n] * (all[j].Bound - weighted(all[j].Weights, m))
					if s.proofs[j] != nil {
						t.Fatalf("seed %d: monitor %d is in a base, but was removed", seed, j)
					}
				}
				for _, place := range all[i].Siphon {
					supplied = supplied || m[place] >= heaviestOutput(p.rules, place)
				}
				if sum != proof.value || !supplied {
					t.Fatalf("seed %d: %+v gives %d at %v, where max-marked is %v", seed, proof, sum, m, supplied)
				}
			}
		}
	}
	if removed < 30 {
		t.Errorf("only %d monitors were removed", removed)
	}
}

func TestEachReasonForADependentSiphonHolds(t *testing.T) {
	seen := map[string]int{}
	for seed := range 400 {
		rng := testnet.Seeded(seed)
		p := problemOf(t, testnet.RandomCell(rng, testnet.CellShape{
			Parts: 3, Alternatives: 1, Resources: 6, Capacity: 2 + seed%2, Holds: 1 + min(1, seed%3), Jobs: 3,
		}), elementaryPolicy{})
		d, err := designElementary(t.Context(), p)
		if _, starved := errors.AsType[*StarvedError](err); starved {
			continue
		} else if err != nil {
			t.Fatal(err)
		}
		net, _ := withMonitors(p.rules, "", d.constraints())
		space := testnet.Explore(t, net, 1_000)
		for i := 0; space != nil && i < len(d.siphons); i++ {
			s := &d.siphons[i]
			reason, promised := "depth 1", 1.0
			switch most := d.boundedTheft(s); {
			case s.Elementary && s.tokens-s.monitor.Bound > 1:
				reason = "deeper"
			case s.Elementary:
			case s.guarded:
				reason = "own monitor"
			case most != nil:
				reason = "counting"
			default:
				reason = "state equation"
				promised, _ = s.least.Float64()
			}
			seen[reason]++
			for _, m := range space.Markings {
				var tokens int64
				for _, place := range s.monitor.Siphon {
					tokens += m[place]
				}
				if float64(tokens) < promised {
					t.Fatalf("seed %d: S%d, safe by %s, has %d at %v", seed, i+1, reason, tokens, m)
				}
			}
		}
	}
	if t.Log(seen); len(seen) != 5 {
		t.Errorf("some reason never came up: %v", seen)
	}
}
