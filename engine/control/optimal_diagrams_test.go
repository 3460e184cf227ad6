package control

import (
	"fmt"
	"slices"
	"testing"

	"github.com/sluice-petri/sluice/engine/cell"
	"github.com/sluice-petri/sluice/engine/internal/separate"
	"github.com/sluice-petri/sluice/engine/internal/testnet"
	"github.com/sluice-petri/sluice/engine/petri"
	"github.com/sluice-petri/sluice/engine/reach"
)

func sorted(points []separate.Point) string {
	return fmt.Sprint(slices.SortedFunc(slices.Values(points), slices.Compare))
}

func TestDiagramsGiveTheSameTaskAsListing(t *testing.T) {
	nets := []*petri.Net{testnet.Reference(t, "ezpeleta"), testnet.Reference(t, "no-linear-optimum")}
	for seed := range 120 {
		nets = append(nets, mixedCell(seed))
	}
	for _, net := range nets {
		p := &problem{given: net, rules: testnet.Compile(t, net), policy: optimalPolicy{}}
		c, err := cell.Recognize(p.rules)
		if err != nil {
			t.Fatal(err)
		}
		listed, err := findTask(t.Context(), p)
		if err != nil {
			t.Fatal(err)
		}
		drawn, err := diagramTask(t.Context(), p, c)
		if err != nil {
			t.Fatal(err)
		}
		if drawn.safe != listed.safe || listed.size == listed.safe &&
			(sorted(drawn.points.Keep) != sorted(listed.points.Keep) || sorted(drawn.points.Cut) != sorted(listed.points.Cut)) {
			t.Fatalf("the tasks differ for\n%s", testnet.Text(net))
		}
		s, err := p.adopt(t.Context(), drawn.propose(p, nil))
		if err != nil {
			t.Fatal(err)
		}
		checked, decided := checkByDiagrams(t.Context(), testnet.Compile(t, s.Net), reach.Limits{})
		if len(s.Monitors) > 0 && (s.After.Markings != drawn.size || !decided || checked.Live != petri.Yes || checked.Markings != drawn.size) {
			t.Fatalf("to keep %d: listing gives %+v, and diagrams %+v", drawn.size, s.After, checked)
		}
	}
}

func TestOptimalWithoutListing(t *testing.T) {
	t.Parallel()
	net := testnet.Reference(t, "ezpeleta-large")
	s, err := supervise(t, net, nil)
	if err != nil {
		t.Fatal(err)
	}
	if s.Policy != "optimal" || s.After.Live != petri.Yes || !s.After.ByDiagrams || s.After.Markings != s.Before.Legal || s.After.Markings < 100_000_000 || !s.Fewest {
		t.Errorf("%s gave %d monitors: %+v", s.Policy, len(s.Monitors), s.After)
	}
}
