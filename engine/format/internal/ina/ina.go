// Package ina reads and writes the .pnt files of INA, the Integrated Net Analyzer.
package ina

import (
	"cmp"
	"fmt"
	"strings"
	"unicode"

	"github.com/sluice-petri/sluice/engine/format/internal/netfile"
	"github.com/sluice-petri/sluice/engine/internal/markup"
	"github.com/sluice-petri/sluice/engine/petri"
)

// Recognise reports whether text begins with the header of a .pnt file.
func Recognise(text string) bool {
	text = strings.TrimSpace(text)
	return strings.HasPrefix(strings.Join(strings.Fields(text[:min(len(text), 200)]), ""), "PMPRE,POST")
}

type reader struct {
	netfile.Builder
	// defined holds the places whose line of arcs has been read.
	defined map[petri.PlaceIndex]bool
}

// Read reads a .pnt file. Errors are "line: cause".
func Read(text string) (*petri.Net, []string, error) {
	if !Recognise(text) {
		return nil, nil, markup.FaultAt(1, `an INA net begins with "P M PRE,POST NETZ"`)
	}
	r := &reader{defined: map[petri.PlaceIndex]bool{}}
	// The tables go first, since they give the nodes and their order.
	if sections := r.each(text, r.tableLine); sections < 3 {
		r.Fail(`the file is cut off: an INA net has three parts that each end in "@", and this has %d`, sections)
	}
	r.each(text, r.structureLine)
	for p, place := range r.Net.Places {
		if !r.defined[petri.PlaceIndex(p)] {
			r.Fail("the place %s is in the table of names, but has no line of tokens and arcs", markup.Quote(place.Label()))
			break
		}
	}
	return r.Finish()
}

// each visits the lines that are not blank, and returns the number of sections that were closed.
func (r *reader) each(text string, visit func(section int, line string)) (section int) {
	r.Line = 0
	for line := range strings.Lines(text) {
		if r.Err() != nil {
			break
		}
		r.Line++
		if line = strings.TrimSpace(line); line == "@" {
			section++
		} else if line != "" {
			visit(section, line)
		}
	}
	return section
}

// key makes 07 and 7 the same node.
func (r *reader) key(what, number string) string { return markup.Integer(r.Count(what, number)) }

func cutLast(text string) (before, last string) {
	last = text[len(strings.TrimRightFunc(text, func(c rune) bool { return !unicode.IsSpace(c) })):]
	return strings.TrimSpace(text[:len(text)-len(last)]), last
}

func unbraced(name string) string {
	if len(name) > 2 && name[0] == '{' && name[len(name)-1] == '}' {
		return name[1 : len(name)-1]
	}
	return name
}

func (r *reader) tableLine(section int, line string) {
	if section > 2 {
		if strings.Contains(strings.ToUpper(line), "AGGREGATION") {
			r.Fail("this is a coloured INA net")
		}
		r.Warn(`the text after the third "@" was left out`)
	}
	if section == 0 || section > 2 || strings.HasPrefix(line, "place") || strings.HasPrefix(line, "trans") {
		return
	}
	number, rest, _ := strings.Cut(line, ":")
	rest, time := cutLast(rest)
	name, setting := cutLast(rest)
	if setting == "" {
		r.Fail(`expected "number: name capacity-or-priority time", but found %s`, markup.Quote(line))
	}
	if r.Count("the time", time) != 0 {
		r.Warn("times were left out, so the net may do more than the timed one")
	}
	key := r.key("the node's number", strings.TrimSpace(number))
	var repeated bool
	if section == 1 {
		_, repeated = r.FindPlace(key)
		p := r.Place(key)
		r.Net.Places[p].ID = petri.ID(unbraced(name))
		// Other tools write 0 or 65535 for no limit.
		if setting != "oo" && setting != "0" && setting != "65535" {
			r.Capacity(p, r.Count("the capacity", setting))
		}
	} else {
		_, repeated = r.FindTransition(key)
		t := r.Transition(key)
		r.Net.Transitions[t].ID = petri.ID(unbraced(name))
		if r.Count("the priority", setting) != 0 {
			r.Warn("priorities were left out, so the net may do more than the original")
		}
	}
	if repeated {
		r.Fail("the number %s is in the table twice", key)
	}
}

var spaced = strings.NewReplacer(",", " , ", ":", " : ")

func (r *reader) structureLine(section int, line string) {
	if section > 0 {
		return
	}
	if len(r.defined) == 0 && Recognise(line) {
		_, name, _ := strings.Cut(line, ":")
		r.Net.Name = unbraced(strings.TrimSpace(name))
		return
	}
	words := strings.Fields(spaced.Replace(line))
	p, found := r.FindPlace(r.key("the place's number", words[0]))
	if !found || r.defined[p] || len(words) < 2 {
		r.Fail("place %s must have one line with its tokens, and a row in the table of places", words[0])
		return
	}
	r.defined[p] = true
	r.AddTokens(p, r.Count("the marking", words[1]))
	kind := petri.Output
	for words = words[2:]; len(words) > 0 && r.Err() == nil; words = words[1:] {
		if words[0] == "," && kind == petri.Output {
			kind = petri.Input
			continue
		}
		t, found := r.FindTransition(r.key("a transition's number", words[0]))
		if !found {
			r.Fail("transition %s is not in the table of transitions", words[0])
			return
		}
		weight := int64(1)
		if len(words) > 2 && words[1] == ":" {
			weight, words = r.Count("an arc's weight", words[2]), words[2:]
		}
		if r.Weight(kind, p, t) > 0 {
			r.Warn("where a list names a transition twice, the weights were added up")
		}
		r.Arc(kind, p, t, weight)
	}
}

func legal(name string) string {
	return netfile.Underscore(name, func(c rune) bool { return unicode.IsSpace(c) || strings.ContainsRune("{}@", c) })
}

// Write writes a .pnt file, with nodes numbered from 1.
func Write(net *petri.Net) ([]byte, []string, error) {
	rules, err := net.Compile()
	if err = cmp.Or(err, netfile.Refuse(net, "INA", petri.Inhibitor, petri.Reset)); err != nil {
		return nil, nil, err
	}
	pre, post := make([][]byte, len(net.Places)), make([][]byte, len(net.Places))
	note := func(lists [][]byte, t int, flows []petri.Flow) {
		for _, f := range flows {
			if lists[f.Place] = fmt.Appendf(lists[f.Place], " %d", t+1); f.Weight != 1 {
				lists[f.Place] = fmt.Appendf(lists[f.Place], ": %d", f.Weight)
			}
		}
	}
	for t, rule := range rules.Of {
		note(pre, t, rule.Gives)
		note(post, t, rule.Takes)
	}
	names := netfile.MapNames(net, legal)
	out := fmt.Appendf(nil, "P   M   PRE,POST  NETZ 1:%s\n", legal(net.Name))
	for p, place := range net.Places {
		if out = fmt.Appendf(out, "%3d %d    %s", p+1, place.Tokens, pre[p]); post[p] != nil {
			out = fmt.Appendf(out, ",%s", post[p])
		}
		out = append(out, '\n')
	}
	out = append(out, "@\nplace nr.             name capacity time\n"...)
	for p, name := range names.Places {
		out = fmt.Appendf(out, "%8d: %-16s       oo    0\n", p+1, name)
	}
	out = append(out, "@\ntrans nr.             name priority time\n"...)
	for t, name := range names.Transitions {
		out = fmt.Appendf(out, "%8d: %-16s        0    0\n", t+1, name)
	}
	return append(out, "@\n"...), append(names.Warnings, netfile.Losses(net, false)...), nil
}
