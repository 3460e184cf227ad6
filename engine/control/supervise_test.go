package control

import (
	"context"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/sluice-petri/sluice/engine/cell"
	"github.com/sluice-petri/sluice/engine/internal/testnet"
	"github.com/sluice-petri/sluice/engine/petri"
	"github.com/sluice-petri/sluice/engine/structure"
)

const crossing = `i=2 j=2 r=1 s=1
	t1: i r -> p1; t2: p1 s -> p2 r; t3: p2 -> i s
	t4: j s -> q1; t5: q1 r -> q2 s; t6: q2 -> j r
`

func supervise(t *testing.T, net *petri.Net, policy Policy) (*Supervisor, error) {
	return Supervise(t.Context(), testnet.Compile(t, net), Request{Policy: policy}, Limits{})
}

// confirm holds a supervisor to the naive state space: it is live, and each monitor holds the slack of its note.
func confirm(t *testing.T, s *Supervisor) {
	t.Helper()
	space := testnet.Explore(t, s.Net, 100_000)
	if s.After.Live != petri.Yes || !space.Live || int(s.After.Markings) != len(space.Markings) {
		t.Fatalf("check %+v, but live is %v with %d markings in\n%s", s.After, space.Live, len(space.Markings), testnet.Text(s.Net))
	}
	at := s.Net.Index().Places
	for _, monitor := range s.Monitors {
		note := s.Net.Places[monitor].Monitor
		for _, m := range space.Markings {
			sum := m[monitor]
			for _, term := range note.Terms {
				sum += term.Weight * m[at[term.Place]]
			}
			if sum != note.Bound {
				t.Fatalf("%s does not enforce %s at %v", s.Net.Places[monitor].ID, s.Net.Inequality(note), m)
			}
		}
	}
}

func TestMaxOnTheReferenceNets(t *testing.T) {
	for _, want := range testnet.References(t) {
		if want.MaxArcs == testnet.None {
			continue
		}
		net := testnet.Reference(t, want.Name)
		s, err := supervise(t, net, maxPolicy{})
		if err != nil {
			t.Fatalf("%s: %v", want.Name, err)
		}
		got := [...]int{len(s.Monitors), len(s.Net.Arcs) - len(net.Arcs), int(s.After.Markings), int(s.Before.Legal)}
		if got != [...]int{want.StrictSiphons, want.MaxArcs, want.MaxStates, want.Legal} {
			t.Errorf("got monitors, arcs, markings, legal %v; want %+v", got, want)
		}
		confirm(t, s)
		if _, err := cell.Recognize(testnet.Compile(t, s.Net)); err != nil {
			t.Errorf("%s under control: %v", want.Name, err)
		}
	}
}

func TestMaxOnRandomCellsIsLiveOrStarved(t *testing.T) {
	controlled, starved := 0, 0
	for seed := range 1500 {
		rng := testnet.Seeded(seed)
		weight := 1 + seed%3
		net := testnet.Shuffled(rng, testnet.RandomCell(rng, testnet.CellShape{
			Parts: 1 + rng.IntN(3), Alternatives: rng.IntN(2), Resources: 2 + rng.IntN(3),
			Capacity: 2 * weight, Weight: weight, Holds: 1 + rng.IntN(2), Jobs: 1 + rng.IntN(3),
		}))
		s, err := supervise(t, net, maxPolicy{})
		if _, isStarved := errors.AsType[*StarvedError](err); isStarved {
			starved++
			continue
		}
		if err != nil {
			t.Fatalf("%v in\n%s", err, testnet.Text(net))
		}
		confirm(t, s)
		if testnet.Explore(t, net, 100_000).Live != (len(s.Monitors) == 0) {
			t.Fatalf("%d monitors for\n%s", len(s.Monitors), testnet.Text(net))
		}
		controlled += min(1, len(s.Monitors))
	}
	t.Logf("%d controlled, %d starved", controlled, starved)
	if controlled < 100 || starved < 50 {
		t.Errorf("only %d cells were controlled and %d starved", controlled, starved)
	}
}

func TestMaxMindsSiphonsThatAreNotStrict(t *testing.T) {
	s, err := supervise(t, testnet.Reference(t, "non-strict-siphon"), maxPolicy{})
	if err != nil {
		t.Fatal(err)
	}
	confirm(t, s)
	if len(s.Monitors) != 2 {
		t.Fatalf("%d monitors; want one for the strict siphon and one more", len(s.Monitors))
	}
	asPrinted := s.Net.Without(func(id petri.ID) bool { return id == "V2" })
	if testnet.Explore(t, asPrinted, 1000).Live {
		t.Error("the strict siphon's monitor alone should not be enough")
	}
}

func TestMaxDeclines(t *testing.T) {
	const huge = "9223372036854775807"
	for text, want := range map[string]string{
		"a=1; t1: a -> b": "not an S4R: no arc leads to a",
		"i=2 r=2; t1: i r -> p; t2: p r -> q; t3: q -> i r*2; t4: i r*2 -> q": "the siphon {r, q} has 0 to spare, but a part from i would claim 1",
		"i=2 j=2 r=" + huge + " s=1; t1: i r*" + huge + " -> p1; t2: p1 s -> p2 r*" + huge +
			"; t3: p2 -> i s; t4: j s -> q1; t5: q1 r -> q2 s; t6: q2 -> j r": "more tokens than 64 bits hold",
	} {
		_, err := supervise(t, testnet.Build(t, text), maxPolicy{})
		if _, declined := errors.AsType[*DeclinedError](err); !declined || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
	rules := testnet.Compile(t, testnet.Build(t, crossing))
	if _, err := Supervise(t.Context(), rules, Request{Policy: maxPolicy{}}, Limits{Siphons: structure.Limits{Siphons: 2}}); !errors.Is(err, structure.ErrTooMany) {
		t.Errorf("with too many siphons: %v", err)
	}
}

// fixed is a policy that proposes what it is told.
type fixed struct {
	maxPolicy
	constraints []constraint
}

func (f fixed) design(context.Context, *problem) (proposal, error) {
	return proposal{constraints: f.constraints}, nil
}

func limit(place petri.PlaceIndex, weight, bound int64) fixed {
	return fixed{constraints: []constraint{{Weights: []petri.Flow{{Place: place, Weight: weight}}, Bound: bound}}}
}

func TestNoPolicyIsTrusted(t *testing.T) {
	net := testnet.Build(t, crossing)
	at := net.Index().Places
	for name, policy := range map[string]fixed{"none": {}, "too weak": limit(at["p1"], 1, 1), "bars a part": limit(at["p1"], 1, 0)} {
		_, err := supervise(t, net, policy)
		if failed, ok := errors.AsType[*NotLiveError](err); !ok || !slices.Contains(failed.Stuck, 0) {
			t.Errorf("%s: got %v", name, err)
		}
	}
	for name, policy := range map[string]fixed{"broken": limit(at["i"], 1, 1), "heavy": limit(at["p1"], math.MinInt64, 0)} {
		if _, err := supervise(t, net, policy); err == nil || !strings.Contains(err.Error(), "64 bits") {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestEarlierMonitorsStayAndCount(t *testing.T) {
	net := testnet.Reference(t, "ezpeleta")
	first, err := supervise(t, net, maxPolicy{})
	if err != nil {
		t.Fatal(err)
	}
	if again, err := supervise(t, first.Net, maxPolicy{}); err != nil || len(again.Monitors) > 0 {
		t.Fatalf("a live net got %+v, %v", again, err)
	}
	partly := first.Net.Without(func(id petri.ID) bool { return id[0] == 'V' && id != "V1" })
	second, err := supervise(t, partly, maxPolicy{})
	if err != nil {
		t.Fatal(err)
	}
	confirm(t, second)
	if id := second.Net.Places[second.Monitors[0]].ID; id != "V2" || len(second.Net.Plant().Places) != len(net.Places) {
		t.Errorf("the first new monitor is %s in\n%s", id, testnet.Text(second.Net))
	}
}
