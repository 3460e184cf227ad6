package pnml

import (
	"slices"
	"strconv"

	"github.com/sluice-petri/sluice/engine/internal/markup"
	"github.com/sluice-petri/sluice/engine/petri"
)

// A writer builds a document.
type writer struct{ markup.Buffer }

// Write returns net as a standard PNML document, from which Read gives the
// same net. The net must be well formed, as Compile checks.
func Write(net *petri.Net) []byte {
	ids, drawn := net.IDSource(), net.Drawn()
	id := net.ID
	if id == "" {
		id = ids.Next("net")
	}
	var m writer
	m.Add(`<?xml version="1.0" encoding="UTF-8"?>`, "\n", `<pnml xmlns="http://www.pnml.org/version-2009/grammar/pnml">`, "\n")
	m.Add(`  <net id="`, markup.XML(string(id)), `" type="http://www.pnml.org/version-2009/grammar/ptnet">`, "\n")
	if net.Name != "" {
		m.Add("    <name><text>", markup.XML(net.Name), "</text></name>\n")
	}
	m.addNetNotes(net)
	m.Add(`    <page id="`, string(ids.Next("page")), "\">\n")
	for _, p := range net.Places {
		m.openNode("place", p.Node, drawn)
		if p.Tokens != 0 {
			m.Add("        <initialMarking><text>", markup.Integer(p.Tokens), "</text></initialMarking>\n")
		}
		m.addNotes(p)
		m.Add("      </place>\n")
	}
	for _, t := range net.Transitions {
		m.openNode("transition", t.Node, drawn)
		if t.Uncontrollable {
			m.Add("        ", notesTag, "><uncontrollable/></toolspecific>\n")
		}
		m.Add("      </transition>\n")
	}
	for _, a := range net.Arcs {
		if a.ID == "" {
			a.ID = ids.Next("a")
		}
		m.addArc(net, a)
	}
	m.Add("    </page>\n  </net>\n</pnml>\n")
	return m.Buffer
}

func (m *writer) openNode(tag string, node petri.Node, drawn bool) {
	m.Add("      <", tag, ` id="`, markup.XML(string(node.ID)), "\">\n")
	if moved := node.LabelAt != (petri.Point{}); moved || node.Name != "" {
		m.Add("        <name><text>", markup.XML(node.Name), "</text>")
		if moved {
			m.addGraphics("offset", node.LabelAt)
		}
		m.Add("</name>\n")
	}
	if drawn || node.At != (petri.Point{}) {
		m.Add("        ")
		m.addGraphics("position", node.At)
		m.Add("\n")
	}
}

func (m *writer) addArc(net *petri.Net, a petri.Arc) {
	source, target := net.Ends(a)
	m.Add(`      <arc id="`, markup.XML(string(a.ID)), `" source="`, markup.XML(string(source.ID)), `" target="`, markup.XML(string(target.ID)), `">`)
	if a.Weight > 1 {
		m.Add("<inscription><text>", markup.Integer(a.Weight), "</text></inscription>")
	}
	if isSpecial(a) {
		m.Add(`<type value="`, string(a.Kind), `"/>`)
	}
	if len(a.Bends) > 0 {
		m.addGraphics("position", a.Bends...)
	}
	m.Add("</arc>\n")
}

func (m *writer) addGraphics(tag string, points ...petri.Point) {
	m.Add("<graphics>")
	for _, p := range points {
		m.Add("<", tag, " ", coordinates(p), "/>")
	}
	m.Add("</graphics>")
}

func coordinates(p petri.Point) string {
	return `x="` + strconv.FormatFloat(p.X, 'f', -1, 64) + `" y="` + strconv.FormatFloat(p.Y, 'f', -1, 64) + `"`
}

func isSpecial(a petri.Arc) bool { return a.Kind == petri.Inhibitor || a.Kind == petri.Reset }

// Warnings says what other tools may misread in the document for net.
func Warnings(net *petri.Net) []string {
	if slices.ContainsFunc(net.Arcs, isSpecial) {
		return []string{"standard PNML has no inhibitor or reset arcs; they are written as TINA writes them, and some tools will take them for ordinary arcs"}
	}
	return nil
}
