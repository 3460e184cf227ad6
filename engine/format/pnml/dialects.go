package pnml

import (
	"slices"
	"strings"

	"github.com/sluice-petri/sluice/engine/internal/markup"
)

const (
	timingWarning   = "timing was left out: the untimed net may reach markings that the timed one cannot"
	priorityWarning = "priorities were left out: the net may reach markings that they would forbid"
	guardWarning    = "guards and variables were left out: the net may reach markings that they would forbid"
)

// understood lists, for a node or an arc, the labels and attributes that the reader takes in.
func understood(e *element) []string {
	switch e.name {
	case "place":
		return []string{"id", "initialMarking", "capacity"}
	case "transition":
		return []string{"id"}
	case "referencePlace", "referenceTransition":
		return []string{"id", "ref"}
	}
	return []string{"id", "source", "target", "inscription", "type", "arctype", "arcpath"}
}

// vet makes sure that nothing in a node or an arc which could change the net's
// behaviour is passed over in silence.
func (r *pnmlReader) vet(e *element) error {
	known := understood(e)
	seen := make([]bool, len(known))
	for _, c := range e.children {
		i := slices.Index(known, c.name)
		switch {
		case i < 0 || c.name == "id":
			if err := r.vetExtra(c, describe(e)); err != nil {
				return err
			}
		case seen[i] && c.name != "arcpath":
			return markup.FaultAt(c.line, "%s has more than one <%s>", describe(e), c.name)
		default:
			seen[i] = true
		}
	}
	for _, a := range e.attrs {
		name := a.Name.Local
		isWeight := name == "weight" && slices.Contains(known, "inscription")
		if a.Name.Space != "" || name == "xmlns" || isWeight || slices.Contains(known, name) {
			continue
		}
		if !r.tolerate(name, a.Value) {
			return unknownAttributeAt(e, describe(e), name)
		}
	}
	return nil
}

func (r *pnmlReader) vetExtra(e *element, owner string) error {
	switch e.name {
	case "hlinitialMarking", "hlinscription", "declaration", "condition":
		return colouredAt(e.line, owner+" has <"+e.name+">")
	}
	if !r.tolerate(e.name, e.value()) {
		return unknownAt(e, owner)
	}
	return nil
}

// tolerate reports whether a net can be read without the given label or
// attribute, and warns if leaving it out matters.
func (r *pnmlReader) tolerate(name, value string) bool {
	warnUnless := func(warning string, neutral ...string) {
		if !slices.Contains(neutral, strings.TrimSpace(value)) {
			r.warn(warning)
		}
	}
	switch name {
	case "name", "graphics", "toolspecific", "label", "labels", "comment", "description", "note",
		"finalmarkings", "token", "tokenclass", "stategroup", "definition", "rateparameter",
		"orientation", "angle", "displayName", "rate", "infiniteServer", "player":
	case "delay":
		r.warn(timingWarning)
	case "timed", "urgent":
		warnUnless(timingWarning, "false")
	case "invariant":
		warnUnless(timingWarning, "< inf")
	case "priority":
		warnUnless(priorityWarning, "1")
	case "guard":
		warnUnless(guardWarning, "", "true")
	case "variables", "readVariable", "writeVariable":
		r.warn(guardWarning)
	case "tagged":
		return strings.TrimSpace(value) != "true"
	default:
		return false
	}
	return true
}

// An arcType is the meaning that a file gives an arc, apart from its direction.
type arcType int

const (
	normalArc arcType = iota
	readArc
	inhibitorArc
	resetArc
)

func arcTypeOf(e *element) (arcType, error) {
	kind := normalArc
	if e.name == "inhibitorArc" {
		kind = inhibitorArc
	}
	for _, spelling := range []string{e.attr("type"), e.attr("arctype"), e.child("type").value(), e.child("arctype").value()} {
		var spelt arcType
		switch strings.ToLower(strings.TrimSpace(spelling)) {
		case "", "normal", "regular":
			continue
		case "read", "test":
			spelt = readArc
		case "inhibitor":
			spelt = inhibitorArc
		case "reset":
			spelt = resetArc
		default:
			return 0, markup.FaultAt(e.line, "%s is of the type %s; Sluice knows normal, read, inhibitor and reset arcs", describe(e), markup.Quote(spelling))
		}
		if kind != normalArc && kind != spelt {
			return 0, markup.FaultAt(e.line, "%s is given two different types", describe(e))
		}
		kind = spelt
	}
	return kind, nil
}

func colouredAt(line int, evidence string) error {
	return markup.FaultAt(line, "this is a coloured net (%s); unfold it to a place/transition net first", evidence)
}

func unknownAt(e *element, owner string) error {
	return markup.FaultAt(e.line, "%s has <%s>, which Sluice does not know and which may change how the net behaves", owner, e.name)
}

func unknownAttributeAt(e *element, owner, name string) error {
	return markup.FaultAt(e.line, "%s has the attribute %s, which Sluice does not know and which may change how the net behaves", owner, name)
}
