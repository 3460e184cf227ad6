package engine

import (
	"fmt"
	"testing"

	"github.com/sluice-petri/sluice/engine/internal/testnet"
	"github.com/sluice-petri/sluice/engine/petri"
)

func TestBothSearchesGiveTheSameAnalysis(t *testing.T) {
	nets := []*petri.Net{testnet.Reference(t, "ezpeleta"), testnet.Reference(t, "partial-deadlock"), {}}
	for seed := range 200 {
		nets = append(nets, testnet.RandomNet(testnet.Seeded(seed), testnet.NetShape{Conservative: true, Inhibitors: true, Resets: true}))
	}
	for _, net := range nets {
		var answers []string
		for _, search := range []Search{Explicit, Symbolic} {
			a, err := Analyze(t.Context(), net, Options{Search: search})
			if err != nil || a.Engine != search {
				t.Fatalf("got %+v, %v", a, err)
			}
			answers = append(answers, fmt.Sprintln(a.States, a.Edges, a.Dead, a.Legal, a.FirstBad, a.Deadlock, a.Live, a.Reversible, a.Places, a.Transitions))
		}
		if answers[0] != answers[1] {
			t.Fatalf("got %q for\n%s", answers, testnet.Text(net))
		}
	}
}

func TestTheEngineChoosesItsSearch(t *testing.T) {
	for seats, want := range map[int]string{5: "explicit 243 yes", 30: "symbolic 205891132094649 yes"} {
		net := testnet.Philosophers(t, seats)
		a, err := Analyze(t.Context(), net, Options{})
		if err != nil || fmt.Sprintf("%s %s %s", a.Engine, a.States, a.Deadlock) != want || len(a.Witness) != seats || a.Stopped != "" {
			t.Errorf("got %+v, %v", a, err)
		}
		if count, err := States(t.Context(), net, Options{}); err != nil || count.States != a.States || count.Engine != a.Engine {
			t.Errorf("got %+v, %v", count, err)
		}
	}
}
