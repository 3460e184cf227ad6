package pnml

import (
	"strings"

	"github.com/sluice-petri/sluice/engine/internal/markup"
	"github.com/sluice-petri/sluice/engine/petri"
)

// Pinned roles, monitors, uncontrollable marks and limits go in toolspecific blocks, which other tools pass over.
const (
	toolName     = "Sluice"
	notesVersion = "1"
	notesTag     = `<toolspecific tool="` + toolName + `" version="` + notesVersion + `"`
)

func checkVersion(block *element) error {
	if version := block.attr("version"); version != notesVersion {
		return markup.FaultAt(block.line, "the file holds Sluice data of version %s, and this Sluice reads version %s; open it with a newer Sluice", markup.Quote(version), notesVersion)
	}
	return nil
}

func readNotes(block *element, place *petri.Place) error {
	if block == nil {
		return nil
	}
	if err := checkVersion(block); err != nil {
		return err
	}
	if role := block.child("role"); role != nil {
		switch place.Pinned = petri.Role(strings.TrimSpace(role.value())); place.Pinned {
		case petri.IdleRole, petri.OperationRole, petri.ResourceRole, petri.MonitorRole:
		default:
			return markup.FaultAt(role.line, "%s is not a role; use idle, operation, resource or monitor", markup.Quote(role.value()))
		}
	}
	var err error
	if monitor := block.child("monitor"); monitor != nil {
		place.Monitor, err = readMonitor(monitor)
	}
	return err
}

func readTransitionNotes(block *element, transition *petri.Transition) error {
	if block == nil {
		return nil
	}
	if err := checkVersion(block); err != nil {
		return err
	}
	for _, c := range block.children {
		if c.name != "uncontrollable" || c.value() != "" {
			return markup.FaultAt(c.line, "a transition's Sluice data holds only an empty <uncontrollable/>")
		}
		transition.Uncontrollable = true
	}
	return nil
}

func readMonitor(e *element) (*petri.Monitor, error) {
	bound, err := whole(e.line, "the monitor's bound", e.attr("bound"))
	if err != nil {
		return nil, err
	}
	monitor := &petri.Monitor{Bound: bound, Policy: e.attr("policy"), Reason: e.attr("reason")}
	for _, c := range e.children {
		place, terms := petri.ID(c.attr("place")), &monitor.Terms
		switch c.name {
		case "siphon":
			monitor.Siphon = append(monitor.Siphon, place)
			continue
		case "thief":
			terms = &monitor.Thieves
		case "term":
		default:
			return nil, markup.FaultAt(c.line, "a monitor holds <term>, <siphon> and <thief>, not <%s>", c.name)
		}
		weight, err := whole(c.line, "the weight of the monitor's "+c.name, c.attr("weight"))
		if err != nil {
			return nil, err
		}
		*terms = append(*terms, petri.Term{Place: place, Weight: weight})
	}
	return monitor, nil
}

func (m *writer) addNotes(place petri.Place) {
	if place.Pinned == "" && place.Monitor == nil {
		return
	}
	m.Add("        ", notesTag, ">\n")
	if place.Pinned != "" {
		m.Add("          <role>", markup.XML(string(place.Pinned)), "</role>\n")
	}
	if monitor := place.Monitor; monitor != nil {
		const indent = "            "
		m.Add(`          <monitor bound="`, markup.Integer(monitor.Bound), `" policy="`, markup.XML(monitor.Policy), `" reason="`, markup.XML(monitor.Reason), "\">\n")
		m.addTerms(indent, "term", monitor.Terms)
		for _, id := range monitor.Siphon {
			m.Add(indent, `<siphon place="`, markup.XML(string(id)), "\"/>\n")
		}
		m.addTerms(indent, "thief", monitor.Thieves)
		m.Add("          </monitor>\n")
	}
	m.Add("        </toolspecific>\n")
}

func (m *writer) addTerms(indent, tag string, terms []petri.Term) {
	for _, term := range terms {
		m.Add(indent, "<", tag, ` place="`, markup.XML(string(term.Place)), `" weight="`, markup.Integer(term.Weight), "\"/>\n")
	}
}
