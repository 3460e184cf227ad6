// Package scene describes a picture once, as shapes and text, and writes it as SVG or TikZ.
package scene

import (
	"github.com/sluice-petri/sluice/engine/figure"
	"github.com/sluice-petri/sluice/engine/petri"
)

// baselineDrop centres a line of text, in ems. Many programs ignore dominant-baseline.
const baselineDrop = 0.35

// HaloWidth is how far the paper shows round text that has a halo.
const HaloWidth = 1.75

// A Scene is a picture on white paper: its shapes from the back to the front, and then its texts.
type Scene struct {
	Title  string
	Box    figure.Box
	Shapes []Shape
	Texts  []Text
}

// A Paint says how a shape is coloured. Colours read "#rrggbb", and an empty one paints nothing.
type Paint struct {
	Fill, Stroke string
	Width        float64
	// Dash and Gap, if set, break the stroke.
	Dash, Gap float64
	// Fade is 0 for solid paint and 1 for none.
	Fade float64
}

// A Shape is the path of package figure in Path or, without one, a box with rounded corners.
type Shape struct {
	Path   string
	Box    figure.Box
	Radius float64
	Paint
	// Hint shows under the pointer, where the format allows.
	Hint string
}

// A Text is one line. At is its centre, or with Left the middle of its left edge.
type Text struct {
	Text             string
	At               petri.Point
	Size             float64
	Colour           string
	Fade             float64
	Bold, Left, Halo bool
}

// Baseline returns the point of the baseline below At.
func (t Text) Baseline() petri.Point { return t.At.Add(petri.Point{Y: baselineDrop * t.Size}) }

// Round reports whether the shape is a circle.
func (s Shape) Round() bool {
	const slack = 1e-6
	return s.Path == "" && max(s.Box.Size().X, s.Box.Size().Y) <= 2*s.Radius+slack
}

// AddArc adds the line and the head of an arc.
func (s *Scene) AddArc(arc figure.Arc, colour string, width, fade float64) {
	line, head := Paint{Stroke: colour, Width: width, Fade: fade}, Paint{Fill: colour, Fade: fade}
	if arc.Kind == petri.Inhibitor {
		head = line
		head.Fill = Paper
	}
	s.Shapes = append(s.Shapes, Shape{Path: arc.Line(), Paint: line}, Shape{Path: arc.Head(), Paint: head})
}

func (s *Scene) addSquare(centre petri.Point, side, radius float64, paint Paint) {
	s.Shapes = append(s.Shapes, Shape{Box: figure.BoxAround(centre, side, side), Radius: radius, Paint: paint})
}

func (s *Scene) addCircle(centre petri.Point, radius float64, paint Paint) {
	s.addSquare(centre, 2*radius, radius, paint)
}

// Strings returns all the text in the picture.
func (s *Scene) Strings() []string {
	lines := make([]string, len(s.Texts))
	for i, t := range s.Texts {
		lines[i] = t.Text
	}
	return lines
}
