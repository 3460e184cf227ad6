// Package figure gives the geometry of a drawn net, so that the canvas, the
// automatic layout and the exported pictures agree on it.
package figure

import (
	"math"

	"github.com/sluice-petri/sluice/engine/petri"
)

// Sizes on the drawing, in CSS pixels at 100% zoom.
const (
	PlaceRadius    = 18.0
	TransitionSide = 24.0
	LabelSize      = 13.0
)

// A Box is an upright rectangle.
type Box struct{ Min, Max petri.Point }

// BoxAround returns the box of the given size with c at its centre.
func BoxAround(c petri.Point, width, height float64) Box {
	half := petri.Point{X: width / 2, Y: height / 2}
	return Box{c.Sub(half), c.Add(half)}
}

// Size returns the width and the height of b.
func (b Box) Size() petri.Point { return b.Max.Sub(b.Min) }

// Centre returns the middle of b.
func (b Box) Centre() petri.Point { return b.Min.Add(b.Max).Scale(0.5) }

// Union returns the smallest box that holds b and c.
func (b Box) Union(c Box) Box {
	return Box{
		petri.Point{X: min(b.Min.X, c.Min.X), Y: min(b.Min.Y, c.Min.Y)},
		petri.Point{X: max(b.Max.X, c.Max.X), Y: max(b.Max.Y, c.Max.Y)},
	}
}

// Overlaps reports whether b and c share more than an edge.
func (b Box) Overlaps(c Box) bool {
	return b.Min.X < c.Max.X && c.Min.X < b.Max.X && b.Min.Y < c.Max.Y && c.Min.Y < b.Max.Y
}

// LabelOffset returns the centre of a node's name, relative to the node.
func LabelOffset(node petri.Node) petri.Point {
	if node.LabelAt == (petri.Point{}) {
		return petri.Point{Y: PlaceRadius + LabelSize*0.85}
	}
	return node.LabelAt
}

// LabelBox returns the room that a node's name takes. It errs on the wide side,
// since the font is the viewer's.
func LabelBox(node petri.Node) Box {
	const firstWideRune = 0x2E80
	width := 0.0
	for _, r := range node.Label() {
		if r >= firstWideRune {
			width += LabelSize
		} else {
			width += LabelSize * 0.66
		}
	}
	return BoxAround(node.At.Add(LabelOffset(node)), width, LabelSize*1.2)
}

// Bounds returns the box that holds every node, name, bend and note of n.
func Bounds(n *petri.Net) Box {
	var bounds Box
	for i, node := range n.Nodes() {
		box := BoxAround(node.At, 2*PlaceRadius, 2*PlaceRadius).Union(LabelBox(*node))
		if i == 0 {
			bounds = box
		}
		bounds = bounds.Union(box)
	}
	for _, a := range n.Arcs {
		for _, bend := range a.Bends {
			bounds = bounds.Union(Box{bend, bend})
		}
	}
	for i, note := range n.Notes {
		if i == 0 && bounds == (Box{}) {
			bounds = NoteBox(note)
		}
		bounds = bounds.Union(NoteBox(note))
	}
	return bounds
}

func length(p petri.Point) float64 { return math.Hypot(p.X, p.Y) }

// unit returns the direction of p, or downward when it has none.
func unit(p petri.Point) petri.Point {
	if p == (petri.Point{}) {
		return petri.Point{Y: 1}
	}
	return p.Scale(1 / length(p))
}

func normal(p petri.Point) petri.Point { return petri.Point{X: p.Y, Y: -p.X} }
