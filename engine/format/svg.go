package format

import (
	"github.com/sluice-petri/sluice/engine/figure"
	"github.com/sluice-petri/sluice/engine/internal/markup"
	"github.com/sluice-petri/sluice/engine/internal/role"
	"github.com/sluice-petri/sluice/engine/petri"
)

const (
	svgMargin = 20.0
	// baselineDrop centres a line of text, in ems. Many programs ignore dominant-baseline.
	baselineDrop = 0.35
	weightSize   = 12.0
)

// A picture builds an SVG file.
type picture struct{ markup.Buffer }

// writeSVG uses presentation attributes only, since many programs that place a picture ignore CSS.
func writeSVG(net *petri.Net) []byte {
	bounds := figure.Bounds(net)
	box := figure.BoxAround(bounds.Centre(), bounds.Size().X+2*svgMargin, bounds.Size().Y+2*svgMargin)
	var m picture
	m.openSVG(box, net.Name)

	roles, bows := role.Of(net), figure.Bows(net)
	var captions []caption
	for _, layer := range []petri.Role{petri.MonitorRole, petri.ResourceRole, ""} {
		colour, weightColour, opacity := arcColour, inkColour, "1"
		switch layer {
		case petri.MonitorRole:
			colour, weightColour, opacity = monitorColour, monitorColour, "0.35"
		case petri.ResourceRole:
			colour = resourceArcColour
		}
		m.Add(`<g stroke="`, colour, `" fill="`, colour, `" opacity="`, opacity, `" stroke-width="1.3" stroke-linejoin="round">`, "\n")
		for i, a := range net.Arcs {
			if arcLayer(roles[a.Place]) != layer {
				continue
			}
			shape := figure.ArcOf(a, net.Places[a.Place].At, net.Transitions[a.Transition].At, bows[i])
			m.addArcShape(shape)
			if a.Weight > 1 && a.Kind != petri.Reset {
				captions = append(captions, caption{markup.Integer(a.Weight), shape.WeightAt(), weightSize, weightColour})
			}
		}
		m.Add("</g>\n")
	}
	for _, note := range net.Notes {
		m.addNote(note)
	}
	for i, p := range net.Places {
		m.addPlace(p, lookOf(roles[i]))
	}
	for _, t := range net.Transitions {
		corner, side := figure.BoxAround(t.At, figure.TransitionSide, figure.TransitionSide).Min, figure.Number(figure.TransitionSide)
		paint := `fill="` + transitionColour + `"`
		if t.Uncontrollable {
			paint = `fill="` + paperColour + `" stroke="` + transitionColour + `" stroke-width="2"`
		}
		m.Add(`<rect x="`, figure.Number(corner.X), `" y="`, figure.Number(corner.Y), `" width="`, side, `" height="`, side, `" rx="4" `, paint, "/>\n")
	}
	for _, node := range net.Nodes() {
		captions = append(captions, caption{node.Label(), figure.LabelBox(*node).Centre(), figure.LabelSize, inkColour})
	}
	// The halo is a copy underneath, since paint-order is not in SVG 1.1.
	for _, halo := range []string{` aria-hidden="true" stroke="` + paperColour + `" stroke-width="3.5" stroke-linejoin="round"`, ""} {
		m.Add("<g", halo, ">\n")
		for _, c := range captions {
			m.addCaption(c, "")
		}
		m.Add("</g>\n")
	}
	m.Add("</svg>\n")
	return m.Buffer
}

// openSVG starts a picture of box on white paper.
func (m *picture) openSVG(box figure.Box, title string) {
	x, y, width, height := figure.Number(box.Min.X), figure.Number(box.Min.Y), figure.Number(box.Size().X), figure.Number(box.Size().Y)
	m.Add(`<?xml version="1.0" encoding="UTF-8"?>`, "\n",
		`<svg xmlns="http://www.w3.org/2000/svg" width="`, width, `" height="`, height, `" viewBox="`, x, " ", y, " ", width, " ", height,
		`" font-family="Inter, Helvetica, Arial, sans-serif" text-anchor="middle">`, "\n")
	if title != "" {
		m.Add("<title>", markup.XML(title), "</title>\n")
	}
	m.Add(`<rect x="`, x, `" y="`, y, `" width="`, width, `" height="`, height, `" fill="`, paperColour, "\"/>\n")
}

func (m *picture) addArcShape(shape figure.Arc) {
	head := ` stroke="none"`
	if shape.Kind == petri.Inhibitor {
		head = ` fill="` + paperColour + `"`
	}
	m.Add(`<path d="`, shape.Line(), `" fill="none"/><path d="`, shape.Head(), `"`, head, "/>\n")
}

func (m *picture) addPlace(p petri.Place, look placeLook) {
	const innerRing = figure.PlaceRadius - 3.5
	dashes := ""
	if look.dashed {
		dashes = ` stroke-dasharray="5 3.08"`
	}
	m.addCircle(p.At, figure.PlaceRadius, `fill="`+look.fill+`" stroke="`+look.stroke+`" stroke-width="`+look.width+`"`+dashes)
	if look.double {
		m.addCircle(p.At, innerRing, `fill="none" stroke="`+look.stroke+`"`)
	}
	tokens := figure.TokensOf(p.Tokens)
	for _, dot := range tokens.Dots {
		m.addCircle(p.At.Add(dot), figure.DotRadius, `fill="`+inkColour+`"`)
	}
	if tokens.Text != "" {
		m.addCaption(caption{tokens.Text, p.At, tokens.TextSize, inkColour}, ` font-weight="600"`)
	}
}

func (m *picture) addNote(note petri.Note) {
	box := figure.NoteBox(note)
	m.Add(`<rect x="`, figure.Number(box.Min.X), `" y="`, figure.Number(box.Min.Y), `" width="`, figure.Number(box.Size().X),
		`" height="`, figure.Number(box.Size().Y), `" rx="4" fill="#fdf4e1"/>`, "\n")
	for _, line := range figure.NoteLines(note) {
		m.addCaption(caption{line.Text, line.At, figure.LabelSize, inkColour}, ` text-anchor="start"`)
	}
}

func (m *picture) addCircle(centre petri.Point, radius float64, paint string) {
	m.Add(`<circle cx="`, figure.Number(centre.X), `" cy="`, figure.Number(centre.Y), `" r="`, figure.Number(radius), `" `, paint, "/>\n")
}

type caption struct {
	text   string
	centre petri.Point
	size   float64
	colour string
}

func (m *picture) addCaption(c caption, attributes string) {
	m.Add(`<text x="`, figure.Number(c.centre.X), `" y="`, figure.Number(c.centre.Y+baselineDrop*c.size),
		`" font-size="`, figure.Number(c.size), `" fill="`, c.colour, `"`, attributes, ">", markup.XML(c.text), "</text>\n")
}

func svgWarnings(net *petri.Net) []string {
	if !net.Drawn() {
		return []string{"the net has no drawing, so all its nodes lie on one spot; arrange it first"}
	}
	return nil
}
