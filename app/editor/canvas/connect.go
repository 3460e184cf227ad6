package canvas

import (
	"math"

	"github.com/sluice-petri/sluice/app/view"
	"github.com/sluice-petri/sluice/engine/figure"
	"github.com/sluice-petri/sluice/engine/petri"
)

const (
	handleDistance = figure.PlaceRadius + 11
	handleRadius   = 4.5
	handleReach    = 9.0
	// roomForNode is how far from every node a drop must be to make a new one.
	roomForNode = 2 * figure.PlaceRadius
)

var handleOffsets = [...]petri.Point{{X: handleDistance}, {X: -handleDistance}, {Y: handleDistance}, {Y: -handleDistance}}

// handlesOf returns a node's handles. One that would cover the name moves round to a corner.
func handlesOf(node petri.Node) []petri.Point {
	var handles []petri.Point
	for _, offset := range handleOffsets {
		if figure.BoxAround(node.At.Add(offset), handleRadius, handleRadius).Overlaps(figure.LabelBox(node)) {
			offset = offset.Add(petri.Point{X: offset.Y, Y: -offset.X}).Scale(math.Sqrt2 / 2)
		}
		handles = append(handles, node.At.Add(offset))
	}
	return handles
}

func (c *Canvas) hover(p petri.Point) {
	if node, _ := c.nodeAt(p, handleDistance+handleReach); node.ID != c.hovered {
		c.hovered = node.ID
		c.showOverlay()
	}
}

// handleOwner returns the node that shows handles to drag an arc from.
func (c *Canvas) handleOwner() (petri.Node, bool) {
	if c.tool() != SelectTool {
		return petri.Node{}, false
	}
	return c.doc.Node(c.hovered)
}

func (c *Canvas) handleAt(p petri.Point) (petri.Node, bool) {
	node, ok := c.handleOwner()
	for _, handle := range handlesOf(node) {
		if ok && distance(handle, p) <= handleReach {
			return node, true
		}
	}
	return petri.Node{}, false
}

func (c *Canvas) renderOverlay() *view.Node {
	overlay := view.El("g.overlay")
	if c.gesture != nil {
		return overlay.Add(c.gesture.sketch())
	}
	if node, ok := c.handleOwner(); ok {
		for _, handle := range handlesOf(node) {
			overlay.Add(circle("handle", handle, handleRadius))
		}
	}
	if arc, ok := c.selectedArc(); ok {
		for _, bend := range arc.Bends {
			overlay.Add(circle("handle.corner", bend, handleRadius))
		}
	}
	return overlay
}

// A connectGesture draws an arc to another node, or to a new one.
type connectGesture struct {
	stroke
	from petri.Node
	// to has no id while the pointer is over empty space.
	to     petri.Node
	guides *guides
}

func (g *connectGesture) follow(e *view.Event) {
	if !g.dragging(e) {
		return
	}
	var near bool
	if g.to, near = g.nodeAt(g.at(e), roomForNode); !near {
		g.to.At = g.snap(g.guides, g.at(e), e)
	}
	g.showOverlay()
}

func (g *connectGesture) sketch() *view.Node {
	if !g.dragged || g.to.ID == g.from.ID {
		return nil
	}
	fromPlace := g.doc.IsPlace(g.from.ID)
	shape := figure.ArcOf(petri.Arc{Kind: petri.Output}, g.to.At, g.from.At, 0)
	if fromPlace {
		shape = figure.ArcOf(petri.Arc{Kind: petri.Input}, g.from.At, g.to.At, 0)
	}
	end := outline("ghost", !fromPlace || g.tool() == UseTool, 0)
	if g.to.ID != "" {
		end = outline("target", g.doc.IsPlace(g.to.ID), haloWidth)
	}
	return view.El("g.sketch", DrawArc(shape), end.Attr("transform", translate(g.to.At)), view.If(g.to.ID == "", g.renderGuides(g.guides)))
}

func (g *connectGesture) use() {
	err := g.doc.Use(g.from.ID, g.to.ID)
	if g.to.ID == "" {
		err = g.doc.UseNew(g.from.ID, g.to.At)
	}
	if err != nil {
		g.owner.Refuse(err)
	}
}

func (g *connectGesture) finish(e *view.Event) {
	switch {
	case !g.dragged:
		// A handle may cover a name or an arc, and a click is meant for those.
		if id := g.hit(g.at(e)); id != "" {
			g.doc.Select(id)
		}
	case g.tool() == UseTool:
		g.use()
	case g.to.ID == "":
		g.doc.Extend(g.from.ID, g.to.At)
	default:
		g.doc.Connect(g.from.ID, g.to.ID)
	}
}
