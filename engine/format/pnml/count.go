package pnml

import (
	"strings"

	"github.com/sluice-petri/sluice/engine/internal/markup"
)

// count reads a label or an attribute of e as a number that is least or more, and least when absent.
func count(e *element, label, what string, least int64) (int64, error) {
	text, line := e.attr(label), e.line
	c := e.child(label)
	if c == nil && text == "" {
		return least, nil
	}
	what += " of " + describe(e)
	if c != nil {
		if err := vetCount(c, what, text != ""); err != nil {
			return 0, err
		}
		text, line = c.value(), c.line
	}
	if text = strings.TrimSpace(text); text == "" {
		return least, nil
	}
	// PIPE writes pairs of a token class and a count.
	if classes := strings.Split(text, ","); len(classes) == 2 && classes[0] == "Default" {
		text = classes[1]
	} else if len(classes)%2 == 0 && strings.Trim(classes[0], "+-.0123456789") != "" {
		return 0, colouredAt(line, what+" names token classes")
	}
	n, err := whole(line, what, text)
	switch {
	case err != nil:
		return 0, err
	case n < 0:
		return 0, markup.FaultAt(line, "%s is %d; a count cannot be negative", what, n)
	case n < least:
		return 0, markup.FaultAt(line, "%s is %d; it must be at least %d", what, n, least)
	}
	return n, nil
}

// vetCount makes sure that a label gives its number at most once, and in a way that value reads.
func vetCount(label *element, what string, given bool) error {
	for _, a := range label.attrs {
		if name := a.Name.Local; a.Name.Space == "" && name != "value" && name != "xmlns" {
			return unknownAttributeAt(label, what, name)
		}
	}
	spellings := 0
	for _, present := range []bool{given, label.attr("value") != "", len(label.text) > 0} {
		if present {
			spellings++
		}
	}
	for _, part := range label.children {
		switch part.name {
		case "graphics", "toolspecific":
		case "text", "value":
			if spellings++; len(part.children) > 0 {
				return unknownAt(part.children[0], what)
			}
		default:
			return unknownAt(part, what)
		}
	}
	if spellings > 1 {
		return markup.FaultAt(label.line, "%s is given twice", what)
	}
	return nil
}
