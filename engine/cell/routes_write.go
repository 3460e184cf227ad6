package cell

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/sluice-petri/sluice/engine/petri"
)

// WriteRoutes returns the text from which ReadRoutes builds a cell that behaves as
// net does without its monitors, and lists what else of net, besides its drawing, the
// text leaves out. It fails for a net that is no S4R, or whose routes are not series-parallel.
func WriteRoutes(net *petri.Net) (text string, leftOut []string, err error) {
	plant := net.Plant()
	if len(plant.Places) > mostPlaces || len(plant.Transitions) > mostSteps {
		return "", nil, fmt.Errorf("routes hold at most %d places and %d transitions", mostPlaces, mostSteps)
	}
	rules, err := plant.Compile()
	if err != nil {
		return "", nil, err
	}
	c, err := Recognize(rules)
	if err != nil {
		return "", nil, err
	}
	w := writer{c, map[petri.PlaceIndex]string{}, namer{}}
	var lines []string
	if name := fitName(net.Name); name != "" {
		lines = append(lines, "cell "+quoted(name))
	}
	var resources []string
	for _, r := range c.Resources {
		resources = append(resources, strings.TrimSuffix(w.declare(r), " x1"))
	}
	if len(resources) > 0 {
		lines = append(lines, "resources "+strings.Join(resources, ", "))
	}
	for _, part := range c.Parts {
		route, err := c.fold(part)
		if err != nil {
			return "", nil, err
		}
		lines = append(lines, "part "+w.declare(part.Idle)+": "+w.route(route, choiceRoute))
	}
	text = strings.Join(lines, "\n") + "\n"
	again, err := ReadRoutes(text)
	if faults := (Faults{}); errors.As(err, &faults) {
		return "", nil, fmt.Errorf("routes cannot hold this cell: %s", faults[0].Cause)
	}
	return text, leftOutOf(net, again), nil
}

func leftOutOf(net, written *petri.Net) (leftOut []string) {
	labels := map[string]bool{}
	for _, node := range written.Nodes() {
		labels[node.Label()] = true
	}
	note := func(lost bool, what string) {
		if lost {
			leftOut = append(leftOut, what)
		}
	}
	note(slices.ContainsFunc(net.Places, func(p petri.Place) bool { return p.Monitor != nil }), "the monitors")
	note(slices.ContainsFunc(net.Plant().Nodes(), func(n *petri.Node) bool { return !labels[n.Label()] }), "the names of operations and transitions")
	note(slices.ContainsFunc(net.Transitions, func(t petri.Transition) bool { return t.Uncontrollable }), "the marks of uncontrollable transitions")
	note(len(net.Limits) > 0, "the limits")
	note(len(net.Notes) > 0, "the notes")
	return leftOut
}

type writer struct {
	*Cell
	nameOf map[petri.PlaceIndex]string
	names  namer
}

func (w writer) declare(p petri.PlaceIndex) string {
	place := w.Rules.Net.Places[p]
	name := fitName(place.Label())
	if name == "" {
		name = "unnamed"
	}
	w.nameOf[p] = quoted(w.names.claim(name))
	return fmt.Sprintf("%s x%d", w.nameOf[p], place.Tokens)
}

// fitName puts a name on one line, and cuts it to the longest that routes allow.
func fitName(name string) string {
	runes := []rune(strings.TrimSpace(strings.Join(strings.FieldsFunc(name, unicode.IsControl), " ")))
	return string(runes[:min(len(runes), longestName)])
}

func quoted(name string) string {
	if t := scanToken([]rune(name)); t.kind == wordToken && t.text == name && name != skipWord && name != nothingWord {
		return name
	}
	return `"` + strings.NewReplacer(`\`, `\\`, `"`, `\"`).Replace(name) + `"`
}

func (w writer) route(t *routeTree, within routeKind) string {
	var pieces []string
	for _, piece := range t.pieces {
		pieces = append(pieces, w.route(piece, t.kind))
	}
	switch {
	case t.kind == skipRoute:
		return skipWord
	case t.kind == seriesRoute:
		return strings.Join(pieces, " -> ")
	case t.kind == choiceRoute && within == seriesRoute:
		return "(" + strings.Join(pieces, " | ") + ")"
	case t.kind == choiceRoute:
		return strings.Join(pieces, " | ")
	}
	for _, f := range w.Uses(petri.PlaceIndex(t.operation)) {
		pieces = append(pieces, strings.TrimPrefix(fmt.Sprint(f.Weight, " ", w.nameOf[f.Place]), "1 "))
	}
	if len(pieces) == 0 {
		return nothingWord
	}
	return strings.Join(pieces, " + ")
}
