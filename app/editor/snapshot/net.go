package snapshot

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/sluice-petri/sluice/app/editor/ui"
	"github.com/sluice-petri/sluice/app/view"
	"github.com/sluice-petri/sluice/engine/snapshot"
)

// hue is the class that gives a resource its colour.
func hue(resource int) string { return "hue-" + strconv.Itoa(resource%6) }

// shape returns an SVG element with attributes that are numbers, named in order.
func shape(selector string, names []string, values ...int) *view.Node {
	n := view.El(selector)
	for i, name := range names {
		n.Attr(name, strconv.Itoa(values[i]))
	}
	return n
}

func box(x, y, width, height, round int) *view.Node {
	return shape("rect", []string{"x", "y", "width", "height", "rx"}, x-width/2, y-height/2, width, height, round)
}

func caption(selector string, x, y int, text string) *view.Node {
	return shape(selector, []string{"x", "y"}, x, y).Add(view.Text(text))
}

// short keeps both ends of a name, since names often differ only in a last number.
func short(text string, most int) string {
	if runes := []rune(text); len(runes) > most {
		return string(runes[:(most-1)/2]) + "…" + string(runes[len(runes)-most/2:])
	}
	return text
}

// pressable makes a button of a part of a drawing.
func pressable(n *view.Node, name string, do func()) *view.Node {
	return n.Attr("role", "button").Attr("tabindex", "0").Attr("aria-label", name).OnClick(do).On("keydown", func(e *view.Event) {
		if e.Key != "Enter" && e.Key != " " {
			e.SkipRender()
			return
		}
		e.PreventDefault()
		do()
	})
}

// A token stands for all the units of one colour: a resource, and in two of the places a process.
type token struct {
	snapshot.Step
	units int64
}

func tokensOf(table [][]int64) []token {
	var tokens []token
	for p, row := range table {
		for r, units := range row {
			if units > 0 {
				tokens = append(tokens, token{snapshot.Step{Process: p, Resource: r}, units})
			}
		}
	}
	return tokens
}

// A place is drawn as an ellipse with two columns of tokens.
type place struct {
	name                           string
	x, y, rx, ry, rows, tokenWidth int
}

var (
	requestPlace = place{"Open requests", 134, 118, 130, 92, 5, 94}
	freePlace    = place{"Free units", 420, 158, 96, 52, 3, 62}
	heldPlace    = place{"Holdings", 726, 118, 130, 92, 5, 94}
)

func (p place) render(tokens []token, draw func(t token, x, y, width int) *view.Node) *view.Node {
	const rowHeight = 23
	group := view.El("g.coloured-place",
		shape("ellipse", []string{"cx", "cy", "rx", "ry"}, p.x, p.y, p.rx, p.ry),
		caption("text.name", p.x, p.y+p.ry+13, p.name),
	).Attr("data-place", p.name)
	slots := min(len(tokens), 2*p.rows)
	for i, t := range tokens[:slots] {
		x, y := p.x+(i%2*2-1)*(p.tokenWidth/2+2), p.y+(i/2*2-(slots-1)/2)*rowHeight/2
		if i == slots-1 && i%2 == 0 {
			x = p.x
		}
		if i == slots-1 && len(tokens) > slots {
			return group.Add(caption("text.formula", x, y, "+"+ui.Grouped(int64(len(tokens)-i))+" more"))
		}
		group.Add(draw(t, x, y, p.tokenWidth).Key(fmt.Sprint(t.Step)))
	}
	return group
}

// renderToken labels a token with the one or two names of its colour.
func renderToken(t token, x, y, width int, names ...string) *view.Node {
	title := fmt.Sprintf("%d × %s", t.units, strings.Join(names, ", "))
	label := short(names[0], 9)
	if len(names) == 2 {
		label = "(" + short(names[0], 7) + ", " + short(names[1], 7) + ")"
	}
	if t.units > 1 {
		label = fmt.Sprintf("%d × %s", t.units, label)
	}
	text := caption("text", x, y, label)
	if len([]rune(label)) > width/6 {
		text.Attr("textLength", strconv.Itoa(width-8)).Attr("lengthAdjust", "spacingAndGlyphs")
	}
	return view.El("g.coloured-token", view.TextEl("title", title), box(x, y, width, 20, 10), text).Class(hue(t.Resource), true)
}

// arcs are the net's five: a line, where its head is and points, and its inscription.
var arcs = []struct {
	line, head, formula string
	x, y                int
}{
	{"M232 58L296 40", "translate(302 38) rotate(-16)", "(R, P)", 256, 34},
	{"M390 108L358 62", "translate(354 56) rotate(-125)", "R", 386, 80},
	{"M366 36Q520 24 632 47", "translate(640 49) rotate(12)", "(P, R)", 500, 18},
	{"M596 118L588 118Q560 118 558 104", "translate(557 97) rotate(-97)", "all (P, R)", 570, 134},
	{"M520 84Q486 90 472 107", "translate(467 113) rotate(130)", "all R", 478, 80},
}

func (v *View) renderNet() *view.Node {
	now, moves := v.game.now, v.game.moves()
	picture := view.El("svg.coloured-net").Attr("viewBox", "0 6 860 228").Attr("role", "group").Attr("aria-label", "The coloured net")
	for _, arc := range arcs {
		picture.Add(view.El("g.coloured-arc",
			view.El("path").Attr("d", arc.line),
			view.El("path.head").Attr("d", "M0 0l-9 -4v8z").Attr("transform", arc.head),
			caption("text.formula", arc.x, arc.y, arc.formula),
		))
	}
	// Requests that can be met come first, so that a crowded place still shows some to click.
	var ready, waiting []token
	for _, t := range tokensOf(now.Request) {
		if now.Enabled(t.Step) {
			ready = append(ready, t)
		} else {
			waiting = append(waiting, t)
		}
	}
	picture.Add(
		requestPlace.render(append(ready, waiting...), func(t token, x, y, width int) *view.Node {
			return v.firing(t.Step, renderToken(t, x, y, width, now.Resources[t.Resource], now.Processes[t.Process]))
		}),
		freePlace.render(tokensOf([][]int64{now.Available}), func(t token, x, y, width int) *view.Node {
			return renderToken(t, x, y, width, now.Resources[t.Resource])
		}),
		heldPlace.render(tokensOf(now.Allocation), func(t token, x, y, width int) *view.Node {
			return v.firing(snapshot.Step{Process: t.Process, Resource: snapshot.Finish},
				renderToken(t, x, y, width, now.Processes[t.Process], now.Resources[t.Resource]))
		}),
		v.renderTransition("grant", 334, 38, moves, false),
		v.renderTransition("finish", 552, 79, moves, true),
	)
	return block("Coloured net", view.El("div.snapshot-controls", ui.Hint("Click an outlined token or a green transition."), v.renderTransport()), picture)
}

// firing lets a click on n fire the step, if that is enabled.
func (v *View) firing(step snapshot.Step, n *view.Node) *view.Node {
	if !v.game.now.Enabled(step) {
		return n
	}
	return pressable(n.Class("ready", true), v.start.Describe(step), func() { v.fire(step) })
}

// renderTransition draws a transition, which fires for the first colour that enables it.
func (v *View) renderTransition(name string, x, y int, moves []move, finishes bool) *view.Node {
	n := view.El("g.coloured-transition", box(x, y, 64, 34, 6), caption("text", x, y, name))
	if i := slices.IndexFunc(moves, func(m move) bool { return (m.Resource == snapshot.Finish) == finishes }); i >= 0 {
		return v.firing(moves[i].Step, n.Add(view.TextEl("title", v.start.Describe(moves[i].Step))))
	}
	return n
}
