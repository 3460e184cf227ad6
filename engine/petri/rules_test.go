package petri_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/sluice-petri/sluice/engine/internal/testnet"
	"github.com/sluice-petri/sluice/engine/petri"
)

// fireByArcs is the firing rule read straight off the arcs. It returns nil if t is not enabled.
func fireByArcs(net *petri.Net, m petri.Marking, t petri.TransitionIndex) petri.Marking {
	next := slices.Clone(m)
	for _, kind := range []petri.ArcKind{petri.Inhibitor, petri.Input, petri.Reset, petri.Output} {
		for _, a := range net.Arcs {
			switch {
			case a.Transition != t || a.Kind != kind:
			case kind == petri.Inhibitor && m[a.Place] >= a.Weight, kind == petri.Input && next[a.Place] < a.Weight:
				return nil
			case kind == petri.Input:
				next[a.Place] -= a.Weight
			case kind == petri.Reset:
				next[a.Place] = 0
			case kind == petri.Output:
				next[a.Place] += a.Weight
			}
		}
	}
	return next
}

func TestRulesAgreeWithTheArcs(t *testing.T) {
	for seed := range 2000 {
		net := testnet.RandomNet(testnet.Seeded(seed), testnet.NetShape{Places: 3, Fan: 3, Tokens: 5, Weight: 3, Inhibitors: true, Resets: seed%2 == 0})
		rules, m := testnet.Compile(t, net), net.Initial()
		for i := range petri.TransitionIndex(len(net.Transitions)) {
			want := fireByArcs(net, m, i)
			got, err := rules.Fire(m, i)
			if !slices.Equal(got, want) || (err == nil) != (want != nil) || slices.Contains(rules.AllEnabled(m), i) != (want != nil) {
				t.Fatalf("transition %d gives %v, %v; want %v\n%s", i, got, err, want, testnet.Text(net))
			}
			if want == nil || len(rules.Of[i].Resets) > 0 {
				continue
			}
			var change []petri.Flow
			for p := range m {
				if want[p] != m[p] {
					change = append(change, petri.Flow{Place: petri.PlaceIndex(p), Weight: want[p] - m[p]})
				}
			}
			if !slices.Equal(rules.Of[i].Change(), change) {
				t.Fatalf("transition %d changes %v, want %v\n%s", i, rules.Of[i].Change(), change, testnet.Text(net))
			}
		}
		if !slices.Equal(m, net.Initial()) {
			t.Fatal("Fire changed its argument")
		}
	}
}

func TestCompileListsNeighboursOnce(t *testing.T) {
	rules := testnet.Compile(t, testnet.Build(t, "t: p p -> q; u: p q -> q q"))
	if !slices.Equal(rules.Consumers[0], []petri.TransitionIndex{0, 1}) || len(rules.Producers[0]) > 0 ||
		!slices.Equal(rules.Producers[1], []petri.TransitionIndex{0, 1}) || !rules.Plain {
		t.Errorf("got %+v", rules)
	}
	for _, text := range []string{"t: !p ->", "t: ~p ->"} {
		if testnet.Compile(t, testnet.Build(t, text)).Plain {
			t.Errorf("%q is not plain", text)
		}
	}
}

func TestCompileRefusesMalformedNets(t *testing.T) {
	for want, spoil := range map[string]func(*petri.Net){
		"has no id":           func(n *petri.Net) { n.Places[0].ID = "" },
		`have the id "p"`:     func(n *petri.Net) { n.Transitions[0].ID = "p" },
		"cannot be negative":  func(n *petri.Net) { n.Places[0].Tokens = -1 },
		"arc1 ends at a node": func(n *petri.Net) { n.Arcs[0].Place = 2 },
		"arc2 ends at a node": func(n *petri.Net) { n.Arcs[1].Transition = -1 },
		"unknown kind":        func(n *petri.Net) { n.Arcs[0].Kind = "read" },
		"at least 1":          func(n *petri.Net) { n.Arcs[0].Weight = 0 },
		"more than 64 bits":   func(n *petri.Net) { n.Arcs[0].Weight = math.MaxInt64 },
	} {
		net := testnet.Build(t, "t: p p -> q")
		spoil(net)
		if _, err := net.Compile(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestReplayNamesTheStepThatFails(t *testing.T) {
	for text, want := range map[string]string{
		"p=1; t: p -> q":                 "step 2: t is not enabled",
		"q=9223372036854775806; t: -> q": "step 2: firing t puts more tokens in q than 64 bits hold",
	} {
		if _, err := testnet.Compile(t, testnet.Build(t, text)).Replay([]petri.TransitionIndex{0, 0}); err == nil || err.Error() != want {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
