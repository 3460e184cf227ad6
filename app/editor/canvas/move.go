package canvas

import (
	"github.com/sluice-petri/sluice/app/view"
	"github.com/sluice-petri/sluice/engine/petri"
)

// A moveGesture carries the selection. Each step redraws only the nodes and arcs
// that move, so its cost does not grow with the net.
type moveGesture struct {
	stroke
	grabbed     petri.ID
	from, by    petri.Point
	nodes, arcs []int
	notes       []petri.Note
	guides      *guides
}

func (c *Canvas) beginMoving(s stroke, grabbed petri.ID, from petri.Point) gesture {
	g, net := &moveGesture{stroke: s, grabbed: grabbed, from: from}, c.show.Net
	for i, node := range net.Nodes() {
		if c.doc.Selected(node.ID) {
			g.nodes = append(g.nodes, i)
		}
	}
	for i, a := range net.Arcs {
		if source, target := net.Ends(a); c.doc.Selected(source.ID) || c.doc.Selected(target.ID) {
			g.arcs = append(g.arcs, i)
		}
	}
	for _, note := range net.Notes {
		if c.doc.Selected(note.ID) {
			g.notes = append(g.notes, note)
		}
	}
	g.guides = c.guidesFrom(func(id petri.ID) bool { return !c.doc.Selected(id) })
	return g
}

func (g *moveGesture) follow(e *view.Event) {
	if !g.dragging(e) {
		return
	}
	anchor, _ := g.doc.Node(g.grabbed)
	g.by = g.snap(g.guides, anchor.At.Add(g.at(e).Sub(g.from)), e).Sub(anchor.At)
	for _, i := range g.nodes {
		g.scene.nodes.update(g.root, g.node(i).ID, g.nodeLook(i), drawNode)
	}
	for _, i := range g.arcs {
		g.scene.arcs.update(g.root, g.show.Net.Arcs[i].ID, g.arcLook(i), drawArc)
	}
	for _, note := range g.notes {
		g.scene.notes.update(g.root, note.ID, g.noteLook(note), drawNote)
	}
	g.showOverlay()
}

func (g *moveGesture) sketch() *view.Node {
	_, isNode := g.doc.Node(g.grabbed)
	return view.If(isNode, g.renderGuides(g.guides))
}

func (g *moveGesture) finish(*view.Event) {
	if g.dragged {
		g.doc.MoveSelection(g.by)
		return
	}
	g.doc.Select(g.grabbed)
	g.owner.Clicked(g.grabbed)
}
