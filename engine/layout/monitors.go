package layout

import (
	"cmp"
	"math"
	"slices"

	"github.com/sluice-petri/sluice/engine/figure"
	"github.com/sluice-petri/sluice/engine/petri"
)

const (
	laneGap     = 80.0
	monitorStep = 64.0
	// leastLane is the height that the lane may take beside a flat drawing.
	leastLane = 3 * monitorStep
)

// PlaceMonitors puts the added places in a lane to the right of the rest of the
// drawing, in the order of their transitions' heights, and moves nothing else.
// When one file of them would be taller than the net, they are staggered in several.
// Their arcs bend around what lies in the way.
func PlaceMonitors(net *petri.Net, added []petri.PlaceIndex) {
	if len(added) == 0 {
		return
	}
	heights, isAdded := map[petri.PlaceIndex][]float64{}, map[petri.ID]bool{}
	widest := 0.0
	for _, p := range added {
		isAdded[net.Places[p].ID] = true
		widest = max(widest, figure.LabelBox(net.Places[p].Node).Size().X)
	}
	for i, a := range net.Arcs {
		if isAdded[net.Places[a.Place].ID] {
			heights[a.Place] = append(heights[a.Place], net.Transitions[a.Transition].At.Y)
			net.Arcs[i].Bends = nil
		}
	}
	rest := figure.Bounds(net.Without(func(id petri.ID) bool { return isAdded[id] }))
	top := math.Ceil(rest.Min.Y + figure.PlaceRadius)
	span := max(leastLane, math.Floor(rest.Max.Y-figure.PlaceRadius)-top)
	wanted := func(p petri.PlaceIndex) float64 {
		sum := 0.0
		for _, y := range heights[p] {
			sum += y
		}
		return sum / float64(max(1, len(heights[p])))
	}
	order := slices.Clone(added)
	slices.SortStableFunc(order, func(a, b petri.PlaceIndex) int { return cmp.Compare(wanted(a), wanted(b)) })

	last := float64(len(order) - 1)
	files := max(1, int(math.Ceil(last*monitorStep/span)))
	step := monitorStep / float64(files)
	ys := make([]float64, len(order))
	for i, p := range order {
		ys[i] = wanted(p)
	}
	spread(ys, step)
	fileWidth := math.Ceil(2*figure.PlaceRadius + widest + 3*labelGap)
	for i, p := range order {
		node := &net.Places[p].Node
		y := min(max(ys[i], top+step*float64(i)), top+span-step*(last-float64(i)))
		node.At = snap(petri.Point{X: rest.Max.X + laneGap + fileWidth*float64(i%files), Y: y}, 1)
		node.LabelAt = petri.Point{X: math.Round(figure.PlaceRadius + labelGap + figure.LabelBox(*node).Size().X/2)}
	}
	steerArcs(net, isAdded)
}
