package canvas

import (
	"github.com/sluice-petri/sluice/app/view"
	"github.com/sluice-petri/sluice/engine/petri"
)

// A pinchGesture zooms and pans with two fingers. It takes over from whatever the first one began.
type pinchGesture struct {
	stroke
	fingers map[int]petri.Point
}

func (g *pinchGesture) follow(e *view.Event) {
	was, held := g.fingers[e.Pointer]
	if !held {
		return
	}
	now := pointOf(e)
	g.fingers[e.Pointer] = now
	for pointer, other := range g.fingers {
		if span := distance(was, other); pointer != e.Pointer && span > 0 {
			g.viewport.zoomAbout(was.Add(other).Scale(0.5), distance(now, other)/span)
			g.viewport.origin = g.viewport.origin.Add(now.Sub(was).Scale(0.5))
		}
	}
	g.showViewport()
}

func (g *pinchGesture) finish(*view.Event) {}
