package canvas

import (
	"github.com/sluice-petri/sluice/app/view"
	"github.com/sluice-petri/sluice/engine/petri"
)

// A panGesture drags the whole drawing.
type panGesture struct {
	stroke
	origin petri.Point
}

func (g *panGesture) follow(e *view.Event) {
	if g.dragging(e) {
		g.viewport.origin = g.origin.Add(pointOf(e).Sub(g.pressed))
		g.showViewport()
	}
}

func (g *panGesture) finish(e *view.Event) {
	if !g.dragged && e.Button == view.MainButton {
		g.owner.Clicked(g.hit(g.at(e)))
	}
}
