// Package layout draws nets automatically. A manufacturing cell gets a column for
// each part type with the resources in between; any other net is drawn in layers
// or by forces, whichever reads better. The same net always gets the same drawing.
package layout

import (
	"context"
	"math"
	"slices"

	"github.com/sluice-petri/sluice/engine/figure"
	"github.com/sluice-petri/sluice/engine/internal/clock"
	"github.com/sluice-petri/sluice/engine/internal/role"
	"github.com/sluice-petri/sluice/engine/petri"
)

const (
	margin = 40.0
	// mostPolished is the most nodes and arcs, together, for which arcs are steered
	// around nodes and names around arcs. That work grows with the square of the size.
	mostPolished = 1200
)

// Arrange replaces the positions, label offsets and bends of net, so that no two
// nodes or names overlap. After an error the net is as it was.
func Arrange(ctx context.Context, net *petri.Net) error {
	if _, err := net.Compile(); err != nil {
		return err
	}
	if err := clock.Err(ctx); err != nil {
		return err
	}
	plant := net.Plant()
	plant.Notes = nil
	d := newDrawing(plant)
	var err error
	if roles := role.Of(plant); slices.Contains(roles, petri.IdleRole) {
		err = d.arrangeCell(ctx, roles)
	} else {
		d, err = d.arrangeGeneral(ctx)
	}
	if err == nil {
		err = d.bendArcs(ctx)
	}
	if err == nil {
		err = d.placeLabels(ctx)
	}
	if err != nil {
		return err
	}
	monitors := copyDrawing(net, d.net)
	placeNotes(net)
	PlaceMonitors(net, monitors)
	return nil
}

// copyDrawing gives net the drawing of its plant, with the corner at the margin,
// and returns the places that the plant lacks.
func copyDrawing(net, plant *petri.Net) (monitors []petri.PlaceIndex) {
	corner := figure.Bounds(plant).Min
	shift := petri.Point{X: margin - math.Floor(corner.X), Y: margin - math.Floor(corner.Y)}
	drawn := plant.Nodes()
	for i, node := range net.Nodes() {
		if i < len(net.Places) && net.Places[i].Monitor != nil {
			monitors = append(monitors, petri.PlaceIndex(i))
			continue
		}
		node.At, node.LabelAt, drawn = drawn[0].At.Add(shift), drawn[0].LabelAt, drawn[1:]
	}
	arcs := plant.Arcs
	for i := range net.Arcs {
		if a := &net.Arcs[i]; net.Places[a.Place].Monitor == nil {
			a.Bends, arcs = arcs[0].Bends, arcs[1:]
			for j := range a.Bends {
				a.Bends[j] = a.Bends[j].Add(shift)
			}
		}
	}
	return monitors
}
