package format

import (
	"github.com/sluice-petri/sluice/engine/figure"
	"github.com/sluice-petri/sluice/engine/internal/scene"
	"github.com/sluice-petri/sluice/engine/petri"
)

// The colours of the pictures.
const (
	inkColour        = scene.Ink
	arcColour        = scene.Arc
	transitionColour = scene.Bar
	monitorColour    = scene.Monitor
	paperColour      = scene.Paper
)

// A placeLook is a place's paint in the terms of DOT.
type placeLook struct {
	fill, stroke, width string
	double, dashed      bool
}

func lookOf(role petri.Role) placeLook {
	paint, double := scene.PlaceLook(role)
	return placeLook{paint.Fill, paint.Stroke, figure.Number(paint.Width), double, paint.Dash > 0}
}
