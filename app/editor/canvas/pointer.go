package canvas

import (
	"math"

	"github.com/sluice-petri/sluice/app/view"
	"github.com/sluice-petri/sluice/engine/petri"
)

const (
	// clickSlop is how far, in window pixels, a press may wander and still be a click.
	clickSlop = 4.0
	gridStep  = 10.0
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

func snap(p petri.Point) petri.Point {
	return petri.Point{X: math.Round(p.X/gridStep) * gridStep, Y: math.Round(p.Y/gridStep) * gridStep}
}

func (c *Canvas) press(e *view.Event) {
	if c.gesture != nil && e.Pointer != c.pointer || e.Button > view.MiddleButton {
		e.SkipRender()
		return
	}
	e.CapturePointer()
	c.pointer, c.gesture = e.Pointer, c.begin(e)
}

// begin does what a press does at once, and returns the gesture that it starts.
func (c *Canvas) begin(e *view.Event) gesture {
	s, p := stroke{Canvas: c, pressed: pointOf(e)}, c.at(e)
	node, onNode := c.nodeAt(p, nodeReach)
	tool := c.tool()
	switch {
	case e.Button == view.MiddleButton, tool == HandTool:
		return &panGesture{stroke: s, origin: c.viewport.origin}
	case tool == ArcTool && onNode:
		return &connectGesture{stroke: s, from: node}
	case tool == TokenTool && onNode && c.doc.IsPlace(node.ID):
		c.addToken(node.ID, e.Shift || e.Alt)
		return nil
	case tool == PlaceTool && !onNode:
		c.doc.AddPlace(snap(p))
		return nil
	case tool == TransitionTool && !onNode:
		c.doc.AddTransition(snap(p))
		return nil
	}
	if from, ok := c.handleAt(p); ok && !onNode {
		return &connectGesture{stroke: s, from: from}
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
		c.hover(c.at(e))
	} else if e.Pointer == c.pointer {
		c.gesture.follow(e)
	}
}

func (c *Canvas) release(e *view.Event) {
	if g := c.gesture; g != nil && e.Pointer == c.pointer {
		c.gesture = nil
		g.finish(e)
	}
}
