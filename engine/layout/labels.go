package layout

import (
	"context"
	"math"

	"github.com/sluice-petri/sluice/engine/figure"
	"github.com/sluice-petri/sluice/engine/internal/clock"
	"github.com/sluice-petri/sluice/engine/petri"
)

const labelGap = 5.0

// labelSides lists the directions in which a name may lie, the favourite first.
var labelSides = []petri.Point{
	{X: 1}, {X: -1}, {X: 1, Y: -0.5}, {X: -1, Y: -0.5}, {X: 1, Y: 0.5}, {X: -1, Y: 0.5}, {Y: -1}, {Y: 1},
	{X: 1, Y: -1}, {X: -1, Y: -1}, {X: 1, Y: 1}, {X: -1, Y: 1},
	{X: 0.5, Y: -1}, {X: -0.5, Y: -1}, {X: 0.5, Y: 1}, {X: -0.5, Y: 1},
}

// placeLabels puts each name beside its node, clear of all nodes and other names,
// and clear of arcs where it can be.
func (d *drawing) placeLabels(ctx context.Context) error {
	const nearSteps, step, struckCost, brushedCost = 2, 6.0, 40.0, 6.0
	taken := floor{}
	for v := range d.nodes {
		taken.take(d.box(v))
	}
	var arcs []stretch
	if d.polish {
		arcs = d.sceneWithout().stretches
		for _, weight := range weightBoxes(d.net) {
			taken.take(weight)
		}
	}
	for v, node := range d.nodes {
		if err := clock.Err(ctx); err != nil {
			return err
		}
		reach := d.box(v).Size().Add(figure.LabelBox(*node).Size()).Scale(0.5)
		var best petri.Point
		least := math.Inf(1)
		for away := 0; away <= nearSteps || math.IsInf(least, 1); away++ {
			gap := labelGap + step*float64(away*max(1, away-nearSteps))
			for rank, side := range labelSides {
				cost := float64(rank) + 2*gap
				if cost >= least {
					break
				}
				// At a corner the name is already farther off than at a side.
				corner := min(math.Abs(side.X), math.Abs(side.Y)) * (labelGap - 1)
				node.LabelAt = snap(petri.Point{X: side.X * (reach.X + gap - corner), Y: side.Y * (reach.Y + gap - labelGap + 1)}, 1)
				box := figure.LabelBox(*node)
				if !taken.free(box) {
					continue
				}
				for i := range arcs {
					if arcs[i].enters(grow(box, 4)) {
						cost += brushedCost
						if arcs[i].enters(box) {
							cost += struckCost
						}
					}
				}
				if cost < least {
					best, least = node.LabelAt, cost
				}
			}
		}
		node.LabelAt = best
		taken.take(grow(figure.LabelBox(*node), 2))
	}
	return nil
}

// weightBoxes returns the room that the weights beside the arcs take.
func weightBoxes(net *petri.Net) (boxes []figure.Box) {
	bows := figure.Bows(net)
	for i, a := range net.Arcs {
		if a.Weight > 1 {
			boxes = append(boxes, weightBox(net, a, bows[i]))
		}
	}
	return boxes
}
