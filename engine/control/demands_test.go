package control

import (
	"errors"
	"strings"
	"testing"

	"github.com/sluice-petri/sluice/engine/internal/testnet"
	"github.com/sluice-petri/sluice/engine/petri"
)

func TestEverySupervisorMeetsTheDemands(t *testing.T) {
	t.Parallel()
	met := 0
	for seed := range 400 {
		net, rng := mixedCell(seed), testnet.Seeded(seed)
		for i := range net.Transitions {
			net.Transitions[i].Uncontrollable = seed%2 == 0 && rng.IntN(5) == 0
		}
		a, b := rng.IntN(len(net.Places)), rng.IntN(len(net.Places))
		if seed%3 == 0 && a != b {
			terms := []petri.Term{{Place: net.Places[a].ID, Weight: 2}, {Place: net.Places[b].ID, Weight: 1}}
			net.Limits = []petri.Limit{{Terms: terms, Bound: 2*net.Places[a].Tokens + net.Places[b].Tokens + 2}}
		}
		request := Request{MaxWeight: int64(seed % 5)}
		if seed%7 == 0 {
			request.Policy = cdRunPolicy{}
		}
		if testnet.Explore(t, net, 1500) == nil {
			continue
		}
		s, err := Supervise(t.Context(), testnet.Compile(t, net), request, Limits{})
		if _, failed := errors.AsType[*NotLiveError](err); failed {
			t.Fatalf("seed %d: %v", seed, err)
		}
		if _, declined := errors.AsType[*DeclinedError](err); declined {
			continue
		}
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		confirm(t, s)
		met += min(1, len(s.Monitors))
		for _, arc := range s.Net.Arcs[len(net.Arcs):] {
			designed := s.Net.Places[arc.Place].Monitor.Policy != limitPolicy
			if arc.Kind == petri.Input && net.Transitions[arc.Transition].Uncontrollable || designed && request.MaxWeight > 0 && arc.Weight > request.MaxWeight {
				t.Fatalf("seed %d: the arc %+v breaks a demand", seed, arc)
			}
		}
		for _, m := range testnet.Explore(t, s.Net, 1500).Markings {
			if len(net.Limits) > 0 && 2*m[a]+m[b] > net.Limits[0].Bound {
				t.Fatalf("seed %d: %v breaks the limit", seed, m)
			}
		}
		if again, err := Supervise(t.Context(), testnet.Compile(t, s.Net), request, Limits{}); request.Policy == nil && (err != nil || len(again.Monitors) > 0) {
			t.Fatalf("seed %d: the controlled net was controlled again: %v", seed, err)
		}
	}
	if met < 100 {
		t.Errorf("only %d cells were controlled", met)
	}
}

func TestACapOnWeightsCostsMonitors(t *testing.T) {
	rules := testnet.Compile(t, testnet.Reference(t, "uzam"))
	s, err := Supervise(t.Context(), rules, Request{MaxWeight: 1}, Limits{})
	if err != nil {
		t.Fatal(err)
	}
	if confirm(t, s); s.After.Markings != 205 || len(s.Monitors) <= 2 {
		t.Errorf("%d monitors keep %d markings", len(s.Monitors), s.After.Markings)
	}
}

func TestAStructuralPolicyDeclinesToBlockAnUncontrollableTransition(t *testing.T) {
	net := testnet.Build(t, crossing)
	net.Transitions[0].Uncontrollable = true
	_, err := supervise(t, net, maxPolicy{})
	if err == nil || !strings.Contains(err.Error(), "would block t1, which is uncontrollable") {
		t.Errorf("got %v", err)
	}
}

func TestALimitBoundsAnUnboundedNet(t *testing.T) {
	net := testnet.Build(t, "make: -> stock; use: stock ->")
	net.Limits = []petri.Limit{{Terms: []petri.Term{{Place: "stock", Weight: 1}}, Bound: 3}}
	s, err := supervise(t, net, nil)
	if err != nil {
		t.Fatal(err)
	}
	if confirm(t, s); s.After.Markings != 4 || s.Limited != 1 {
		t.Errorf("got %+v", s)
	}
	net.Places[0].Tokens = 4
	if _, err := supervise(t, net, nil); err == nil || err.Error() != "the initial marking breaks the limit stock ≤ 3" {
		t.Errorf("got %v", err)
	}
}
