package layout

import (
	"math"

	"github.com/sluice-petri/sluice/engine/figure"
	"github.com/sluice-petri/sluice/engine/petri"
)

// placeNotes stacks the notes to the left of the drawing, since the right is for monitors.
func placeNotes(net *petri.Net) {
	const noteGap = 16.0
	bare := *net
	bare.Notes = nil
	corner := snap(figure.Bounds(&bare).Min, 1)
	widest := 0.0
	for _, note := range net.Notes {
		widest = max(widest, figure.NoteBox(note).Size().X)
	}
	corner.X -= math.Ceil(widest) + margin
	for i := range net.Notes {
		net.Notes[i].At = corner
		corner.Y += math.Round(figure.NoteBox(net.Notes[i]).Size().Y) + noteGap
	}
}
