package format

import (
	"slices"
	"strconv"

	"github.com/sluice-petri/sluice/engine/petri"
)

// WritePNML returns net as a standard PNML document, from which Read gives the
// same net. The net must be well formed, as Compile checks.
func WritePNML(net *petri.Net) []byte {
	ids, drawn := net.IDSource(), net.Drawn()
	id := net.ID
	if id == "" {
		id = ids.Next("net")
	}
	var m markup
	m.add(`<?xml version="1.0" encoding="UTF-8"?>`, "\n", `<pnml xmlns="http://www.pnml.org/version-2009/grammar/pnml">`, "\n")
	m.add(`  <net id="`, escape(string(id)), `" type="http://www.pnml.org/version-2009/grammar/ptnet">`, "\n")
	if net.Name != "" {
		m.add("    <name><text>", escape(net.Name), "</text></name>\n")
	}
	m.addNetNotes(net)
	m.add(`    <page id="`, string(ids.Next("page")), "\">\n")
	for _, p := range net.Places {
		m.openNode("place", p.Node, drawn)
		if p.Tokens != 0 {
			m.add("        <initialMarking><text>", integer(p.Tokens), "</text></initialMarking>\n")
		}
		m.addNotes(p)
		m.add("      </place>\n")
	}
	for _, t := range net.Transitions {
		m.openNode("transition", t.Node, drawn)
		if t.Uncontrollable {
			m.add("        ", notesTag, "><uncontrollable/></toolspecific>\n")
		}
		m.add("      </transition>\n")
	}
	for _, a := range net.Arcs {
		if a.ID == "" {
			a.ID = ids.Next("a")
		}
		m.addArc(net, a)
	}
	m.add("    </page>\n  </net>\n</pnml>\n")
	return m
}

func (m *markup) openNode(tag string, node petri.Node, drawn bool) {
	m.add("      <", tag, ` id="`, escape(string(node.ID)), "\">\n")
	if moved := node.LabelAt != (petri.Point{}); moved || node.Name != "" {
		m.add("        <name><text>", escape(node.Name), "</text>")
		if moved {
			m.addGraphics("offset", node.LabelAt)
		}
		m.add("</name>\n")
	}
	if drawn || node.At != (petri.Point{}) {
		m.add("        ")
		m.addGraphics("position", node.At)
		m.add("\n")
	}
}

func (m *markup) addArc(net *petri.Net, a petri.Arc) {
	source, target := net.Ends(a)
	m.add(`      <arc id="`, escape(string(a.ID)), `" source="`, escape(string(source.ID)), `" target="`, escape(string(target.ID)), `">`)
	if a.Weight > 1 {
		m.add("<inscription><text>", integer(a.Weight), "</text></inscription>")
	}
	if isSpecial(a) {
		m.add(`<type value="`, string(a.Kind), `"/>`)
	}
	if len(a.Bends) > 0 {
		m.addGraphics("position", a.Bends...)
	}
	m.add("</arc>\n")
}

func (m *markup) addGraphics(tag string, points ...petri.Point) {
	m.add("<graphics>")
	for _, p := range points {
		m.add("<", tag, ` x="`, strconv.FormatFloat(p.X, 'f', -1, 64), `" y="`, strconv.FormatFloat(p.Y, 'f', -1, 64), `"/>`)
	}
	m.add("</graphics>")
}

func isSpecial(a petri.Arc) bool { return a.Kind == petri.Inhibitor || a.Kind == petri.Reset }

func pnmlWarnings(net *petri.Net) []string {
	if slices.ContainsFunc(net.Arcs, isSpecial) {
		return []string{"standard PNML has no inhibitor or reset arcs; they are written as TINA writes them, and some tools will take them for ordinary arcs"}
	}
	return nil
}
