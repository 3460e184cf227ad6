package canvas

import (
	"math"
	"slices"

	"github.com/sluice-petri/sluice/engine/figure"
	"github.com/sluice-petri/sluice/engine/petri"
)

const (
	// arcReach is how near to an arc a click must come, in window pixels.
	arcReach  = 6.0
	nodeReach = figure.PlaceRadius + 2
)

func distance(a, b petri.Point) float64 { return math.Hypot(a.X-b.X, a.Y-b.Y) }

// nodeAt returns the visible node nearest to p, if one is within reach.
func (c *Canvas) nodeAt(p petri.Point, reach float64) (nearest petri.Node, found bool) {
	net := c.show.Net
	for i := range len(net.Places) + len(net.Transitions) {
		node := c.node(i)
		if d := distance(node.At, p); d <= reach && (i >= len(net.Places) || !c.hidden(petri.PlaceIndex(i))) {
			nearest, found, reach = node, true, d
		}
	}
	return nearest, found
}

// hit returns the node, or else the owner of the name, the arc or the note, that is at p.
func (c *Canvas) hit(p petri.Point) petri.ID {
	if node, ok := c.nodeAt(p, nodeReach); ok {
		return node.ID
	}
	for _, node := range c.show.Net.Nodes() {
		if _, drawn := c.scene.nodes[node.ID]; drawn && figure.LabelBox(*node).Overlaps(figure.Box{Min: p, Max: p}) {
			return node.ID
		}
	}
	if arc := c.arcAt(p); arc != "" {
		return arc
	}
	for _, note := range slices.Backward(c.show.Net.Notes) {
		if figure.NoteBox(note).Overlaps(figure.Box{Min: p, Max: p}) {
			return note.ID
		}
	}
	return ""
}

func (c *Canvas) arcAt(p petri.Point) (nearest petri.ID) {
	reach := arcReach / c.viewport.zoom
	for i, a := range c.show.Net.Arcs {
		if c.hidden(a.Place) {
			continue
		}
		points := c.arcLook(i).geometry().Points
		for j := 1; j < len(points); j++ {
			if d := distanceToSegment(p, points[j-1], points[j]); d < reach {
				nearest, reach = a.ID, d
			}
		}
	}
	return nearest
}

func distanceToSegment(p, from, to petri.Point) float64 {
	along, toward := to.Sub(from), p.Sub(from)
	squared := along.X*along.X + along.Y*along.Y
	if squared == 0 {
		return distance(p, from)
	}
	share := min(1, max(0, (toward.X*along.X+toward.Y*along.Y)/squared))
	return distance(p, from.Add(along.Scale(share)))
}
