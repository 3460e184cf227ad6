package canvas

import (
	"strconv"

	"github.com/sluice-petri/sluice/app/document"
	"github.com/sluice-petri/sluice/app/view"
	"github.com/sluice-petri/sluice/engine/figure"
	"github.com/sluice-petri/sluice/engine/petri"
)

const (
	haloWidth    = 7.0
	idleRingGap  = 3.5
	cornerRadius = 4.0
)

// A nodeLook is all that decides how a node is drawn.
type nodeLook struct {
	petri.Node
	place             bool
	uncontrollable    bool
	role              petri.Role
	tokens            int64
	selected, enabled bool
	fatal             bool
	light             Light
}

func drawNode(look nodeLook) *view.Node {
	group := view.El("g.node").Attr("transform", translate(look.At)).
		Class("place", look.place).Class("transition", !look.place).Class("uncontrollable", look.uncontrollable).Class(string(look.role), true).
		Class("selected", look.selected).Class("enabled", look.enabled).Class(string(look.light), true)
	haloed := look.selected || look.enabled || look.light != Unlit
	group.Add(
		view.If(haloed, outline("halo", look.place, haloWidth)),
		outline("body", look.place, 0),
		Text("name", look.Label(), figure.LabelOffset(look.Node)),
	)
	if look.fatal {
		group.Class("fatal", true).Add(Text("warning-mark", "!", petri.Point{}))
	}
	if !look.place {
		return group
	}
	tokens := figure.TokensOf(look.tokens)
	group.Attr("data-tokens", strconv.FormatInt(look.tokens, 10)).Add(
		view.If(look.role == petri.IdleRole, outline("ring", true, -idleRingGap)),
		view.If(tokens.Text != "", Text("count", tokens.Text, petri.Point{}).Attr("font-size", figure.Number(tokens.TextSize))),
	)
	for _, dot := range tokens.Dots {
		group.Add(circle("token", dot, figure.DotRadius))
	}
	return group
}

// outline returns a node's shape about the origin, grown by a margin.
func outline(class string, place bool, margin float64) *view.Node {
	if place {
		return circle(class, petri.Point{}, figure.PlaceRadius+margin)
	}
	side := figure.TransitionSide + 2*margin
	return Rect(class, figure.BoxAround(petri.Point{}, side, side)).Attr("rx", figure.Number(cornerRadius+margin))
}

func circle(class string, at petri.Point, radius float64) *view.Node {
	return view.El("circle."+class).Attr("cx", figure.Number(at.X)).Attr("cy", figure.Number(at.Y)).Attr("r", figure.Number(radius))
}

// Rect returns a rectangle of a class.
func Rect(class string, box figure.Box) *view.Node {
	return view.El("rect."+class).Attr("x", figure.Number(box.Min.X)).Attr("y", figure.Number(box.Min.Y)).
		Attr("width", figure.Number(box.Size().X)).Attr("height", figure.Number(box.Size().Y))
}

// Text returns a text of a class, with its centre at a point.
func Text(class, content string, at petri.Point) *view.Node {
	return view.TextEl("text."+class, content).Attr("x", figure.Number(at.X)).Attr("y", figure.Number(at.Y))
}

// An arcLook is all that decides how an arc is drawn.
type arcLook struct {
	// arc points into a net that is never changed.
	arc               *petri.Arc
	place, transition petri.Point
	bendShift         petri.Point
	bow               float64
	role              petri.Role
	selected, lit     bool
}

func (look arcLook) geometry() figure.Arc {
	a := *look.arc
	a.Bends = document.Shifted(a.Bends, look.bendShift)
	return figure.ArcOf(a, look.place, look.transition, look.bow)
}

func drawArc(look arcLook) *view.Node {
	shape := look.geometry()
	group := DrawArc(shape).Class(string(look.role), true).Class("selected", look.selected).Class("lit", look.lit)
	if look.arc.Weight > 1 && look.arc.Kind != petri.Reset {
		group.Add(Text("weight", strconv.FormatInt(look.arc.Weight, 10), shape.WeightAt()))
	}
	return group
}

// DrawArc returns an arc's line and head.
func DrawArc(shape figure.Arc) *view.Node {
	return view.El("g.arc",
		view.El("path.line").Attr("d", shape.Line()),
		view.El("path.head").Attr("d", shape.Head()),
	).Class(string(shape.Kind), true)
}
