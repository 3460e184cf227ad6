package canvas

import (
	"github.com/sluice-petri/sluice/app/document"
	"github.com/sluice-petri/sluice/engine/figure"
	"github.com/sluice-petri/sluice/engine/petri"
)

// nodeSpacing is the distance from a node to one that is added beside it.
const nodeSpacing = 80.0

// Spot returns where something new goes: under the pointer if that is on the stage, else in its middle.
func (c *Canvas) Spot() petri.Point {
	at := c.owner.Stage().Centre()
	if c.onStage(c.lastPointer) {
		at = c.lastPointer
	}
	return document.Snap(c.viewport.toDrawing(at))
}

func (c *Canvas) onStage(p petri.Point) bool {
	return c.owner.Stage().Overlaps(figure.Box{Min: p, Max: p})
}

// RoomNear returns p, or the nearest point beside it that no node crowds.
func (c *Canvas) RoomNear(p petri.Point) petri.Point {
	for ring := 0.0; ; ring++ {
		for _, side := range []petri.Point{{Y: 1}, {X: 1}, {X: -1}, {Y: -1}} {
			at := p.Add(side.Scale(ring * nodeSpacing))
			if _, crowded := c.nodeAt(at, nodeSpacing*0.7); !crowded {
				return at
			}
		}
	}
}

// Reveal moves a point of the drawing to the middle of the stage, unless it is in view.
func (c *Canvas) Reveal(p petri.Point) {
	if !c.onStage(c.viewport.toWindow(p)) {
		c.Centre(p)
	}
}

// Centre moves a point of the drawing to the middle of the stage, at a zoom that can be read.
func (c *Canvas) Centre(p petri.Point) {
	const readable = 0.6
	c.viewport.zoom = max(c.viewport.zoom, readable)
	c.viewport.origin = c.owner.Stage().Centre().Sub(p.Scale(c.viewport.zoom))
}
