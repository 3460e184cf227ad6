package canvas

import (
	"github.com/sluice-petri/sluice/app/view"
	"github.com/sluice-petri/sluice/engine/figure"
	"github.com/sluice-petri/sluice/engine/petri"
)

func (c *Canvas) beginSelecting(s stroke, e *view.Event) gesture {
	p := c.at(e)
	id := c.hit(p)
	switch {
	case id == "":
		if !e.Shift {
			c.doc.Select()
		}
		if e.Touch {
			return &panGesture{stroke: s, origin: c.viewport.origin}
		}
		return &boxGesture{stroke: s, from: p, to: p}
	case e.Shift:
		c.doc.Toggle(id)
		return nil
	case !c.doc.Selected(id):
		c.doc.Select(id)
	}
	if i, isArc := c.doc.Index().Arcs[id]; isArc && c.doc.Only() == id {
		return c.beginBending(s, c.doc.Net().Arcs[i], p)
	}
	if node, isNode := c.doc.Node(id); isNode && c.doc.Only() == id && distance(node.At, p) > nodeReach {
		return &labelGesture{stroke: s, node: node, from: p}
	}
	return c.beginMoving(s, id, p)
}

// A boxGesture selects the nodes inside a dragged box.
type boxGesture struct {
	stroke
	from, to petri.Point
}

func (g *boxGesture) box() figure.Box {
	return figure.Box{Min: g.from, Max: g.from}.Union(figure.Box{Min: g.to, Max: g.to})
}

func (g *boxGesture) follow(e *view.Event) {
	if g.dragging(e) {
		g.to = g.at(e)
		g.showOverlay()
	}
}

func (g *boxGesture) sketch() *view.Node { return view.If(g.dragged, Rect("marquee", g.box())) }

func (g *boxGesture) finish(*view.Event) {
	if !g.dragged {
		g.owner.Clicked("")
		return
	}
	ids := g.doc.Selection()
	for id, drawn := range g.scene.nodes {
		if g.box().Overlaps(figure.Box{Min: drawn.look.At, Max: drawn.look.At}) {
			ids = append(ids, id)
		}
	}
	for id, drawn := range g.scene.notes {
		if g.box().Overlaps(figure.NoteBox(drawn.look.Note)) {
			ids = append(ids, id)
		}
	}
	g.doc.Select(ids...)
}
