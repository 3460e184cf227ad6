package figure

import (
	"math"
	"strconv"
	"strings"

	"github.com/sluice-petri/sluice/engine/petri"
)

const (
	headLength   = 8.0
	headWidth    = 7.0
	ringRadius   = 4.0
	nodeGap      = 1.5
	cornerRadius = 14.0
	bowDepth     = 11.0
	weightShare  = 0.3
	weightOffset = 9.0
)

// An Arc is the shape of an arc.
type Arc struct {
	Kind petri.ArcKind
	// Points runs from the source's rim through the bends to the target's rim.
	Points []petri.Point
}

// Bows returns, for each arc of n, how far its middle is pushed aside so that
// straight arcs between the same two nodes do not cover each other.
func Bows(n *petri.Net) []float64 {
	type pair struct {
		place      petri.PlaceIndex
		transition petri.TransitionIndex
	}
	total, seen := map[pair]int{}, map[pair]int{}
	for _, a := range n.Arcs {
		if len(a.Bends) == 0 {
			total[pair{a.Place, a.Transition}]++
		}
	}
	bows := make([]float64, len(n.Arcs))
	for i, a := range n.Arcs {
		if key := (pair{a.Place, a.Transition}); len(a.Bends) == 0 {
			bows[i] = float64(2*seen[key]+1-total[key]) * bowDepth
			seen[key]++
		}
	}
	return bows
}

// ArcOf returns the shape of a between a place and a transition with the given centres.
func ArcOf(a petri.Arc, place, transition petri.Point, bow float64) Arc {
	bends := a.Bends
	if bow != 0 {
		middle := place.Add(transition).Scale(0.5)
		bends = []petri.Point{middle.Add(normal(unit(transition.Sub(place))).Scale(bow))}
	}
	from, to, fromRim, toRim := place, transition, placeRim, transitionRim
	if a.Kind == petri.Output {
		from, to, fromRim, toRim = transition, place, transitionRim, placeRim
	}
	points := append(append(append(make([]petri.Point, 0, len(bends)+2), from), bends...), to)
	last := len(points) - 1
	points[0], points[last] = fromRim(from, points[1]), toRim(to, points[last-1])
	return Arc{Kind: a.Kind, Points: points}
}

func placeRim(centre, toward petri.Point) petri.Point {
	return centre.Add(unit(toward.Sub(centre)).Scale(PlaceRadius + nodeGap))
}

func transitionRim(centre, toward petri.Point) petri.Point {
	d := unit(toward.Sub(centre))
	return centre.Add(d.Scale((TransitionSide/2 + nodeGap) / max(math.Abs(d.X), math.Abs(d.Y))))
}

// tip returns the end of the arc and the direction in which it arrives.
func (a Arc) tip() (at, direction petri.Point) {
	last := len(a.Points) - 1
	return a.Points[last], unit(a.Points[last].Sub(a.Points[last-1]))
}

// Line returns SVG path data for the arc up to its head, with rounded corners.
func (a Arc) Line() string {
	var d strings.Builder
	d.WriteString("M" + pair(a.Points[0]))
	for i := 1; i < len(a.Points)-1; i++ {
		corner := a.Points[i]
		in, out := a.Points[i-1].Sub(corner), a.Points[i+1].Sub(corner)
		radius := min(cornerRadius, length(in)/2, length(out)/2)
		d.WriteString("L" + pair(corner.Add(unit(in).Scale(radius))))
		d.WriteString("Q" + pair(corner) + " " + pair(corner.Add(unit(out).Scale(radius))))
	}
	tip, direction := a.tip()
	d.WriteString("L" + pair(tip.Sub(direction.Scale(headLength))))
	return d.String()
}

// Head returns SVG path data for the arc's end: an arrow, a ring for an
// inhibitor, or two arrows for a reset.
func (a Arc) Head() string {
	tip, direction := a.tip()
	base := tip.Sub(direction.Scale(headLength))
	switch a.Kind {
	case petri.Inhibitor:
		halfRing := "A" + Number(ringRadius) + " " + Number(ringRadius) + " 0 0 0 "
		return "M" + pair(tip) + halfRing + pair(base) + halfRing + pair(tip) + "Z"
	case petri.Reset:
		return arrow(tip, direction) + arrow(base, direction)
	}
	return arrow(tip, direction)
}

func arrow(tip, direction petri.Point) string {
	base, side := tip.Sub(direction.Scale(headLength)), normal(direction).Scale(headWidth/2)
	return "M" + pair(tip) + "L" + pair(base.Add(side)) + "L" + pair(base.Sub(side)) + "Z"
}

// WeightAt returns the centre of the arc's weight, beside its longest stretch. It
// lies nearer the place, since the middle is where arcs tend to cross.
func (a Arc) WeightAt() petri.Point {
	from, to := a.Points[0], a.Points[1]
	for i := 2; i < len(a.Points); i++ {
		if length(a.Points[i].Sub(a.Points[i-1])) > length(to.Sub(from)) {
			from, to = a.Points[i-1], a.Points[i]
		}
	}
	share := weightShare
	if a.Kind == petri.Output {
		share = 1 - weightShare
	}
	return from.Add(to.Sub(from).Scale(share)).Add(normal(unit(to.Sub(from))).Scale(weightOffset))
}

// Number writes a coordinate to two decimals, without trailing zeros.
func Number(x float64) string {
	return strconv.FormatFloat(math.Round(x*100)/100+0, 'f', -1, 64)
}

func pair(p petri.Point) string { return Number(p.X) + " " + Number(p.Y) }
