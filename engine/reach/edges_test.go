package reach

import (
	"slices"
	"testing"

	"github.com/sluice-petri/sluice/engine/internal/testnet"
	"github.com/sluice-petri/sluice/engine/petri"
)

// The nets are large enough for shortcuts, batches and tables, none of which may change the order.
func TestNumbersStatesAsThePlainestSearchDoes(t *testing.T) {
	nets := []*petri.Net{testnet.Kanban(t, 2), testnet.FMS(t, 2), testnet.Philosophers(t, 7), testnet.Reference(t, "uzam")}
	for seed := range 80 {
		shape := testnet.NetShape{Places: 7, Transitions: 12, Tokens: 3, Weight: 1 + seed%2, Conservative: true, Inhibitors: seed%3 == 0, Resets: seed%5 == 0}
		if seed%20 == 1 {
			shape.Places, shape.Transitions = 8, 70
		}
		net := testnet.RandomNet(testnet.Seeded(seed), shape)
		if seed%4 < 2 {
			net = padded(net, seed)
		}
		nets = append(nets, net)
	}
	large := 0
	for _, net := range nets {
		g, _, err := Build(t.Context(), testnet.Compile(t, net), Limits{Markings: 6_000})
		if err != nil {
			t.Fatal(err)
		}
		if g == nil {
			continue
		}
		want, m := testnet.Explore(t, net, g.Len()), net.Initial()
		if want == nil || len(want.Markings) != g.Len() {
			t.Fatalf("%d is the wrong number of markings:\n%s", g.Len(), testnet.Text(net))
		}
		same := func(a Edge, b testnet.Edge) bool {
			return int(a.Transition) == int(b.Transition) && int(a.State) == b.To
		}
		for s, marking := range want.Markings {
			if !slices.Equal(g.Marking(State(s), m), marking) || !slices.EqualFunc(g.From(State(s)), want.Next[s], same) {
				t.Fatalf("state %d differs:\n%s", s, testnet.Text(net))
			}
		}
		if compare(t, net, DefaultMemory); t.Failed() {
			t.Fatal(testnet.Text(net))
		}
		if g.markings.enabling != nil {
			large++
		}
	}
	if large < 20 {
		t.Errorf("only %d nets were large enough for tables", large)
	}
}
