package canvas

import (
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
	for _, offset := range handleOffsets {
		if ok && distance(node.At.Add(offset), p) <= handleReach {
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
		for _, offset := range handleOffsets {
			overlay.Add(circle("handle", node.At.Add(offset), handleRadius))
		}
	}
	return overlay
}

// A connectGesture draws an arc to another node, or to a new one.
type connectGesture struct {
	stroke
	from petri.Node
	// to has no id while the pointer is over empty space.
	to petri.Node
}

func (g *connectGesture) follow(e *view.Event) {
	if !g.dragging(e) {
		return
	}
	var near bool
	if g.to, near = g.nodeAt(g.at(e), roomForNode); !near {
		g.to.At = snap(g.at(e))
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
	end := outline("ghost", !fromPlace, 0)
	if g.to.ID != "" {
		end = outline("target", g.doc.IsPlace(g.to.ID), haloWidth)
	}
	return view.El("g.sketch", DrawArc(shape), end.Attr("transform", translate(g.to.At)))
}

func (g *connectGesture) finish(e *view.Event) {
	switch {
	case !g.dragged:
		// A handle may cover a name or an arc, and a click is meant for those.
		if id := g.hit(g.at(e)); id != "" {
			g.doc.Select(id)
		}
	case g.to.ID == "":
		g.doc.Extend(g.from.ID, g.to.At)
	default:
		g.doc.Connect(g.from.ID, g.to.ID)
	}
}
