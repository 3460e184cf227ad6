package layout

import (
	"context"
	"math"

	"github.com/sluice-petri/sluice/engine/internal/clock"
	"github.com/sluice-petri/sluice/engine/petri"
)

// bendArcs steers each straight arc that runs through a node around it.
func (d *drawing) bendArcs(ctx context.Context) error {
	if !d.polish {
		return nil
	}
	// In a dense net nearly every arc is in the way and few can be helped, so the search is rationed.
	const detourWork = 50_000
	nodes, detours := d.sceneWithout(), detourWork/max(1, len(d.nodes)+len(d.net.Arcs))
	for a := 0; a < len(d.net.Arcs) && detours > 0; a++ {
		if err := clock.Err(ctx); err != nil {
			return err
		}
		if arc := &d.net.Arcs[a]; len(arc.Bends) == 0 && nodes.nodeCost(d.appendStretches(nil, a, nil)[0]) >= grazingCost*0.6 {
			arc.Bends = d.detour(a)
			detours--
		}
	}
	return nil
}

// detour returns the cheapest way for arc a with up to two bends.
func (d *drawing) detour(a int) (best []petri.Point) {
	const bendCost, sideStep, sideSteps, parts = 40.0, 12.0, 7, 6
	others := d.sceneWithout(a)
	from, to := d.ends(a)
	start, along := d.nodes[from].At, d.nodes[to].At.Sub(d.nodes[from].At)
	aside := petri.Point{X: along.Y, Y: -along.X}.Scale(sideStep / length(along))
	corner := func(part, side int) petri.Point {
		return snap(start.Add(along.Scale(float64(part)/parts)).Add(aside.Scale(float64(side))), 1)
	}
	least := math.Inf(1)
	var path []stretch
	try := func(bends ...petri.Point) {
		path = d.appendStretches(path[:0], a, bends)
		cost := bendCost * float64(len(bends))
		// Nodes are counted again, so that a pierced one outweighs many crossings.
		for i := 0; i < len(path) && cost < least; i++ {
			cost += 2 * others.nodeCost(path[i])
		}
		if cost += others.cost(path, least-cost); cost < least {
			best, least = bends, cost
		}
	}
	try()
	for side := -sideSteps; side <= sideSteps; side++ {
		for part := 1; part < parts && side != 0; part++ {
			try(corner(part, side))
		}
	}
	for first := -sideSteps; first <= sideSteps; first++ {
		for second := -sideSteps; second <= sideSteps; second++ {
			try(corner(1, first), corner(parts-1, second))
			try(corner(2, first), corner(parts-2, second))
		}
	}
	return best
}
