package canvas

import (
	"math"
	"strconv"

	"github.com/sluice-petri/sluice/app/view"
	"github.com/sluice-petri/sluice/engine/figure"
	"github.com/sluice-petri/sluice/engine/petri"
)

const (
	leastZoom  = 0.02
	mostZoom   = 5.0
	mostFitted = 1.35
	fitMargin  = 16.0
	// A pinch on a trackpad comes as many small turns of the wheel, and a mouse's notch as one large one.
	zoomPerPixel    = 0.01
	mostWheelPixels = 20.0
)

// A viewport maps the drawing onto the window.
type viewport struct {
	origin petri.Point
	zoom   float64
}

func (v viewport) toDrawing(p petri.Point) petri.Point { return p.Sub(v.origin).Scale(1 / v.zoom) }

func (v viewport) toWindow(p petri.Point) petri.Point { return p.Scale(v.zoom).Add(v.origin) }

func (v viewport) transform() string {
	return translate(v.origin) + " scale(" + strconv.FormatFloat(v.zoom, 'g', 8, 64) + ")"
}

func translate(p petri.Point) string {
	return "translate(" + figure.Number(p.X) + " " + figure.Number(p.Y) + ")"
}

// zoomAbout zooms while a point of the window keeps what is under it.
func (v *viewport) zoomAbout(fixed petri.Point, factor float64) {
	under := v.toDrawing(fixed)
	v.zoom = min(mostZoom, max(leastZoom, v.zoom*factor))
	v.origin = fixed.Sub(under.Scale(v.zoom))
}

// Zoom returns the scale of the drawing.
func (c *Canvas) Zoom() float64 { return c.viewport.zoom }

// ZoomBy zooms about the middle of the stage.
func (c *Canvas) ZoomBy(factor float64) { c.viewport.zoomAbout(c.owner.Stage().Centre(), factor) }

// Fit shows the whole of net.
func (c *Canvas) Fit(net *petri.Net) {
	stage, bounds := c.owner.Stage(), figure.Bounds(net)
	room, size := stage.Size(), bounds.Size()
	c.viewport.zoom = 1
	if size.X > 0 && size.Y > 0 {
		c.viewport.zoom = max(leastZoom, min(mostFitted, (room.X-2*fitMargin)/size.X, (room.Y-2*fitMargin)/size.Y))
	}
	c.viewport.origin = stage.Centre().Sub(bounds.Centre().Scale(c.viewport.zoom))
}

func (c *Canvas) wheel(e *view.Event) {
	e.PreventDefault()
	if e.Command {
		pixels := min(mostWheelPixels, max(-mostWheelPixels, e.ScrollY))
		c.viewport.zoomAbout(pointOf(e), math.Exp(-pixels*zoomPerPixel))
		return
	}
	travel := petri.Point{X: e.ScrollX, Y: e.ScrollY}
	if e.Shift && travel.X == 0 {
		travel = petri.Point{X: travel.Y}
	}
	c.viewport.origin = c.viewport.origin.Sub(travel)
	if c.editing == "" {
		c.showViewport()
		e.SkipRender()
	}
}

func pointOf(e *view.Event) petri.Point { return petri.Point{X: e.X, Y: e.Y} }
