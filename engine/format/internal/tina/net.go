package tina

import (
	"cmp"
	"slices"
	"strings"

	"github.com/sluice-petri/sluice/engine/format/internal/netfile"
	"github.com/sluice-petri/sluice/engine/internal/markup"
	"github.com/sluice-petri/sluice/engine/petri"
)

// IsNet reports whether text begins as a .net file does.
func IsNet(text string) bool {
	r := newReader(text)
	if r.atKeyword() && r.name() == "net" {
		r.name()
		return r.atKeyword() || !r.more() && r.Err() == nil
	}
	r = newReader(text)
	return r.atKeyword() && r.name() != "" && r.atName()
}

// ReadNet reads a .net file. Errors are "line: cause".
func ReadNet(text string) (*petri.Net, []string, error) {
	r := newReader(text)
	if !r.more() {
		r.Fail("the file holds no net")
	}
	for r.more() {
		if !r.atKeyword() {
			r.expected("net, tr, pl, pr, lb or nt, as in a TINA net")
		}
		switch r.name() {
		case "net":
			r.Net.Name = r.name()
		case "tr":
			r.transition()
		case "pl":
			r.place()
		case "pr":
			for r.atName() || r.accept(">") || r.accept("<") {
				if r.atName() {
					r.Transition(r.name())
				}
			}
			r.Warn(noPriorities)
		case "lb":
			r.name()
			r.name()
			r.Warn(noLabels)
		case "nt":
			r.name()
			r.name()
			r.name()
			r.Warn(noNotes)
		}
	}
	return r.finish()
}

func isBare(c rune) bool { return isPlain(c) || c > '\u00a0' }

func (r *reader) peek() string {
	r.more()
	return r.rest[:len(r.rest)-len(strings.TrimLeftFunc(r.rest, isBare))]
}

func (r *reader) atKeyword() bool { return slices.Contains(keywords, r.peek()) }

func (r *reader) atName() bool {
	return r.more() && (r.rest[0] == '{' || r.peek() != "" && !r.atKeyword())
}

func (r *reader) accept(sign string) (found bool) {
	if r.more() {
		r.rest, found = strings.CutPrefix(r.rest, sign)
	}
	return found
}

func (r *reader) expected(what string) {
	if line, _, _ := strings.Cut(r.rest, "\n"); line != "" {
		r.Fail("expected %s, but found %s", what, markup.Quote(line))
	}
	r.Fail("expected %s, but the file ends", what)
}

func (r *reader) name() string {
	if r.more() && r.rest[0] == '{' {
		return r.braced()
	}
	name := r.take(isBare)
	if name == "" {
		r.expected("a name or a number")
	}
	return name
}

func (r *reader) label() {
	if r.accept(":") && r.name() != "" {
		r.Warn(noLabels)
	}
}

func (r *reader) transition() {
	t := r.Transition(r.name())
	r.label()
	for r.accept("[") || r.accept("]") {
		from := r.name()
		if !r.accept(",") {
			r.expected("a comma in the interval")
		}
		if to := r.name(); from != "0" || to != "w" {
			r.Warn(noTiming)
		}
		if !r.accept("[") && !r.accept("]") {
			r.expected("a bracket after the interval")
		}
	}
	r.arcs(func(name string, after bool, sign, weight string) { r.arc(r.Place(name), t, after, sign, weight) })
}

func (r *reader) place() {
	p := r.Place(r.name())
	r.label()
	if r.accept("(") {
		r.AddTokens(p, r.amount("the marking", r.name()))
		if !r.accept(")") {
			r.expected(`")"`)
		}
	}
	r.arcs(func(name string, after bool, sign, weight string) { r.arc(p, r.Transition(name), !after, sign, weight) })
}

// arcs reads the two lists around an arrow, if they are there.
func (r *reader) arcs(add func(name string, afterArrow bool, sign, weight string)) {
	list := func(afterArrow bool) (found bool) {
		for ; r.atName(); found = true {
			name, sign, weight := r.name(), "*", "1"
			if i := slices.IndexFunc(arcSigns, r.accept); i >= 0 {
				sign, weight = arcSigns[i], r.name()
			}
			add(name, afterArrow, sign, weight)
		}
		return found
	}
	if found := list(false); r.accept("->") {
		list(true)
	} else if found {
		r.expected(`"->"`)
	}
}

// WriteNet writes a .net file.
func WriteNet(net *petri.Net) ([]byte, []string, error) {
	rules, err := net.Compile()
	if err = cmp.Or(err, netfile.Refuse(net, "TINA .net", petri.Reset)); err != nil {
		return nil, nil, err
	}
	names := netfile.MapNames(net, legal)
	var out markup.Buffer
	out.Add("net ", quote(legal(cmp.Or(net.Name, "net"))), "\n")
	for p, place := range net.Places {
		out.Add("pl ", quote(names.Places[p]), " (", markup.Integer(place.Tokens), ")\n")
	}
	list := func(flows []petri.Flow, sign string) {
		for _, f := range flows {
			if out.Add(" ", quote(names.Places[f.Place])); f.Weight != 1 || sign != "*" {
				out.Add(sign, markup.Integer(f.Weight))
			}
		}
	}
	for t, rule := range rules.Of {
		out.Add("tr ", quote(names.Transitions[t]))
		list(rule.Takes, "*")
		list(rule.Inhibitors, "?-")
		out.Add(" ->")
		list(rule.Gives, "*")
		out.Add("\n")
	}
	return out, append(names.Warnings, netfile.Losses(net, false)...), nil
}
