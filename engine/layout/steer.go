package layout

import (
	"math"
	"strconv"

	"github.com/sluice-petri/sluice/engine/figure"
	"github.com/sluice-petri/sluice/engine/petri"
)

// steerArcs gives each arc of the added places one bend where that takes it past
// nodes and names, or its weight clear of those and of other weights.
func steerArcs(net *petri.Net, isAdded map[petri.ID]bool) {
	const bendCost, struckCost, hiddenCost, sideStep, sideSteps, parts = 60.0, 120.0, 5000.0, 14.0, 8, 8
	d := &drawing{net: net, nodes: net.Nodes()}
	if len(d.nodes)+len(net.Arcs) > mostPolished {
		return
	}
	d.hidden = make([]bool, len(d.nodes))
	nodes, taken := d.sceneWithout(), floor{}
	var names []figure.Box
	for v, node := range d.nodes {
		names = append(names, figure.LabelBox(*node))
		taken.take(d.box(v))
		taken.take(names[v])
	}
	for _, box := range weightBoxes(net.Without(func(id petri.ID) bool { return isAdded[id] })) {
		taken.take(box)
	}
	bows := figure.Bows(net)
	var path []stretch
	for a := range net.Arcs {
		arc := &net.Arcs[a]
		if !isAdded[net.Places[arc.Place].ID] {
			continue
		}
		var best []petri.Point
		least := math.Inf(1)
		try := func(bow float64, bends ...petri.Point) {
			cost := bendCost * float64(len(bends))
			if arc.Bends = bends; arc.Weight > 1 && !taken.free(weightBox(net, *arc, bow)) {
				cost += hiddenCost
			}
			path = d.appendStretches(path[:0], a, bends)
			for i := 0; i < len(path) && cost < least; i++ {
				cost += length(path[i].b.Sub(path[i].a)) + nodes.nodeCost(path[i])
				for j := 0; j < len(names) && cost < least; j++ {
					if path[i].enters(names[j]) {
						cost += struckCost
					}
				}
			}
			if cost < least {
				best, least = bends, cost
			}
		}
		try(bows[a])
		from, to := d.ends(a)
		start, along := d.nodes[from].At, d.nodes[to].At.Sub(d.nodes[from].At)
		aside := petri.Point{X: along.Y, Y: -along.X}.Scale(sideStep / length(along))
		for side := -sideSteps; side <= sideSteps && least > length(along)+bendCost; side++ {
			for part := 1.0; part < parts; part++ {
				try(0, snap(start.Add(along.Scale(part/parts)).Add(aside.Scale(float64(side))), 1))
			}
		}
		if arc.Bends = best; best != nil {
			bows[a] = 0
		}
		if arc.Weight > 1 {
			taken.take(weightBox(net, *arc, bows[a]))
		}
	}
}

// weightBox returns the room that the weight beside an arc takes.
func weightBox(net *petri.Net, a petri.Arc, bow float64) figure.Box {
	const digitWidth = 9.0
	shape := figure.ArcOf(a, net.Places[a.Place].At, net.Transitions[a.Transition].At, bow)
	width := max(figure.LabelSize, digitWidth*float64(len(strconv.FormatInt(a.Weight, 10))))
	return figure.BoxAround(shape.WeightAt(), width, figure.LabelSize*1.2)
}
