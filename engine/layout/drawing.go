package layout

import (
	"math"
	"slices"

	"github.com/sluice-petri/sluice/engine/figure"
	"github.com/sluice-petri/sluice/engine/petri"
)

// Costs are in pixels of arc: a crossing is worth a detour of crossingCost.
const (
	crossingCost = 70.0
	// piercingCost is for an arc that touches a node, and grazingCost for one that nearly does.
	piercingCost = 700.0
	grazingCost  = 160.0
	grazingRoom  = 12.0
	// crowdingCost is for two arcs that leave a node in one direction.
	crowdingCost = 260.0
	crowdedSine  = 0.3
)

// A drawing is a net seen as a plain graph. Its nodes are numbered as in Net.Nodes.
type drawing struct {
	net    *petri.Net
	nodes  []*petri.Node
	arcsAt [][]int
	// hidden marks the nodes that have no position yet.
	hidden []bool
	polish bool
	// labelRoom is the width that the names need beyond that of a short one.
	labelRoom float64
}

func newDrawing(net *petri.Net) *drawing {
	const shortLabel, mostRoom = 30.0, 160.0
	d := &drawing{net: net, nodes: net.Nodes()}
	d.arcsAt, d.hidden = make([][]int, len(d.nodes)), make([]bool, len(d.nodes))
	d.polish = len(d.nodes)+len(net.Arcs) <= mostPolished
	for a := range net.Arcs {
		net.Arcs[a].Bends = nil
		from, to := d.ends(a)
		d.arcsAt[from], d.arcsAt[to] = append(d.arcsAt[from], a), append(d.arcsAt[to], a)
	}
	for _, node := range d.nodes {
		d.labelRoom = max(d.labelRoom, min(mostRoom, math.Ceil(figure.LabelBox(*node).Size().X-shortLabel)))
	}
	return d
}

func (d *drawing) ends(a int) (from, to int) {
	arc := &d.net.Arcs[a]
	place, transition := int(arc.Place), len(d.net.Places)+int(arc.Transition)
	if arc.Kind == petri.Output {
		return transition, place
	}
	return place, transition
}

// across returns the node at the other end of arc a from v.
func (d *drawing) across(a, v int) int {
	from, to := d.ends(a)
	return from + to - v
}

func (d *drawing) isPlace(v int) bool { return v < len(d.net.Places) }

func (d *drawing) box(v int) figure.Box {
	side := figure.TransitionSide
	if d.isPlace(v) {
		side = 2 * figure.PlaceRadius
	}
	return figure.BoxAround(d.nodes[v].At, side, side)
}

// A stretch is a straight piece of an arc. An end at a bend has no node.
type stretch struct {
	a, b     petri.Point
	from, to int
}

const noNode = -1

func (d *drawing) appendStretches(list []stretch, a int, bends []petri.Point) []stretch {
	from, to := d.ends(a)
	at := d.nodes[from].At
	for _, bend := range bends {
		list = append(list, stretch{at, bend, from, noNode})
		at, from = bend, noNode
	}
	return append(list, stretch{at, d.nodes[to].At, from, to})
}

// A scene is the part of a drawing that stands still while something else is tried out.
type scene struct {
	stretches []stretch
	discs     []disc
}

type disc struct {
	at     petri.Point
	radius float64
	node   int
}

// sceneWithout returns all that is drawn, but for the given arcs.
func (d *drawing) sceneWithout(arcs ...int) *scene {
	const transitionRadius = figure.TransitionSide * 0.65
	s := &scene{}
	for a, arc := range d.net.Arcs {
		if from, to := d.ends(a); !d.hidden[from] && !d.hidden[to] && !slices.Contains(arcs, a) {
			s.stretches = d.appendStretches(s.stretches, a, arc.Bends)
		}
	}
	for v, node := range d.nodes {
		switch {
		case d.hidden[v]:
		case d.isPlace(v):
			s.discs = append(s.discs, disc{node.At, figure.PlaceRadius, v})
		default:
			s.discs = append(s.discs, disc{node.At, transitionRadius, v})
		}
	}
	return s
}

// nodeCost is the price of s for the nodes that it runs through or brushes.
func (sc *scene) nodeCost(s stretch) (cost float64) {
	reach := grow(s.box(), figure.PlaceRadius+grazingRoom)
	for i := range sc.discs {
		if c := &sc.discs[i]; holds(reach, c.at) && c.node != s.from && c.node != s.to {
			cost += nearnessCost(s.distanceTo(c.at) - c.radius)
		}
	}
	return cost
}

func nearnessCost(clearance float64) float64 {
	const touching = 3.0
	switch {
	case clearance < touching:
		return piercingCost - 4*clearance
	case clearance < grazingRoom:
		return grazingCost * (grazingRoom - clearance) / grazingRoom
	}
	return 0
}

// weightCost is the price of a weight that could be taken for another arc's.
func (sc *scene) weightCost(at petri.Point) (cost float64) {
	for i := range sc.stretches {
		if sc.stretches[i].distanceTo(at) < figure.LabelSize {
			cost += crossingCost
		}
	}
	return cost
}

// arcCost is the price of s for the others that it crosses or crowds.
func arcCost(s stretch, others []stretch) (cost float64) {
	for i := range others {
		o := &others[i]
		switch {
		case s.from != noNode && s.from == o.from:
			cost += crowding(s.b.Sub(s.a), o.b.Sub(o.a))
		case s.from != noNode && s.from == o.to:
			cost += crowding(s.b.Sub(s.a), o.a.Sub(o.b))
		case s.to != noNode && s.to == o.from:
			cost += crowding(s.a.Sub(s.b), o.b.Sub(o.a))
		case s.to != noNode && s.to == o.to:
			cost += crowding(s.a.Sub(s.b), o.a.Sub(o.b))
		case s.crosses(o):
			cost += crossingCost
		}
	}
	return cost
}

func crowding(u, v petri.Point) float64 {
	if dot(u, v) <= 0 {
		return 0
	}
	slack := max(0, 1-math.Abs(cross(u, v))/math.Sqrt(dot(u, u)*dot(v, v))/crowdedSine)
	return crowdingCost * slack * slack
}

// cost is the price of adding the stretches to the scene. It stops counting at limit.
func (sc *scene) cost(added []stretch, limit float64) (cost float64) {
	for _, s := range added {
		cost += length(s.b.Sub(s.a))
	}
	for i := 0; i < len(added) && cost < limit; i++ {
		cost += sc.nodeCost(added[i])
	}
	for i := 0; i < len(added) && cost < limit; i++ {
		cost += arcCost(added[i], sc.stretches) + arcCost(added[i], added[:i])
	}
	return cost
}
