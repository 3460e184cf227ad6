// Package tina reads and writes the .net and .ndr files of the TINA toolbox.
package tina

import (
	"math"
	"slices"
	"strings"

	"github.com/sluice-petri/sluice/engine/format/internal/netfile"
	"github.com/sluice-petri/sluice/engine/internal/markup"
	"github.com/sluice-petri/sluice/engine/petri"
)

const (
	noTiming     = "time intervals were left out, so the net may do more than the timed one"
	noPriorities = "priorities were left out, so the net may do more than the original"
	noLabels     = "labels were left out"
	noNotes      = "notes were left out"
)

var keywords = []string{"net", "tr", "pl", "pr", "lb", "nt"}

type readArc struct {
	place      petri.PlaceIndex
	transition petri.TransitionIndex
	weight     int64
}

// A reader holds the text that is still to be read, and the net so far.
type reader struct {
	netfile.Builder
	rest  string
	reads []readArc
}

func newReader(text string) *reader {
	return &reader{Builder: netfile.Builder{Line: 1}, rest: text}
}

// more skips blanks and comments, and reports whether there is something to read.
func (r *reader) more() bool {
	for r.Err() == nil {
		r.skipBlanks()
		switch {
		case r.rest == "":
			return false
		case r.rest[0] == '\n':
			r.Line++
			r.rest = r.rest[1:]
		case r.rest[0] == '#':
			r.take(func(c rune) bool { return c != '\n' })
		default:
			return true
		}
	}
	return false
}

func (r *reader) skipBlanks() { r.rest = strings.TrimLeft(r.rest, " \t\u00a0") }

func (r *reader) take(in func(rune) bool) string {
	after := strings.TrimLeftFunc(r.rest, in)
	taken := r.rest[:len(r.rest)-len(after)]
	r.rest = after
	return taken
}

// braced reads a name from its opening brace.
func (r *reader) braced() string {
	var name []byte
	for i := 1; i < len(r.rest); i++ {
		if r.rest[i] == '}' {
			r.Line += strings.Count(r.rest[:i], "\n")
			r.rest = r.rest[i+1:]
			return string(name)
		}
		if r.rest[i] == '\\' && i+1 < len(r.rest) && strings.IndexByte(`{}\`, r.rest[i+1]) >= 0 {
			i++
		}
		name = append(name, r.rest[i])
	}
	r.Fail("a name in braces is never closed")
	return ""
}

// amount reads a count that may end in K or M.
func (r *reader) amount(what, text string) int64 {
	scale := int64(1)
	if digits, ok := strings.CutSuffix(text, "K"); ok {
		text, scale = digits, 1000
	} else if digits, ok := strings.CutSuffix(text, "M"); ok {
		text, scale = digits, 1000_000
	}
	n := r.Count(what, text)
	if n > math.MaxInt64/scale {
		r.Fail("%s does not fit in 64 bits", what)
		return 0
	}
	return n * scale
}

// arcSigns has each sign before any that it begins with.
var arcSigns = []string{"?-", "!-", "?", "!", "*"}

func (r *reader) arc(p petri.PlaceIndex, t petri.TransitionIndex, toPlace bool, sign, amount string) {
	weight := r.amount("an arc's weight", amount)
	switch {
	case toPlace && sign != "*":
		r.Fail("an arc from a transition to a place cannot be marked %s", markup.Quote(sign))
	case toPlace:
		r.Arc(petri.Output, p, t, weight)
	case sign == "*":
		r.Arc(petri.Input, p, t, weight)
	case sign == "?-":
		r.Arc(petri.Inhibitor, p, t, weight)
	case sign == "?":
		r.reads = append(r.reads, readArc{p, t, weight})
	default:
		r.Warn("stopwatch arcs were left out")
	}
}

// finish adds the read arcs last: one asks only for the tokens that an input does not ask for already.
func (r *reader) finish() (*petri.Net, []string, error) {
	for _, a := range r.reads {
		if extra := a.weight - r.Weight(petri.Input, a.place, a.transition); extra > 0 {
			r.Arc(petri.Input, a.place, a.transition, extra)
			r.Arc(petri.Output, a.place, a.transition, extra)
		}
	}
	return r.Finish()
}

func isPlain(c rune) bool {
	return c >= 'a' && c <= 'z' || c >= 'A' && c <= 'Z' || c >= '0' && c <= '9' || c == '_' || c == '\''
}

func legal(name string) string { return netfile.Underscore(name, func(rune) bool { return false }) }

var escapes = strings.NewReplacer("{", `\{`, "}", `\}`, `\`, `\\`)

func quote(name string) string {
	if name != "" && strings.TrimLeftFunc(name, isPlain) == "" && !slices.Contains(keywords, name) {
		return name
	}
	return "{" + escapes.Replace(name) + "}"
}
