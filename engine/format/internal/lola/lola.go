// Package lola reads and writes the place/transition nets of the LoLA model checker.
package lola

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"github.com/sluice-petri/sluice/engine/format/internal/netfile"
	"github.com/sluice-petri/sluice/engine/internal/markup"
	"github.com/sluice-petri/sluice/engine/petri"
)

var keywords = []string{"PLACE", "SAFE", "MARKING", "TRANSITION", "STRONG", "WEAK", "FAIR", "CONSUME", "PRODUCE"}

const signs = ",;:(){}"

func endsName(c rune) bool { return unicode.IsSpace(c) || strings.ContainsRune(signs, c) }

// A reader looks one token ahead. The token is empty at the end and after a fault.
type reader struct {
	netfile.Builder
	token, rest string
}

func newReader(text string) *reader {
	r := &reader{Builder: netfile.Builder{Line: 1}, rest: text}
	r.next()
	return r
}

func (r *reader) skip(length int) {
	r.Line += strings.Count(r.rest[:length], "\n")
	r.rest = r.rest[length:]
}

func (r *reader) skipComment(opening, closing string) bool {
	if !strings.HasPrefix(r.rest, opening) {
		return false
	}
	if end := strings.Index(r.rest[len(opening):], closing); end >= 0 {
		r.skip(len(opening) + end + len(closing))
	} else {
		r.Fail("a comment is never closed")
	}
	return true
}

func (r *reader) next() {
	for r.token = ""; r.Err() == nil; {
		r.skip(len(r.rest) - len(strings.TrimLeftFunc(r.rest, unicode.IsSpace)))
		if r.skipComment("/*", "*/") || r.skipComment("{", "}") {
			continue
		}
		end := len(r.rest)
		if i := strings.IndexFunc(r.rest, endsName); i >= 0 {
			end = max(i, 1)
		}
		r.token, r.rest = r.rest[:end], r.rest[end:]
		return
	}
}

func (r *reader) accept(token string) bool {
	found := r.token == token
	if found {
		r.next()
	}
	return found
}

func (r *reader) expected(what string) {
	if r.token == "" {
		r.Fail("expected %s, but the file ends", what)
	}
	r.Fail("expected %s, but found %s", what, markup.Quote(r.token))
	r.token = ""
}

func (r *reader) expect(token string) {
	if !r.accept(token) {
		r.expected(markup.Quote(token))
	}
}

func (r *reader) atName() bool {
	return r.token != "" && !strings.Contains(signs, r.token) && !slices.Contains(keywords, r.token)
}

// list calls entry at each name of a list, and passes the semicolon.
func (r *reader) list(entry func()) {
	for r.atName() {
		if entry(); !r.accept(",") {
			break
		}
	}
	r.expect(";")
}

func (r *reader) weights(add func(petri.PlaceIndex, int64)) {
	r.list(func() {
		p, found := r.FindPlace(r.token)
		if !found {
			r.Fail("the place %s is not declared", markup.Quote(r.token))
		}
		weight := int64(1)
		if r.next(); r.accept(":") {
			weight = r.Count("the count", r.token)
			r.next()
		}
		if found {
			add(p, weight)
		}
	})
}

func (r *reader) highLevel() bool { return r.token == "SORT" || r.token == "FUNCTION" }

// Recognise reports whether text begins as a LoLA file does, and is not a table headed PLACE.
func Recognise(text string) bool {
	r := newReader(text)
	return (r.token == "PLACE" || r.highLevel()) && strings.Contains(text, "MARKING") && (!r.accept("PLACE") || r.token != ",")
}

// Read reads a LoLA file. Errors are "line: cause".
func Read(text string) (*petri.Net, []string, error) {
	r := newReader(text)
	if r.highLevel() {
		r.Fail("this is a coloured (high-level) LoLA net; unfold it first")
	}
	for r.expect("PLACE"); r.token != "MARKING" && r.token != ""; {
		if r.accept("SAFE") {
			if r.token != ":" {
				r.Count("the bound after SAFE", r.token)
				r.next()
			}
			r.expect(":")
			r.Warn("SAFE bounds were left out: they are hints, not capacities")
		}
		r.list(func() {
			if _, found := r.FindPlace(r.token); found {
				r.Fail("the place %s is declared twice", markup.Quote(r.token))
			}
			r.Place(r.token)
			r.next()
		})
	}
	r.expect("MARKING")
	r.weights(r.AddTokens)
	for r.token != "" {
		r.transition()
	}
	return r.Finish()
}

func (r *reader) transition() {
	if r.expect("TRANSITION"); !r.atName() {
		r.expected("the transition's name")
	}
	if _, found := r.FindTransition(r.token); found {
		r.Fail("the transition %s is declared twice", markup.Quote(r.token))
	}
	t := r.Transition(r.token)
	if r.next(); r.accept("STRONG") || r.accept("WEAK") {
		r.expect("FAIR")
		r.Warn("fairness was left out")
	}
	r.expect("CONSUME")
	r.weights(func(p petri.PlaceIndex, weight int64) { r.Arc(petri.Input, p, t, weight) })
	r.expect("PRODUCE")
	r.weights(func(p petri.PlaceIndex, weight int64) { r.Arc(petri.Output, p, t, weight) })
}

func legal(name string) string {
	name = netfile.Underscore(name, endsName)
	if strings.HasPrefix(name, "/*") || slices.Contains(keywords, name) {
		return "_" + name
	}
	return name
}

// Write writes a LoLA file.
func Write(net *petri.Net) ([]byte, []string, error) {
	rules, err := net.Compile()
	if err = cmp.Or(err, netfile.Refuse(net, "LoLA", petri.Inhibitor, petri.Reset)); err != nil {
		return nil, nil, err
	}
	names := netfile.MapNames(net, legal)
	var out markup.Buffer
	list := func(heading string, flows []petri.Flow) {
		entries := make([]string, len(flows))
		for i, f := range flows {
			entries[i] = names.Places[f.Place] + ": " + markup.Integer(f.Weight)
		}
		out.Add(heading, strings.Join(entries, ", "), ";\n")
	}
	var marked []petri.Flow
	for p, place := range net.Places {
		if place.Tokens > 0 {
			marked = append(marked, petri.Flow{Place: petri.PlaceIndex(p), Weight: place.Tokens})
		}
	}
	out.Add("PLACE\n  ", strings.Join(names.Places, ", "), ";\n")
	list("\nMARKING\n  ", marked)
	for t, rule := range rules.Of {
		out.Add("\nTRANSITION ", names.Transitions[t], "\n")
		list("  CONSUME ", rule.Takes)
		list("  PRODUCE ", rule.Gives)
	}
	return out, append(names.Warnings, netfile.Losses(net, false)...), nil
}
