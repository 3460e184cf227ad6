package engine_test

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/sluice-petri/sluice/engine"
	"github.com/sluice-petri/sluice/engine/internal/testnet"
	"github.com/sluice-petri/sluice/engine/petri"
)

func structureOf(ctx context.Context, t *testing.T, net *petri.Net, o engine.Options) *engine.StructureReport {
	t.Helper()
	report, err := engine.Structure(ctx, net, o, engine.MatrixPart, engine.ClassesPart, engine.PSemiflowsPart, engine.TSemiflowsPart, engine.TrapsPart)
	if err != nil {
		t.Fatal(err)
	}
	return report
}

func TestClassesAndTheirWitnesses(t *testing.T) {
	// The order is ordinary, pure, state machine, marked graph, free choice, conservative.
	for text, want := range map[string]string{
		"t: a -> b; u: b -> a":               "yes yes yes yes yes yes",
		"t: a -> b*2; u: b*2 -> a":           "[b t] yes [b t] [b t] [b t] yes",
		"t: a -> b c; u: b c -> a":           "yes yes [t a b c] yes yes yes",
		"t: a -> b; u: a -> b; v: b -> a":    "yes yes yes [a t u v] yes yes",
		"t: a b -> c; u: a -> c":             "yes yes [t a b c] [a t u] [t u a b] [b t u]",
		"t: a -> a b":                        "yes [a t] [t a b] [b t] yes [b t]",
		"t: a !c -> b; u: b -> a; v: c -> c": "[c t] [c v] [c t] [c t] [c t] yes",
		"t: a ~b -> b; u: b -> a":            "[b t] yes [b t] [b t] [b t] [b t]",
	} {
		var got []string
		for _, class := range structureOf(t.Context(), t, testnet.Build(t, text), engine.Options{}).Classes.Classes {
			if class.Holds == petri.No {
				got = append(got, fmt.Sprint(class.Witness))
			} else {
				got = append(got, string(class.Holds))
			}
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s: got %v, want %s", text, got, want)
		}
	}
}

func TestStructureReportsItsLimits(t *testing.T) {
	net := testnet.Reference(t, "ezpeleta")
	// A cell has a P-semiflow for each of its 3 part types and 7 resources, and a T-semiflow for each route.
	if r := structureOf(t.Context(), t, net, engine.Options{}); len(r.PSemiflows.Sets) != 10 || len(r.TSemiflows.Sets) != 4 || !r.Traps.Complete {
		t.Errorf("got %s %s", r.PSemiflows.Summary, r.TSemiflows.Summary)
	}
	capped := structureOf(t.Context(), t, net, engine.Options{SiphonLimit: 2})
	late, cancel := context.WithTimeout(t.Context(), 0)
	defer cancel()
	stopped := structureOf(late, t, net, engine.Options{})
	for cause, r := range map[string]*engine.StructureReport{"limit of 2": capped, "time limit": stopped} {
		for _, list := range []*engine.SetList{r.PSemiflows, r.TSemiflows, r.Traps} {
			if list.Complete || len(list.Sets) > 2 || !strings.Contains(list.Summary, cause) {
				t.Errorf("want the %s in %+v", cause, list)
			}
		}
	}
	if capped.Classes.Classes[5].Holds != petri.Yes || stopped.Classes.Classes[5].Holds != petri.Unknown {
		t.Error("conservation needs no list, but it does need time")
	}
}

func TestSiphonCasesHoldInEveryReachableMarking(t *testing.T) {
	seen := map[engine.SiphonCase]int{}
	for seed := range 400 {
		net := testnet.RandomNet(testnet.Seeded(seed), testnet.NetShape{Weight: 2, Tokens: 1 + seed%2, Conservative: true, Inhibitors: true, Resets: true})
		space := testnet.Explore(t, net, 5000)
		for chosen := 1; space != nil && chosen < 1<<len(net.Places); chosen++ {
			var places []petri.PlaceIndex
			for p := range net.Places {
				if chosen>>p&1 == 1 {
					places = append(places, petri.PlaceIndex(p))
				}
			}
			check, err := engine.CheckSiphon(t.Context(), net, net.PlaceIDs(places))
			if err != nil {
				t.Fatal(err)
			}
			seen[check.Case]++
			for _, m := range space.Markings {
				marked := slices.ContainsFunc(places, func(p petri.PlaceIndex) bool { return m[p] > 0 })
				if check.Case == engine.NeverDrains && !marked || check.Case == engine.StartsEmpty && marked {
					t.Fatalf("%+v, but %v is reachable in %s", check, m, testnet.Text(net))
				}
			}
		}
	}
	if min(seen[engine.NeverDrains], seen[engine.MayDrain], seen[engine.StartsEmpty]) < 50 {
		t.Errorf("a poor sample: %v", seen)
	}
}
