package canvas

import (
	"github.com/sluice-petri/sluice/app/view"
	"github.com/sluice-petri/sluice/engine/petri"
)

const (
	// clickSlop is how far, in window pixels, a press may wander and still be a click.
	clickSlop = 4.0
)

// A gesture is what happens from a press to its release. It changes the document
// only at its end, so it is one undo step and can be dropped at any time.
type gesture interface {
	// follow shows the pointer's new position, without a render of the whole page.
	follow(e *view.Event)
	finish(e *view.Event)
	// sketch returns what the gesture draws over the net, if anything.
	sketch() *view.Node
}

// A stroke is where a gesture began, and whether it has become a drag.
type stroke struct {
	*Canvas
	pressed petri.Point
	dragged bool
}

func (s *stroke) dragging(e *view.Event) bool {
	s.dragged = s.dragged || distance(pointOf(e), s.pressed) > clickSlop
	return s.dragged
}

func (s *stroke) sketch() *view.Node { return nil }

// at returns the point of the drawing that is under the pointer.
func (c *Canvas) at(e *view.Event) petri.Point { return c.viewport.toDrawing(pointOf(e)) }

func (c *Canvas) press(e *view.Event) {
	other := c.gesture != nil && e.Pointer != c.pointer
	_, pinching := c.gesture.(*pinchGesture)
	switch {
	case other && e.Touch && !pinching:
		e.CapturePointer()
		c.gesture = &pinchGesture{stroke{Canvas: c}, map[int]petri.Point{c.pointer: c.lastPointer, e.Pointer: pointOf(e)}}
	case other || e.Button > view.MiddleButton:
		e.SkipRender()
	default:
		e.CapturePointer()
		c.pointer, c.lastPointer, c.Cursor = e.Pointer, pointOf(e), ""
		c.gesture = c.begin(e)
	}
}

func (c *Canvas) contextMenu(e *view.Event) {
	e.PreventDefault()
	c.gesture, c.lastPointer = nil, pointOf(e)
	// The menu key has no pointer, and is about what is selected already.
	if id := c.hit(c.at(e)); e.Button >= 0 && id == "" {
		c.doc.Select()
	} else if e.Button >= 0 && !c.doc.Selected(id) {
		c.doc.Select(id)
	}
	c.owner.Menu(pointOf(e))
}

// A placingGesture adds a node where it ends, so that a second finger can still turn it into a pinch.
type placingGesture struct {
	stroke
	add func(petri.Point)
}

func (g *placingGesture) follow(*view.Event) {}

func (g *placingGesture) finish(e *view.Event) { g.add(g.snap(g.allGuides(), g.at(e), e)) }

// begin does what a press does at once, and returns the gesture that it starts.
func (c *Canvas) begin(e *view.Event) gesture {
	s, p := stroke{Canvas: c, pressed: pointOf(e)}, c.at(e)
	node, onNode := c.nodeAt(p, nodeReach)
	tool := c.tool()
	switch {
	case e.Button == view.MiddleButton, tool == HandTool:
		return &panGesture{stroke: s, origin: c.viewport.origin}
	case (tool == ArcTool || tool == UseTool) && onNode:
		return &connectGesture{stroke: s, from: node, guides: c.allGuides()}
	case tool == NoteTool:
		return &placingGesture{s, c.AddNote}
	case tool == TokenTool && onNode && c.doc.IsPlace(node.ID):
		c.addToken(node.ID, e.Shift || e.Alt)
		return nil
	case tool == PlaceTool && !onNode:
		return &placingGesture{s, c.doc.AddPlace}
	case tool == TransitionTool && !onNode:
		return &placingGesture{s, c.doc.AddTransition}
	}
	if from, ok := c.handleAt(p); ok && !onNode {
		return &connectGesture{stroke: s, from: from, guides: c.allGuides()}
	}
	if arc, ok := c.selectedArc(); ok && c.bendAt(arc, p) >= 0 {
		return c.beginBending(s, arc, p)
	}
	return c.beginSelecting(s, e)
}

func (c *Canvas) addToken(place petri.ID, takeAway bool) {
	tokens := c.doc.Net().Places[c.doc.Index().Places[place]].Tokens
	c.doc.Select(place)
	if takeAway {
		c.doc.SetTokens(place, tokens-1)
	} else {
		c.doc.SetTokens(place, max(tokens, tokens+1))
	}
}

func (c *Canvas) move(e *view.Event) {
	e.SkipRender()
	if c.gesture == nil {
		c.lastPointer = pointOf(e)
		c.hover(c.at(e))
	} else if c.drives(e) {
		c.lastPointer = pointOf(e)
		c.gesture.follow(e)
	}
}

// drives reports whether the event's pointer makes the gesture under way.
func (c *Canvas) drives(e *view.Event) bool {
	_, pinching := c.gesture.(*pinchGesture)
	return pinching || c.gesture != nil && e.Pointer == c.pointer
}

func (c *Canvas) release(e *view.Event) {
	if g := c.gesture; c.drives(e) {
		c.gesture = nil
		g.finish(e)
		if e.Touch {
			// A finger cannot hover, so the node that it picked shows the handles.
			c.hovered = c.doc.Only()
		}
	}
}
