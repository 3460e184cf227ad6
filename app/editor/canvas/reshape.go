package canvas

import (
	"math"
	"slices"

	"github.com/sluice-petri/sluice/app/view"
	"github.com/sluice-petri/sluice/engine/figure"
	"github.com/sluice-petri/sluice/engine/petri"
)

// farthestLabel keeps a name near enough to its node to be read as its.
const farthestLabel = 160.0

// A labelGesture moves a node's name.
type labelGesture struct {
	stroke
	node         petri.Node
	from, offset petri.Point
}

func (g *labelGesture) follow(e *view.Event) {
	if !g.dragging(e) {
		return
	}
	offset := figure.LabelOffset(g.node).Add(g.at(e).Sub(g.from))
	offset = offset.Scale(min(1, farthestLabel/distance(offset, petri.Point{})))
	g.offset = petri.Point{X: math.Round(offset.X), Y: math.Round(offset.Y)}
	look := g.scene.nodes[g.node.ID].look
	look.LabelAt = g.offset
	g.scene.nodes.update(g.root, g.node.ID, look, drawNode)
}

func (g *labelGesture) finish(*view.Event) {
	if g.dragged {
		g.doc.MoveLabel(g.node.ID, g.offset)
	} else {
		g.owner.Clicked(g.node.ID)
	}
}

// A bendGesture moves a corner of an arc, or pulls a new one out of it.
type bendGesture struct {
	stroke
	arc    petri.Arc
	corner int
	guides *guides
}

// bendAt returns the corner of an arc that is at p, or -1.
func (c *Canvas) bendAt(a petri.Arc, p petri.Point) int {
	return slices.IndexFunc(a.Bends, func(bend petri.Point) bool { return distance(bend, p) <= handleReach/c.viewport.zoom })
}

// selectedArc returns the arc whose corners show handles.
func (c *Canvas) selectedArc() (petri.Arc, bool) {
	if i, ok := c.doc.Index().Arcs[c.doc.Only()]; ok && c.tool() == SelectTool {
		return c.doc.Net().Arcs[i], true
	}
	return petri.Arc{}, false
}

func (c *Canvas) beginBending(s stroke, a petri.Arc, p petri.Point) gesture {
	g := &bendGesture{stroke: s, arc: a, corner: c.bendAt(a, p), guides: c.allGuides()}
	g.arc.Bends = slices.Clone(a.Bends)
	if g.corner >= 0 {
		return g
	}
	points, nearest := g.course(), math.Inf(1)
	for i := 1; i < len(points); i++ {
		if d := distanceToSegment(p, points[i-1], points[i]); d < nearest {
			g.corner, nearest = i-1, d
		}
	}
	g.arc.Bends = slices.Insert(g.arc.Bends, g.corner, p)
	return g
}

// course returns the centres of the arc's ends, with its corners between them.
func (g *bendGesture) course() []petri.Point {
	source, target := g.show.Net.Ends(g.arc)
	return slices.Concat([]petri.Point{source.At}, g.arc.Bends, []petri.Point{target.At})
}

func (g *bendGesture) follow(e *view.Event) {
	if !g.dragging(e) {
		return
	}
	g.arc.Bends[g.corner] = g.snap(g.guides, g.at(e), e)
	look, arc := g.scene.arcs[g.arc.ID].look, g.arc
	look.arc, look.bow = &arc, 0
	g.scene.arcs.update(g.root, g.arc.ID, look, drawArc)
	g.showOverlay()
}

func (g *bendGesture) sketch() *view.Node { return g.renderGuides(g.guides) }

func (g *bendGesture) finish(*view.Event) {
	if !g.dragged {
		g.owner.Clicked(g.arc.ID)
		return
	}
	// A corner that is put back in line is no corner.
	if points := g.course(); distanceToSegment(points[g.corner+1], points[g.corner], points[g.corner+2]) < arcReach/g.viewport.zoom {
		g.arc.Bends = slices.Delete(g.arc.Bends, g.corner, g.corner+1)
	}
	g.doc.SetBends(g.arc.ID, g.arc.Bends)
}
