package document

import (
	"math"

	"github.com/sluice-petri/sluice/engine/figure"
	"github.com/sluice-petri/sluice/engine/petri"
)

const labelGap = 4.0

// labelSides lists where a name may go, the favourite first.
var labelSides = []petri.Point{{Y: 1}, {X: 1}, {X: -1}, {Y: -1}, {X: 1, Y: -0.7}, {X: -1, Y: -0.7}, {X: 1, Y: 0.7}, {X: -1, Y: 0.7}}

// clearLabel moves a node's name to a free side, if one of the node's arcs strikes it.
func clearLabel(net *petri.Net, node *petri.Node) {
	var toward []petri.Point
	for _, a := range net.Arcs {
		source, target := net.Ends(a)
		points := append(append([]petri.Point{source.At}, a.Bends...), target.At)
		if source.ID == node.ID {
			toward = append(toward, points[1])
		} else if target.ID == node.ID {
			toward = append(toward, points[len(points)-2])
		}
	}
	trial := *node
	half := figure.LabelBox(trial).Size().Scale(0.5)
	for _, side := range labelSides {
		if !struck(trial, toward) {
			break
		}
		trial.LabelAt = petri.Point{
			X: math.Round(side.X * (figure.PlaceRadius + labelGap + half.X)),
			Y: math.Round(side.Y * (figure.PlaceRadius + labelGap + half.Y)),
		}
	}
	if !struck(trial, toward) {
		node.LabelAt = trial.LabelAt
	}
}

// struck reports whether a line from the node toward one of the points crosses its name.
func struck(node petri.Node, toward []petri.Point) bool {
	const step = 2.0
	box := figure.LabelBox(node)
	reach := math.Hypot(box.Size().X, box.Size().Y) + math.Hypot(node.LabelAt.X, node.LabelAt.Y) + figure.PlaceRadius
	for _, end := range toward {
		line := end.Sub(node.At)
		length := math.Hypot(line.X, line.Y)
		for along := step; along < min(length, reach, 100*step); along += step {
			if figure.BoxAround(node.At.Add(line.Scale(along/length)), 2*step, 2*step).Overlaps(box) {
				return true
			}
		}
	}
	return false
}

// rename keeps the near edge of a name that stands beside its node where it was.
func rename(node *petri.Node, name string) {
	before := figure.LabelBox(*node).Size().X
	node.Name = name
	growth := math.Round((figure.LabelBox(*node).Size().X - before) / 2)
	if math.Abs(node.LabelAt.X) > before/2 {
		node.LabelAt.X += growth * math.Copysign(1, node.LabelAt.X)
	}
}
