package game

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/sluice-petri/sluice/engine/petri"
)

// counters returns a net in which each transition counts its firings in a place.
func counters(t interface{ Fatal(...any) }) *petri.Rules {
	rules, err := (&petri.Net{
		Places:      []petri.Place{{Node: petri.Node{ID: "p"}}, {Node: petri.Node{ID: "q"}}},
		Transitions: []petri.Transition{{Node: petri.Node{ID: "a"}}, {Node: petri.Node{ID: "b"}}},
		Arcs:        []petri.Arc{{Kind: petri.Output, Weight: 1}, {Kind: petri.Output, Place: 1, Transition: 1, Weight: 1}},
	}).Compile()
	if err != nil {
		t.Fatal(err)
	}
	return rules
}

func TestTheMarkingIsAlwaysThatOfTheStepsTaken(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := New(counters(t))
		for range 8 {
			transition := petri.TransitionIndex(rapid.IntRange(0, 1).Draw(t, "transition"))
			for range rapid.IntRange(0, 2*checkpointGap).Draw(t, "firings") {
				if err := g.Fire(transition); err != nil {
					t.Fatal(err)
				}
			}
			g.Seek(rapid.IntRange(-1, len(g.Steps())+1).Draw(t, "position"))
			want := petri.Marking{0, 0}
			for _, step := range g.Steps()[:g.Position()] {
				want[step]++
			}
			if !slices.Equal(g.Marking(), want) {
				t.Fatalf("at step %d the marking is %v, want %v", g.Position(), g.Marking(), want)
			}
		}
	})
}

func TestLoadNamesTheBadStep(t *testing.T) {
	_, err := Load(counters(t), []petri.ID{"a", "c"})
	if err == nil || err.Error() != "step 2: the net has no transition c" {
		t.Errorf("got %v", err)
	}
}

func TestASequenceSurvivesBeingText(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		rules := counters(t)
		name := rapid.OneOf(rapid.String(), rapid.SampledFrom([]string{"a", "b", "x y", `"`, "->"}))
		for i := range rules.Net.Transitions {
			rules.Net.Transitions[i].Name = name.Draw(t, "name")
		}
		want := rapid.SliceOf(rapid.SampledFrom([]petri.ID{"a", "b"})).Draw(t, "sequence")
		g, err := Load(rules, want)
		if err != nil {
			t.Fatal(err)
		}
		if got, err := Parse(rules.Net, g.Text()); err != nil || !slices.Equal(got, want) {
			t.Fatalf("%q reads as %v, %v", g.Text(), got, err)
		}
	})
}
