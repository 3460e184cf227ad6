package matrix

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/sluice-petri/sluice/engine/format/internal/netfile"
	"github.com/sluice-petri/sluice/engine/internal/markup"
	"github.com/sluice-petri/sluice/engine/petri"
)

// maxCells keeps a written file within the size that can be read again.
const maxCells = 25_000_000

// A layout is a net as matrices whose rows are places.
type layout struct {
	netfile.Names
	parts []part
	cells map[part][]int64
}

func layOut(net *petri.Net) (*layout, error) {
	if err := netfile.Refuse(net, "a matrix", petri.Inhibitor, petri.Reset); err != nil {
		return nil, err
	}
	width := len(net.Transitions)
	size := len(net.Places) * width
	if size > maxCells {
		return nil, fmt.Errorf("the matrix would have more than the limit of %d cells; use .pnml", maxCells)
	}
	takes, gives := make([]int64, size), make([]int64, size)
	l := &layout{parts: []part{incidence}, cells: map[part][]int64{pre: takes, post: gives}}
	for _, a := range net.Arcs {
		i := int(a.Place)*width + int(a.Transition)
		if a.Kind == petri.Input {
			takes[i] += a.Weight
		} else {
			gives[i] += a.Weight
		}
		if takes[i] > 0 && gives[i] > 0 { // C would lose the self-loop
			l.parts = []part{pre, post}
		}
	}
	if len(l.parts) == 1 {
		for i := range gives {
			gives[i] -= takes[i]
		}
		l.cells[incidence] = gives
	}
	l.Names = netfile.MapNames(net, func(name string) string { return netfile.Underscore(name, unicode.IsControl) })
	l.Warnings = append(l.Warnings, netfile.Losses(net, false)...)
	return l, nil
}

func (l *layout) addRow(out *markup.Buffer, p part, place int, separator string) {
	width := len(l.Transitions)
	for _, n := range l.cells[p][place*width:][:width] {
		out.Add(separator, markup.Integer(n))
	}
}

// cell puts an apostrophe before a name that could be taken for a formula, a number or a keyword.
func cell(name string) string {
	if first, _ := utf8.DecodeRuneInString(name); !unicode.IsLetter(first) || isTotal(name) || partNamed(name) != "" || strings.TrimSpace(name) != name {
		name = "'" + name
	}
	if strings.ContainsAny(name, `,;"`) {
		return `"` + strings.ReplaceAll(name, `"`, `""`) + `"`
	}
	return name
}

// WriteTable returns net as CSV, with the marking as the last column of the first matrix.
func WriteTable(net *petri.Net) ([]byte, []string, error) {
	l, err := layOut(net)
	if err != nil {
		return nil, nil, err
	}
	var out markup.Buffer
	for k, p := range l.parts {
		out.Add(string(p))
		for _, name := range l.Transitions {
			out.Add(",", cell(name))
		}
		if k == 0 {
			out.Add(",M0")
		}
		for i, name := range l.Places {
			out.Add("\n", cell(name))
			if l.addRow(&out, p, i, ","); k == 0 {
				out.Add(",", markup.Integer(net.Places[i].Tokens))
			}
		}
		out.Add("\n\n")
	}
	return out[:len(out)-1], l.Warnings, nil
}

// WriteMATLAB returns net as a script of assignments.
func WriteMATLAB(net *petri.Net) ([]byte, []string, error) {
	l, err := layOut(net)
	if err != nil {
		return nil, nil, err
	}
	var out markup.Buffer
	list := func(variable string, names []string) {
		out.Add(variable, " = {")
		for _, name := range names {
			out.Add(" '", strings.ReplaceAll(name, "'", "''"), "'")
		}
		out.Add(" };\n")
	}
	out.Add("% places as rows\n")
	list("places", l.Places)
	list("transitions", l.Transitions)
	for _, p := range l.parts {
		out.Add(string(p), " = [\n")
		for i := range l.Places {
			l.addRow(&out, p, i, " ")
			out.Add("\n")
		}
		out.Add("];\n")
	}
	out.Add("M0 = [")
	for _, p := range net.Places {
		out.Add(" ", markup.Integer(p.Tokens))
	}
	out.Add(" ]';\n")
	return out, l.Warnings, nil
}
