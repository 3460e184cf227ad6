package reach

import (
	"fmt"
	"testing"

	"github.com/sluice-petri/sluice/engine/internal/testnet"
	"github.com/sluice-petri/sluice/engine/petri"
)

func TestGrowthThatEndsIsNoPump(t *testing.T) {
	for text, markings := range map[string]int64{
		"t: !p*100000 -> p":                        100_001,
		"t: ~p -> p*5":                             2,
		"a=1; t: a -> b p; u: b !p*500 -> a":       1000,
		"a=1; t: a -> b p*2; u: b ~p -> a p":       4,
		"fuel=300000; t: fuel -> ash*3":            300_001,
		"t: !p*3 -> p q; u: p*3 q*3 -> ; v: r -> ": 4,
	} {
		if s := explore(t, testnet.Build(t, text), Limits{}); s.Bounded() != petri.Yes || s.Markings() != markings {
			t.Errorf("%q: bounded %s with %d markings, want %d", text, s.Bounded(), s.Markings(), markings)
		}
	}
}

func TestFindsPumps(t *testing.T) {
	ring := "r0=1; last: r997 -> r0 heap"
	for i := range 997 {
		ring += fmt.Sprintf("; t%d: r%d -> r%d", i, i, i+1)
	}
	for name, text := range map[string]string{
		"source":                  "t: -> p",
		"long loop":               ring,
		"deep":                    "fuel=50000; burn: fuel -> ash; start: ash*50000 -> on; t: on -> on p",
		"deep and wide":           "x=60 y=60 z=60; a: x -> done; b: y -> done; c: z -> done; start: done*180 -> on; t: on -> on p",
		"beside an inhibitor":     "t: !q -> p",
		"beside a reset":          "q=4; t: ~q -> p q",
		"once a count has capped": "t: !q*400 -> q; u: q*400 -> q*400 p",
		"heavy":                   "t: -> p*100000000000000000",
	} {
		net := testnet.Build(t, text)
		s := explore(t, net, Limits{Memory: 64 << 20})
		if s.Pump() == nil || s.Stopped() != nil {
			t.Errorf("%s: no pump in %d markings: %v", name, s.Markings(), s.Stopped())
			continue
		}
		checkPump(t, testnet.Compile(t, net), s)
	}
}

func TestDeadlockBehindAPump(t *testing.T) {
	s := explore(t, testnet.Build(t, "on=1; mine: on -> on coin; quit: on coin*30 -> "), Limits{})
	if s.Bounded() != petri.No || s.Deadlock() != petri.Yes || len(s.Witness()) != 31 || s.Live() != petri.No || s.Reversible() != petri.No {
		t.Errorf("bounded %s, deadlock %s by %v, live %s", s.Bounded(), s.Deadlock(), s.Witness(), s.Live())
	}
}

func TestReplayRefusesFalseEvidence(t *testing.T) {
	type sequence = []petri.TransitionIndex
	pump := &Pump{Loop: sequence{0}, Places: []petri.PlaceIndex{0}}
	for text, s := range map[string]*Space{
		"t: !p*2 -> p":   {pump: pump},
		"t: ~p -> p":     {pump: pump},
		"p=2; t: p -> q": {pump: pump},
		"p=3; t: p -> q": {witness: sequence{0}},
		"t: p -> q":      {witness: sequence{0}},
		"p=1; t: p -> p": {jam: &Jam{Stuck: sequence{0}}},
	} {
		if s.replay(testnet.Compile(t, testnet.Build(t, text))) == nil {
			t.Errorf("%q: false evidence passed", text)
		}
	}
}
