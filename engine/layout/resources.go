package layout

import (
	"context"
	"math"

	"github.com/sluice-petri/sluice/engine/figure"
	"github.com/sluice-petri/sluice/engine/internal/clock"
	"github.com/sluice-petri/sluice/engine/petri"
)

const (
	resourceStep = rowStep / 2
	// elbowRoom is the least distance from a resource to another node, along one axis.
	elbowRoom = 64.0
	// cosyDistance is the distance under which a resource pays for being near another node.
	cosyDistance = 110.0
	searchRings  = 9
	mostSweeps   = 4
)

// placeResources moves one resource at a time to its cheapest spot until none
// moves, and returns the cost of the drawing.
func (c *cellDrawing) placeResources(ctx context.Context) (float64, error) {
	for _, r := range c.resources {
		c.hidden[r] = true
	}
	c.routeRoom = floor{}
	for v := range c.nodes {
		if !c.hidden[v] {
			c.routeRoom.take(c.elbowBox(c.nodes[v].At))
		}
	}
	if !c.polish {
		return 0, c.placeNearUsers(ctx)
	}
	for sweep, moved := 0, true; moved && sweep < mostSweeps; sweep++ {
		moved = sweep == 0
		for _, r := range c.resources {
			if err := clock.Err(ctx); err != nil {
				return 0, err
			}
			before := c.nodes[r].At
			c.moveToCheapest(r)
			moved = moved || c.nodes[r].At != before
		}
	}
	return c.totalCost(), nil
}

// tradePlaces lifts two resources off and sets them down again, which gets past
// the spots where each is in the other's way.
func (c *cellDrawing) tradePlaces(ctx context.Context) error {
	const mostResources, mostArcs = 10, 200
	if len(c.resources) > mostResources || len(c.net.Arcs) > mostArcs || !c.polish {
		return nil
	}
	least := c.totalCost()
	for _, first := range c.resources {
		if err := clock.Err(ctx); err != nil {
			return err
		}
		for _, second := range c.resources {
			if first == second {
				continue
			}
			a, b := c.nodes[first], c.nodes[second]
			wasA, wasB := a.At, b.At
			c.hidden[second] = true
			c.moveToCheapest(first)
			c.moveToCheapest(second)
			if cost := c.totalCost(); cost < least {
				least = cost
			} else {
				a.At, b.At = wasA, wasB
			}
		}
	}
	return nil
}

// totalCost takes the resources off one by one, so that each crossing counts once.
func (c *cellDrawing) totalCost() (cost float64) {
	for _, r := range c.resources {
		c.hidden[r] = true
		cost += c.costAt(r, c.sceneWithout(), math.Inf(1))
	}
	clear(c.hidden)
	return cost
}

func (d *drawing) elbowBox(at petri.Point) figure.Box {
	return figure.BoxAround(at, elbowRoom+d.labelRoom/2, elbowRoom-8)
}

func (c *cellDrawing) placeNearUsers(ctx context.Context) error {
	for _, r := range c.resources {
		if err := clock.Err(ctx); err != nil {
			return err
		}
		c.settleNear(r, snap(c.centreOfUsers(r), rowStep), rowStep, c.routeRoom)
	}
	clear(c.hidden)
	return nil
}

// settleNear puts v on the first free spot of a lattice around centre.
func (d *drawing) settleNear(v int, centre petri.Point, step float64, taken floor) {
	for _, at := range spiral(centre, step) {
		if taken.free(d.elbowBox(at)) {
			d.nodes[v].At = at
			taken.take(d.elbowBox(at))
			return
		}
	}
}

func (c *cellDrawing) centreOfUsers(r int) (centre petri.Point) {
	for _, a := range c.arcsAt[r] {
		centre = centre.Add(c.nodes[c.across(a, r)].At.Scale(1 / float64(len(c.arcsAt[r]))))
	}
	return centre
}

func (c *cellDrawing) moveToCheapest(r int) {
	c.hidden[r] = true
	others, node := c.sceneWithout(), c.nodes[r]
	best, least := node.At, math.Inf(1)
	for ring, at := range spiral(snap(c.centreOfUsers(r), resourceStep), resourceStep) {
		if ring > searchRings && !math.IsInf(least, 1) {
			break
		}
		node.At = at
		if cost := c.costAt(r, others, least); cost < least && c.routeRoom.free(c.elbowBox(at)) && c.clearOfResources(r) {
			best, least = at, cost
		}
	}
	node.At, c.hidden[r] = best, false
}

func (c *cellDrawing) clearOfResources(r int) bool {
	box := c.elbowBox(c.nodes[r].At)
	for _, other := range c.resources {
		if !c.hidden[other] && box.Overlaps(c.elbowBox(c.nodes[other].At)) {
			return false
		}
	}
	return true
}

// costAt is the price of resource r where it now stands. It stops counting at limit.
func (c *cellDrawing) costAt(r int, others *scene, limit float64) float64 {
	const cosinessCost, ownRoom = 6.0, 6.0
	var buffer [16]stretch
	arcs, at := buffer[:0], c.nodes[r].At
	cost := 0.0
	for _, a := range c.arcsAt[r] {
		arcs = c.appendStretches(arcs, a, nil)
		// Long arcs cost a little extra, which centres a resource among its users.
		span := c.nodes[c.across(a, r)].At.Sub(at)
		cost += dot(span, span) / 500
	}
	if cost += others.cost(arcs, limit-cost); cost >= limit {
		return cost
	}
	for i := range others.stretches {
		cost += nearnessCost(others.stretches[i].distanceTo(at) - figure.PlaceRadius - ownRoom)
	}
	for _, a := range c.arcsAt[r] {
		if arc := c.net.Arcs[a]; arc.Weight > 1 {
			cost += others.weightCost(figure.ArcOf(arc, at, c.nodes[c.across(a, r)].At, 0).WeightAt())
		}
	}
	for _, other := range others.discs {
		cost += cosinessCost * max(0, cosyDistance-length(other.at.Sub(at)))
	}
	return cost
}
