package engine_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/sluice-petri/sluice/engine"
	"github.com/sluice-petri/sluice/engine/internal/testnet"
	"github.com/sluice-petri/sluice/engine/petri"
)

func reached(t *testing.T, net *petri.Net, text string, memory int64) *engine.Reachability {
	t.Helper()
	conditions, err := net.ParseLimits(text)
	if err != nil {
		t.Fatal(err)
	}
	r, err := engine.Reach(t.Context(), net, conditions, engine.Options{MemoryLimit: memory})
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func TestReachSaysWhatItRestsOn(t *testing.T) {
	for _, c := range []struct {
		net, conditions string
		reachable       petri.Verdict
		steps           int
		evidence        string
	}{
		{"p=1; t: p -> q", "p = 1", petri.Yes, 0, "initial marking"},
		{"p=1; t: p -> q", "p + q = 2", petri.No, 0, "whole state space of 2 markings"},
		{"t: -> p", "p = 70000", petri.Yes, 70_000, "none is shorter"},
		{"t: -> p q", "p > q", petri.No, 0, "state equation"},
		{"t: -> p*2", "p = 7", petri.No, 0, "state equation"},
		{"t: -> p; u: key -> key q", "q >= 1", petri.No, 0, "reachability tree"},
		{"t: -> p q; u: key -> key p", "p > q", petri.Unknown, 0, "neither"},
	} {
		r := reached(t, testnet.Build(t, c.net), c.conditions, 8<<20)
		if r.Reachable != c.reachable || len(r.Witness) != c.steps || !strings.Contains(r.Evidence, c.evidence) || (r.Stopped != "") != (c.reachable == petri.Unknown) {
			t.Errorf("%s, %s: %s %s", c.net, c.conditions, r.Summary, r.Evidence)
		}
	}
}

func TestReachRefusesAnUnknownPlace(t *testing.T) {
	conditions := []petri.Limit{{Terms: []petri.Term{{Place: "gone", Weight: 1}}}}
	if _, err := engine.Reach(t.Context(), testnet.Build(t, "p=1"), conditions, engine.Options{}); err == nil || !strings.Contains(err.Error(), "gone") {
		t.Errorf("got %v", err)
	}
}

func TestReachAgreesWithBruteForce(t *testing.T) {
	verdicts := map[petri.Verdict]int{}
	for seed := range 400 {
		net, least, exactly := anyRandomNet(seed), int64(seed%7), int64(seed/7%3)
		text := fmt.Sprintf("2 %s - %s >= %d, %s = %d", net.Places[0].ID, net.Places[1].ID, least, net.Places[2].ID, exactly)
		meets := func(m petri.Marking) bool { return 2*m[0]-m[1] >= least && m[2] == exactly }
		r, near := reached(t, net, text, 1<<18), testnet.Nearest(t, net, 500)
		verdicts[r.Reachable]++
		first := slices.IndexFunc(near.Markings, meets)
		if first >= 0 && (r.Reachable != petri.Yes || len(r.Witness) != near.Depth[first]) || r.Reachable == petri.Yes && !meets(endOf(t, net, r.Witness)) {
			t.Fatalf("%s, %s: got %+v", testnet.Text(net), text, r)
		}
	}
	t.Log(verdicts)
	if verdicts[petri.Yes] < 50 || verdicts[petri.No] < 50 {
		t.Error("too few verdicts")
	}
}
