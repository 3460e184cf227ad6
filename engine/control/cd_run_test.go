package control

import (
	"slices"
	"testing"

	"github.com/sluice-petri/sluice/engine/cell"
	"github.com/sluice-petri/sluice/engine/internal/liveness"
	"github.com/sluice-petri/sluice/engine/internal/testnet"
	"github.com/sluice-petri/sluice/engine/petri"
	"github.com/sluice-petri/sluice/engine/structure"
)

// anyCell draws a weighted cell. Some have operations that hold nothing, and a resource that nothing uses.
func anyCell(seed int) *petri.Net {
	rng, weight := testnet.Seeded(seed), 1+seed%3
	net := testnet.RandomCell(rng, testnet.CellShape{
		Parts: 2 + rng.IntN(2), Alternatives: rng.IntN(3), Resources: 2 + rng.IntN(3),
		Capacity: 1 + rng.IntN(2*weight), Weight: weight, Holds: 1 + rng.IntN(3), Jobs: 1 + rng.IntN(3),
	})
	if seed%4 == 0 {
		net = net.Without(func(id petri.ID) bool { return id == "r0" })
		net.Places = append(net.Places, petri.Place{Node: petri.Node{ID: "unused"}, Tokens: 1})
	}
	return testnet.Shuffled(rng, net)
}

func TestCDRunAndMaxPrimeNeverDecline(t *testing.T) {
	for _, policy := range []Policy{cdRunPolicy{}, maxPrimePolicy{}} {
		controlled := 0
		for seed := range 400 {
			net := anyCell(seed)
			s, err := supervise(t, net, policy)
			if err != nil {
				t.Fatalf("%v in\n%s", err, testnet.Text(net))
			}
			confirm(t, s)
			controlled += min(1, len(s.Monitors))
		}
		if controlled < 200 {
			t.Errorf("%s controlled only %d cells", policy.Name(), controlled)
		}
	}
}

func TestEveryRankingIsLiveAndProvedSo(t *testing.T) {
	for seed := range 1000 {
		rules := testnet.Compile(t, anyCell(seed))
		c, err := cell.Recognize(rules)
		if err != nil {
			t.Fatal(err)
		}
		net, err := withMonitors(rules, "", newRunDesign(c).constraints(testnet.Seeded(seed).Perm(len(c.Resources))))
		if err != nil {
			t.Fatal(err)
		}
		if c, err = cell.Recognize(testnet.Compile(t, net)); err != nil {
			t.Fatal(err)
		}
		proof, err := liveness.Decide(t.Context(), c, liveness.Limits{Nodes: 1})
		if space := testnet.Explore(t, net, 2000); err != nil || proof.Live != petri.Yes || space != nil && !space.Live {
			t.Fatalf("the proof is %v, %v for\n%s", proof.Live, err, testnet.Text(net))
		}
	}
}

func TestCDRunFindsGoodRankings(t *testing.T) {
	for name, least := range map[string]int64{"ezpeleta": 4500, "uzam": 100} {
		s, err := supervise(t, testnet.Reference(t, name), cdRunPolicy{})
		if err != nil {
			t.Fatal(err)
		}
		if confirm(t, s); s.After.Markings < least {
			t.Errorf("%s keeps %d markings; want %d", name, s.After.Markings, least)
		}
	}
}

func largeCell() *petri.Net {
	return testnet.RandomCell(testnet.Seeded(1), testnet.CellShape{
		Parts: 20, MinLength: 10, Length: 12, Alternatives: 1, Resources: 50, Capacity: 4, Weight: 2, Holds: 2, Jobs: 5,
	})
}

func TestLargeCellsAreProvedLiveWithoutListing(t *testing.T) {
	net := largeCell()
	for _, policy := range []Policy{cdRunPolicy{}, maxPrimePolicy{}} {
		s, err := supervise(t, net, policy)
		if err != nil {
			t.Fatal(err)
		}
		if len(net.Places) < 300 || s.Before.Live != petri.No || s.After.Live != petri.Yes || !s.After.ByProgram || s.After.Markings != 0 {
			t.Errorf("%s on %d places: %+v, then %+v", policy.Name(), len(net.Places), s.Before, s.After)
		}
	}
}

func tookFallback(s *Supervisor) bool {
	return slices.ContainsFunc(s.Working[0].Points, func(p Point) bool { return p.Tag == "fallback" })
}

func TestMaxPrimeBranches(t *testing.T) {
	const fallback = 0
	for name, want := range map[string]int64{"zhu": 1036, "xu-small": 1232, "uzam": fallback, "yan-cell": fallback} {
		s, err := supervise(t, testnet.Reference(t, name), maxPrimePolicy{})
		if err != nil {
			t.Fatal(err)
		}
		if confirm(t, s); tookFallback(s) != (want == fallback) || want != fallback && s.After.Markings != want {
			t.Errorf("%s keeps %d markings after %+v", name, s.After.Markings, s.Working[0])
		}
	}
	rules := testnet.Compile(t, testnet.Reference(t, "zhu"))
	s, err := Supervise(t.Context(), rules, Request{Policy: maxPrimePolicy{}}, Limits{Siphons: structure.Limits{Siphons: 2}})
	if err != nil || !tookFallback(s) {
		t.Fatalf("with too many siphons: %+v, %v", s, err)
	}
	confirm(t, s)
}

func BenchmarkCDRunOnALargeCell(b *testing.B) {
	rules := testnet.Compile(b, largeCell())
	for b.Loop() {
		if s, err := Supervise(b.Context(), rules, Request{Policy: cdRunPolicy{}}, Limits{}); err != nil || s.After.Live != petri.Yes {
			b.Fatal(s, err)
		}
	}
	b.ReportMetric(float64(len(rules.Net.Places)), "places")
}
