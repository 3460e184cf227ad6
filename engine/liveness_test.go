package engine

import (
	"context"
	"errors"
	"slices"
	"testing"

	"github.com/sluice-petri/sluice/engine/cell"
	"github.com/sluice-petri/sluice/engine/internal/testnet"
	"github.com/sluice-petri/sluice/engine/petri"
)

func TestLivenessOnThePitfalls(t *testing.T) {
	jammed, err := Liveness(t.Context(), testnet.Reference(t, "partial-deadlock"), Options{})
	if err != nil || jammed.Live != petri.No || len(jammed.Witness) == 0 || len(jammed.Siphon.Thieves) == 0 || len(jammed.Marking) == 0 {
		t.Errorf("partial-deadlock: %+v, %v", jammed, err)
	}
	live, err := Liveness(t.Context(), testnet.Reference(t, "spurious-siphon"), Options{})
	if err != nil || live.Live != petri.Yes || live.Witness != nil || live.Siphon != nil {
		t.Errorf("spurious-siphon: %+v, %v", live, err)
	}
}

func TestLivenessNeedsACell(t *testing.T) {
	net := testnet.Build(t, "a=1; t1: a -> b")
	_, decided := Liveness(t.Context(), net, Options{})
	_, written := LivenessProgram(net)
	for _, err := range []error{decided, written} {
		if _, ok := errors.AsType[*cell.Error](err); !ok {
			t.Errorf("got %v", err)
		}
	}
}

func TestAnalyzeFallsBackOnTheProgram(t *testing.T) {
	var live, dead, jammed int
	for seed := range 300 {
		net := testnet.RandomCell(testnet.Seeded(seed), testnet.CellShape{Parts: 3, Resources: 5, Capacity: 2, Weight: 1 + seed%2, Jobs: 2})
		space := testnet.Explore(t, net, 3000)
		if space == nil {
			continue
		}
		a, err := Analyze(t.Context(), net, Options{MemoryLimit: 1})
		if err != nil {
			t.Fatal(err)
		}
		wrong := func(got petri.Verdict, want bool) bool { return got != petri.Unknown && (got == petri.Yes) != want }
		if a.States != "" || a.Bounded != petri.Yes || slices.Contains([]petri.Verdict{a.Live, a.Reversible}, petri.Unknown) ||
			wrong(a.Live, space.Live) || wrong(a.Reversible, space.Reversible) || wrong(a.Deadlock, space.Dead > 0) {
			t.Fatalf("got %+v for\n%s", a, testnet.Text(net))
		}
		for i, transition := range a.Transitions {
			if wrong(transition.Live, space.Lives[i]) || wrong(transition.Fires, space.Fires[i]) {
				t.Fatalf("got %+v in\n%s", transition, testnet.Text(net))
			}
		}
		switch {
		case a.Live == petri.Yes:
			live++
		case a.Witness != nil && a.Jam == nil && len(a.Guilty) > 0:
			dead++
		case a.Witness == nil && a.Jam != nil && len(a.Guilty)+len(a.Jam.Blocking) > 0:
			jammed++
		default:
			t.Fatalf("no evidence in %+v for\n%s", a, testnet.Text(net))
		}
	}
	if min(live, dead, jammed) < 5 {
		t.Errorf("only %d live, %d dead and %d jammed", live, dead, jammed)
	}
}

func TestAnalyzeDoesNotFallBackAfterACancel(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if a, err := Analyze(ctx, testnet.Reference(t, "ezpeleta-large"), Options{}); err != nil || a.Live != petri.Unknown || a.Bounded != petri.Unknown {
		t.Errorf("got %+v, %v", a, err)
	}
}

func TestControlProvesALargeCellByTheProgram(t *testing.T) {
	large := testnet.RandomCell(testnet.Seeded(1), testnet.CellShape{Parts: 10, MinLength: 9, Length: 10, Resources: 12, Capacity: 4, Jobs: 20})
	s, err := Control(t.Context(), large, ControlOptions{Policy: "cd-run"}, Options{})
	if err != nil || s.Live != petri.Yes || s.Proof != ProgramProof || s.States != "" || s.Legal != "" {
		t.Errorf("got %+v, %v", s, err)
	}
}
