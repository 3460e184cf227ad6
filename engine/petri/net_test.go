package petri_test

import (
	"math"
	"testing"

	"github.com/sluice-petri/sluice/engine/internal/testnet"
	"github.com/sluice-petri/sluice/engine/petri"
)

func TestCloneSharesNothingThatIsEdited(t *testing.T) {
	net := testnet.Build(t, "p=1; t: p -> q")
	net.Arcs[0].Bends = []petri.Point{{X: 1}}
	c := net.Clone()
	c.Places[0].Tokens, c.Transitions[0].Name, c.Arcs[0].Bends[0].X, c.Arcs[1].Weight = 9, "new", 9, 9
	if net.Places[0].Tokens != 1 || net.Transitions[0].Name != "" || net.Arcs[0].Bends[0].X != 1 || net.Arcs[1].Weight != 1 {
		t.Errorf("the original changed: %+v", net)
	}
}

func TestWithoutKeepsTheOtherArcsOnTheirNodes(t *testing.T) {
	const whole = "a=1 b=2 c=3 \nt: a b -> c\nu: c -> b"
	net := testnet.Build(t, whole)
	for drop, want := range map[petri.ID]string{
		"a":    "b=2 c=3 \nt: b -> c\nu: c -> b",
		"t":    "a=1 b=2 c=3 \nu: c -> b",
		"arc2": "a=1 b=2 c=3 \nt: a -> c\nu: c -> b",
	} {
		if got := testnet.Text(net.Without(func(id petri.ID) bool { return id == drop })); got != want {
			t.Errorf("without %s: got\n%s\nwant\n%s", drop, got, want)
		}
	}
	net.Places[1].Monitor = &petri.Monitor{}
	if got := testnet.Text(net.Plant()); got != "a=1 c=3 \nt: a -> c\nu: c ->" || testnet.Text(net) != whole {
		t.Errorf("the plant is\n%s\nof\n%s", got, testnet.Text(net))
	}
}

func TestDrawn(t *testing.T) {
	net := testnet.Build(t, "t: p -> q")
	if net.Drawn() {
		t.Error("nodes on one spot count as drawn")
	}
	net.Transitions[0].At.Y = 40
	if !net.Drawn() || !testnet.Build(t, "p=1").Drawn() {
		t.Error("nodes apart, or a single node, do not count as drawn")
	}
}

func TestNewIDsAvoidIDsAndNames(t *testing.T) {
	net := testnet.Build(t, "t: p1 -> p3")
	net.Transitions[0].Name = "p2"
	ids := net.IDSource()
	if got := [...]petri.ID{ids.Next("p"), ids.Next("p"), ids.Next("arc")}; got != [...]petri.ID{"p4", "p5", "arc3"} {
		t.Errorf("got %v", got)
	}
}

func TestInequalityUsesNames(t *testing.T) {
	net := testnet.Build(t, "a=0 b=0")
	net.Places[0].Name = "M1"
	for want, terms := range map[string][]petri.Term{
		"0 ≤ 4":                       nil,
		"2 M1 + b ≤ 4":                {{Place: "a", Weight: 2}, {Place: "b", Weight: 1}},
		"−M1 − 3 gone ≤ 4":            {{Place: "a", Weight: -1}, {Place: "gone", Weight: -3}},
		"−9223372036854775808 M1 ≤ 4": {{Place: "a", Weight: math.MinInt64}},
	} {
		if got := net.Inequality(&petri.Monitor{Terms: terms, Bound: 4}); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
