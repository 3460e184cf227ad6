package figure

import (
	"errors"
	"math"

	"github.com/sluice-petri/sluice/engine/petri"
)

// A View is what a picture shows besides the net. The zero value shows the net at its start.
type View struct {
	// Marking, if set, is shown instead of the initial one.
	Marking petri.Marking `json:"marking,omitempty"`
	// Lit and SecondLit are the nodes in the two lights of a spotlight. If there are any, the rest is dimmed.
	Lit          []petri.ID `json:"lit,omitempty"`
	SecondLit    []petri.ID `json:"second_lit,omitempty"`
	Enabled      []petri.ID `json:"enabled,omitempty"`
	HideMonitors bool       `json:"hide_monitors,omitempty"`
}

// PixelScale returns the pixels to a unit for a bitmap of a drawing of the given size: 3, or fewer
// to stay within the 16 million pixels, and 16,000 a side, that browsers allow.
// It warns when names get hard to read, and fails when nothing could be made out.
func PixelScale(size petri.Point) (scale float64, warnings []string, err error) {
	const best, legible, least, mostPixels, longestSide = 3, 1, 0.1, 16e6, 16e3
	scale = min(best, math.Sqrt(mostPixels/(size.X*size.Y)), longestSide/max(size.X, size.Y))
	if !(scale >= least) {
		return 0, nil, errors.New("the drawing is too large for a PNG; use SVG")
	}
	if scale < legible {
		warnings = []string{"the drawing is shrunk to fit the largest PNG, so names may be hard to read; SVG has no such limit"}
	}
	return scale, warnings, nil
}

// Box returns the paper of a picture of n: all that v shows, and a margin.
func (v View) Box(n *petri.Net) Box {
	const margin = 20
	if v.HideMonitors {
		n = n.Plant()
	}
	bounds := Bounds(n)
	return BoxAround(bounds.Centre(), bounds.Size().X+2*margin, bounds.Size().Y+2*margin)
}
