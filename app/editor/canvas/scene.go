package canvas

import (
	"slices"

	"github.com/sluice-petri/sluice/app/view"
	"github.com/sluice-petri/sluice/engine/figure"
	"github.com/sluice-petri/sluice/engine/petri"
)

// A scene remembers how each node and arc was last drawn, so that only those whose
// look has changed are built and compared again.
type scene struct {
	net    *petri.Net
	bows   []float64
	nodes  shapes[nodeLook]
	arcs   shapes[arcLook]
	notes  shapes[noteLook]
	layers *view.Node
}

type shape[Look comparable] struct {
	look Look
	node *view.Node
}

type shapes[Look comparable] map[petri.ID]shape[Look]

// reuse returns the shape for a look, which is the last one if that still fits.
func (s shapes[Look]) reuse(id petri.ID, look Look, draw func(Look) *view.Node) shape[Look] {
	if last, ok := s[id]; ok && last.look == look {
		return last
	}
	return shape[Look]{look, draw(look).Key(string(id)).Attr("data-id", string(id))}
}

// update redraws one shape that is on the page.
func (s shapes[Look]) update(root *view.Root, id petri.ID, look Look, draw func(Look) *view.Node) {
	if last, ok := s[id]; ok && last.look != look {
		root.UpdateSVG(last.node, s.reuse(id, look, draw).node)
		s[id] = shape[Look]{look, last.node}
	}
}

// mostPlainMonitorArcs is how many arcs monitors may have before they are drawn faint, so as not to bury the net.
const mostPlainMonitorArcs = 24

func (c *Canvas) renderScene() *view.Node {
	net := c.show.Net
	if c.scene.net != net {
		c.scene.net, c.scene.bows = net, figure.Bows(net)
	}
	arcLayer, arcs := view.El("g"), make(shapes[arcLook], len(net.Arcs))
	monitorArcs := 0
	for i, a := range net.Arcs {
		if net.Places[a.Place].Monitor != nil {
			monitorArcs++
		}
		if !c.hidden(a.Place) {
			arcs[a.ID] = c.scene.arcs.reuse(a.ID, c.arcLook(i), drawArc)
			arcLayer.Add(arcs[a.ID].node)
		}
	}
	arcLayer.Class("crowded", monitorArcs > mostPlainMonitorArcs)
	nodeLayer, nodes := view.El("g"), make(shapes[nodeLook], len(net.Places)+len(net.Transitions))
	for i := range len(net.Places) + len(net.Transitions) {
		if i >= len(net.Places) || !c.hidden(petri.PlaceIndex(i)) {
			id := c.node(i).ID
			nodes[id] = c.scene.nodes.reuse(id, c.nodeLook(i), drawNode)
			nodeLayer.Add(nodes[id].node)
		}
	}
	noteLayer, notes := view.El("g"), make(shapes[noteLook], len(net.Notes))
	for _, note := range net.Notes {
		notes[note.ID] = c.scene.notes.reuse(note.ID, c.noteLook(note), drawNote)
		noteLayer.Add(notes[note.ID].node)
	}
	c.scene.arcs, c.scene.nodes, c.scene.notes = arcs, nodes, notes
	return view.El("g", noteLayer, arcLayer, nodeLayer, c.renderFlow())
}

func (c *Canvas) hidden(p petri.PlaceIndex) bool {
	return c.show.HideMonitors && c.show.Net.Places[p].Monitor != nil
}

// node returns the i-th node, counting the places and then the transitions.
func (c *Canvas) node(i int) petri.Node {
	net := c.show.Net
	if i < len(net.Places) {
		return net.Places[i].Node
	}
	return net.Transitions[i-len(net.Places)].Node
}

func (c *Canvas) selected(id petri.ID) bool {
	return c.doc.Selected(id) && (!c.show.Playing || id == c.Cursor)
}

// shift returns how far the gesture under way has carried a node.
func (c *Canvas) shift(id petri.ID) petri.Point {
	if drag, ok := c.gesture.(*moveGesture); ok && c.doc.Selected(id) {
		return drag.by
	}
	return petri.Point{}
}

func (c *Canvas) nodeLook(i int) nodeLook {
	node := c.node(i)
	node.At = node.At.Add(c.shift(node.ID))
	look := nodeLook{
		Node:     node,
		selected: c.selected(node.ID),
		enabled:  c.show.Enabled[node.ID],
		fatal:    slices.Contains(c.show.Fatal, node.ID),
		light:    c.show.Spotlight.on(node.ID),
	}
	if places := c.show.Net.Places; i < len(places) {
		look.place, look.tokens, look.role = true, c.show.Marking[i], c.show.Roles[node.ID]
		if places[i].Monitor != nil {
			look.role = petri.MonitorRole
		}
	} else {
		look.uncontrollable = c.show.Net.Transitions[i-len(places)].Uncontrollable
	}
	return look
}

func (c *Canvas) arcLook(i int) arcLook {
	a := &c.show.Net.Arcs[i]
	place, transition := c.show.Net.Places[a.Place], c.show.Net.Transitions[a.Transition]
	placeShift, transitionShift := c.shift(place.ID), c.shift(transition.ID)
	look := arcLook{
		arc:        a,
		place:      place.At.Add(placeShift),
		transition: transition.At.Add(transitionShift),
		bow:        c.scene.bows[i],
		role:       c.show.Roles[place.ID],
		selected:   c.selected(a.ID),
		lit:        c.show.Spotlight.on(place.ID) == MainLight || c.show.Spotlight.on(transition.ID) == MainLight,
	}
	if placeShift == transitionShift {
		look.bendShift = placeShift
	}
	if place.Monitor != nil {
		look.role = petri.MonitorRole
		look.lit = c.show.Spotlight.on(place.ID) != Unlit || c.selected(place.ID)
	}
	return look
}
