package tina

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/sluice-petri/sluice/engine/format/internal/netfile"
	"github.com/sluice-petri/sluice/engine/internal/markup"
	"github.com/sluice-petri/sluice/engine/petri"
)

var anchors = []string{"n", "nw", "w", "sw", "s", "se", "e", "ne", "c"}

// IsDrawing reports whether text begins as an .ndr file does.
func IsDrawing(text string) bool {
	r := newReader(text)
	if !r.more() {
		return false
	}
	f := r.fields()
	if len(f) < 6 {
		return len(f) > 1 && f[0] == "h" && !r.more()
	}
	r.point(f)
	return r.Err() == nil && (f[0] == "n" || (f[0] == "p" || f[0] == "t") && slices.Contains(anchors, f[len(f)-1]))
}

// fields reads a line, or so much of it as shows that it is too long.
func (r *reader) fields() []string {
	var fields []string
	for r.skipBlanks(); r.Err() == nil && r.rest != "" && r.rest[0] != '\n' && len(fields) <= 10; r.skipBlanks() {
		if r.rest[0] == '{' {
			fields = append(fields, r.braced())
		} else {
			fields = append(fields, r.take(func(c rune) bool { return !strings.ContainsRune(" \t\n\u00a0", c) }))
		}
	}
	return fields
}

func (r *reader) point(fields []string) petri.Point {
	coordinate := func(text string) float64 {
		v, err := strconv.ParseFloat(text, 64)
		if err != nil || !(math.Abs(v) <= 1e9) {
			r.Fail("the coordinate %s is not a number between -1e9 and 1e9", markup.Quote(text))
		}
		return v
	}
	return petri.Point{X: coordinate(fields[1]), Y: coordinate(fields[2])}
}

// ReadDrawing reads an .ndr file. Errors are "line: cause".
func ReadDrawing(text string) (*petri.Net, []string, error) {
	r := newReader(text)
	if !r.more() {
		r.Fail("the file holds no net")
	}
	ended := false
	for r.more() {
		f := r.fields()
		switch kind, n := f[0], len(f); {
		case kind == "p" && (n == 6 || n == 8):
			p := r.Place(r.fresh(f[3]))
			r.Net.Places[p].At = r.point(f)
			r.AddTokens(p, r.amount("the marking", f[4]))
			if n == 8 && f[6] != "" {
				r.Warn(noLabels)
			}
		case kind == "t" && (n == 7 || n == 10):
			t := r.Transition(r.fresh(f[3]))
			r.Net.Transitions[t].At = r.point(f)
			interval := f[4:6]
			if n == 10 {
				if interval = f[5:7]; f[8] != "" {
					r.Warn(noLabels)
				}
			}
			if interval[0] != "0" || interval[1] != "w" {
				r.Warn(noTiming)
			}
		case kind == "e" && n == 5:
			r.edge(f[1], f[2], f[3])
		case kind == "e" && n == 9:
			r.edge(f[1], f[4], f[7])
			r.Warn("curved arcs were made straight")
		case kind == "n" && n >= 6:
			r.Warn(noNotes)
		case kind == "h" && n >= 2 && n <= 4:
			r.Net.Name, ended = f[1], true
		default:
			r.Fail("%s is not a whole p, t, e, n or h line of a TINA drawing", markup.Quote(strings.Join(f, " ")))
		}
	}
	if !ended {
		r.Warn("the closing h line is missing, so the file may be cut off")
	}
	return r.finish()
}

// fresh refuses a second node of one name, since an edge could mean either.
func (r *reader) fresh(name string) string {
	_, isPlace := r.FindPlace(name)
	if _, isTransition := r.FindTransition(name); isPlace || isTransition {
		r.Fail("there are two nodes named %s", markup.Quote(name))
	}
	return name
}

func (r *reader) edge(from, to, weight string) {
	sign := "*"
	if i := slices.IndexFunc(arcSigns, func(s string) bool { return strings.HasPrefix(weight, s) }); i >= 0 {
		sign, weight = arcSigns[i], weight[len(arcSigns[i]):]
	}
	source, fromPlace := r.FindPlace(from)
	target, toPlace := r.FindPlace(to)
	giver, fromTransition := r.FindTransition(from)
	taker, toTransition := r.FindTransition(to)
	switch {
	case fromPlace && toTransition:
		r.arc(source, taker, false, sign, weight)
	case fromTransition && toPlace:
		r.arc(target, giver, true, sign, weight)
	case fromTransition && toTransition:
		r.Warn(noPriorities)
	default:
		r.Fail("the edge from %s to %s does not join a place and a transition declared above it", markup.Quote(from), markup.Quote(to))
	}
}

// WriteDrawing writes an .ndr file. TINA's canvas starts at 0, so a drawing that starts before that is moved.
func WriteDrawing(net *petri.Net) ([]byte, []string, error) {
	rules, err := net.Compile()
	if err = cmp.Or(err, netfile.Refuse(net, "TINA .ndr", petri.Reset)); err != nil {
		return nil, nil, err
	}
	const margin = 40
	var shift petri.Point
	for _, node := range net.Nodes() {
		if node.At.X < 0 || node.At.Y < 0 {
			shift = petri.Point{X: max(shift.X, margin-node.At.X), Y: max(shift.Y, margin-node.At.Y)}
		}
	}
	at := func(node petri.Node) string {
		p := node.At.Add(shift)
		return strconv.FormatFloat(p.X, 'f', 1, 64) + " " + strconv.FormatFloat(p.Y, 'f', 1, 64) + " "
	}
	names := netfile.MapNames(net, legal)
	var out markup.Buffer
	for p, place := range net.Places {
		out.Add("p ", at(place.Node), quote(names.Places[p]), " ", markup.Integer(place.Tokens), " s\n")
	}
	for t, transition := range net.Transitions {
		out.Add("t ", at(transition.Node), quote(names.Transitions[t]), " 0 w s\n")
	}
	for t, rule := range rules.Of {
		name := quote(names.Transitions[t])
		for _, f := range rule.Takes {
			out.Add("e ", quote(names.Places[f.Place]), " ", name, " ", markup.Integer(f.Weight), " n\n")
		}
		for _, f := range rule.Inhibitors {
			out.Add("e ", quote(names.Places[f.Place]), " ", name, " ?-", markup.Integer(f.Weight), " n\n")
		}
		for _, f := range rule.Gives {
			out.Add("e ", name, " ", quote(names.Places[f.Place]), " ", markup.Integer(f.Weight), " n\n")
		}
	}
	out.Add("h ", quote(legal(cmp.Or(net.Name, "net"))), "\n")
	return out, append(names.Warnings, netfile.Losses(net, true)...), nil
}
