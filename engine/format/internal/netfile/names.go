package netfile

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/sluice-petri/sluice/engine/internal/markup"
	"github.com/sluice-petri/sluice/engine/petri"
)

// Names gives each node a name of its own in a file.
type Names struct {
	Places, Transitions []string
	// Warnings says so if a name was changed.
	Warnings []string
}

// MapNames passes each label through legal, and tells equal results apart with _2, _3 and so on.
// A label that is legal as it stands is never lost to one that was changed.
func MapNames(net *petri.Net, legal func(string) string) Names {
	nodes := net.Nodes()
	names, last := make([]string, len(nodes)), map[string]int{}
	for i, node := range nodes {
		if label := node.Label(); last[label] == 0 && legal(label) == label {
			names[i], last[label] = label, 1
		}
	}
	var warnings []string
	for i, node := range nodes {
		if names[i] != "" {
			continue
		}
		stem := legal(node.Label())
		name := stem
		for last[name] > 0 {
			last[stem]++
			name = stem + "_" + strconv.Itoa(last[stem])
		}
		names[i], last[name] = name, 1
		if warnings == nil {
			warnings = []string{fmt.Sprintf("names that are repeated or that the format cannot hold were changed, such as %s to %s", markup.Quote(node.Label()), markup.Quote(name))}
		}
	}
	return Names{names[:len(net.Places)], names[len(net.Places):], warnings}
}

// Losses warns of what net has beyond nodes, tokens and arcs. Positions says whether the format holds those.
func Losses(net *petri.Net, positions bool) []string {
	var warnings []string
	lose := func(has bool, text string) {
		if has {
			warnings = append(warnings, text)
		}
	}
	lose(slices.ContainsFunc(net.Places, func(p petri.Place) bool { return p.Monitor != nil }), "monitors are written as ordinary places, without their reasons")
	lose(slices.ContainsFunc(net.Places, func(p petri.Place) bool { return p.Pinned != "" }), "pinned roles are left out")
	lose(slices.ContainsFunc(net.Transitions, func(t petri.Transition) bool { return t.Uncontrollable }), "uncontrollable marks are left out")
	lose(len(net.Limits) > 0, "limits are left out")
	lose(len(net.Notes) > 0, "notes are left out")
	lose(!positions && net.Drawn(), "the drawing is left out")
	lose(positions && slices.ContainsFunc(net.Arcs, func(a petri.Arc) bool { return len(a.Bends) > 0 }), "the bends of arcs are left out")
	return warnings
}

// Refuse returns an error if net has an arc of a kind that the format lacks.
func Refuse(net *petri.Net, format string, kinds ...petri.ArcKind) error {
	for _, a := range net.Arcs {
		if slices.Contains(kinds, a.Kind) {
			return fmt.Errorf("%s cannot hold the %s arc between %s and %s, and the net would behave differently without it; use .pnml",
				format, a.Kind, markup.Quote(net.Places[a.Place].Label()), markup.Quote(net.Transitions[a.Transition].Label()))
		}
	}
	return nil
}

// Underscore replaces with _ the characters for which illegal is true, and control characters.
func Underscore(name string, illegal func(rune) bool) string {
	return strings.Map(func(r rune) rune {
		if r < ' ' || illegal(r) {
			return '_'
		}
		return r
	}, markup.Printable(name))
}
