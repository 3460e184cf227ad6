package figure

import (
	"math"
	"testing"

	"github.com/sluice-petri/sluice/engine/petri"
)

func TestArcsRunFromRimToRim(t *testing.T) {
	place, transition := petri.Point{}, petri.Point{X: 100}
	for kind, want := range map[petri.ArcKind][2]string{
		petri.Input:     {"M19.5 0L78.5 0", "M86.5 0L78.5 -3.5L78.5 3.5Z"},
		petri.Output:    {"M86.5 0L27.5 0", "M19.5 0L27.5 3.5L27.5 -3.5Z"},
		petri.Inhibitor: {"M19.5 0L78.5 0", "M86.5 0A4 4 0 0 0 78.5 0A4 4 0 0 0 86.5 0Z"},
	} {
		shape := ArcOf(petri.Arc{Kind: kind}, place, transition, 0)
		if got := [2]string{shape.Line(), shape.Head()}; got != want {
			t.Errorf("%s: got %q, want %q", kind, got, want)
		}
	}
}

func TestArcBetweenNodesOnOneSpot(t *testing.T) {
	shape := ArcOf(petri.Arc{Kind: petri.Input, Bends: []petri.Point{{}}}, petri.Point{}, petri.Point{}, 0)
	for _, p := range append(shape.Points, shape.WeightAt()) {
		if math.IsNaN(p.X + p.Y) {
			t.Fatalf("got %v", shape)
		}
	}
}

func TestOppositeArcsBowApart(t *testing.T) {
	net := &petri.Net{Arcs: []petri.Arc{{Kind: petri.Input}, {Kind: petri.Output}, {Kind: petri.Input, Place: 1}}}
	bows := Bows(net)
	middle := func(i int) float64 {
		return ArcOf(net.Arcs[i], petri.Point{}, petri.Point{X: 100}, bows[i]).Points[1].Y
	}
	if middle(0)*middle(1) >= 0 || bows[2] != 0 {
		t.Errorf("bows are %v", bows)
	}
}

func TestTokensFitTheirPlace(t *testing.T) {
	for count := range int64(mostDots + 1) {
		dots := TokensOf(count).Dots
		if int64(len(dots)) != count {
			t.Errorf("%d tokens show as %d dots", count, len(dots))
		}
		for i, dot := range dots {
			if length(dot)+DotRadius > PlaceRadius || i > 0 && length(dot.Sub(dots[i-1])) < 2*DotRadius {
				t.Errorf("%d tokens: dots at %v", count, dots)
			}
		}
	}
	if got := TokensOf(12).Text; got != "12" {
		t.Errorf("12 tokens show as %q", got)
	}
}

func TestBoundsHoldNamesAndBends(t *testing.T) {
	net := &petri.Net{
		Places: []petri.Place{{Node: petri.Node{ID: "机床", LabelAt: petri.Point{X: 50}}}},
		Arcs:   []petri.Arc{{Bends: []petri.Point{{Y: -70}}}},
	}
	if got, want := Bounds(net), (Box{petri.Point{X: -18, Y: -70}, petri.Point{X: 63, Y: 18}}); got != want {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestNumber(t *testing.T) {
	for x, want := range map[float64]string{1.006: "1.01", 20: "20", -0.001: "0"} {
		if got := Number(x); got != want {
			t.Errorf("Number(%v) = %q, want %q", x, got, want)
		}
	}
}
