package document

import (
	"cmp"
	"math"
	"slices"

	"github.com/sluice-petri/sluice/engine/petri"
)

// GridStep is the distance between the points that nodes snap to.
const GridStep = 10.0

// Snap returns the nearest point of the grid.
func Snap(p petri.Point) petri.Point {
	return petri.Point{X: math.Round(p.X/GridStep) * GridStep, Y: math.Round(p.Y/GridStep) * GridStep}
}

// An Axis is a direction on the drawing.
type Axis int

// The axes.
const (
	Across Axis = iota
	Down
)

// Of returns the coordinate of p along the axis.
func (a Axis) Of(p *petri.Point) *float64 {
	if a == Across {
		return &p.X
	}
	return &p.Y
}

// SelectedNodes counts the selected places and transitions.
func (d *Document) SelectedNodes() int { return len(d.selectedIn(d.Net())) }

func (d *Document) selectedIn(net *petri.Net) []*petri.Node {
	return slices.DeleteFunc(net.Nodes(), func(node *petri.Node) bool { return !d.Selected(node.ID) })
}

// Align gives the selected nodes one coordinate along the axis: that of the middle one.
func (d *Document) Align(axis Axis) {
	d.arrange(axis, func(_ int, was []float64) float64 { return was[(len(was)-1)/2] })
}

// Distribute spaces the selected nodes evenly along the axis, between the outermost two.
func (d *Document) Distribute(axis Axis) {
	d.arrange(axis, func(rank int, was []float64) float64 {
		last := len(was) - 1
		return was[0] + (was[last]-was[0])*float64(rank)/float64(max(1, last))
	})
}

// arrange sets each selected node's coordinate from its rank and all the old ones, in order.
func (d *Document) arrange(axis Axis, place func(rank int, was []float64) float64) {
	d.edit(func(net *petri.Net) {
		nodes := d.selectedIn(net)
		slices.SortStableFunc(nodes, func(a, b *petri.Node) int { return cmp.Compare(*axis.Of(&a.At), *axis.Of(&b.At)) })
		var was []float64
		for _, node := range nodes {
			was = append(was, *axis.Of(&node.At))
		}
		for rank, node := range nodes {
			*axis.Of(&node.At) = place(rank, was)
		}
	})
}

// MoveLabel puts the centre of a node's name at an offset from the node.
func (d *Document) MoveLabel(id petri.ID, offset petri.Point) {
	d.edit(func(net *petri.Net) {
		if node := d.nodeIn(net, id); node != nil {
			node.LabelAt = offset
		}
	})
}

// SetBends replaces an arc's corners.
func (d *Document) SetBends(id petri.ID, bends []petri.Point) {
	d.editArc(id, func(a *petri.Arc) { a.Bends = append([]petri.Point(nil), bends...) })
}
