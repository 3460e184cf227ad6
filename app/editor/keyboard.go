package editor

import (
	"slices"

	"github.com/sluice-petri/sluice/app/editor/canvas"
	"github.com/sluice-petri/sluice/app/editor/ui"
	"github.com/sluice-petri/sluice/app/view"
	"github.com/sluice-petri/sluice/engine/petri"
)

// keyboardCommands build and play a net with no pointer.
func (e *Editor) keyboardCommands() []command {
	node, onNode := e.doc.Node(e.doc.Only())
	onNode = onNode && e.editable()
	return []command{
		{"Add with the tool, rename, or fire", []string{"Enter"}, e.enter()},
		{"Select the next item", []string{"]"}, func() { e.selectNext(1) }},
		{"Select the previous item", []string{"["}, func() { e.selectNext(-1) }},
		{"Add the next node", []string{"N"}, when(onNode, func() {
			e.doc.Extend(node.ID, e.canvas.RoomNear(node.At))
			e.revealSelected()
		})},
		{"Start an arc here, or end it here", []string{"C"}, when(onNode, func() { e.connectByKey(node.ID) })},
		{"More tokens or weight", []string{"+", "="}, when(e.editable(), func() { e.count(1) })},
		{"Fewer tokens or less weight", []string{"-"}, when(e.editable(), func() { e.count(-1) })},
	}
}

func (e *Editor) enter() func() {
	only := e.doc.Only()
	add := func(add func(petri.Point)) func() {
		return func() {
			add(e.canvas.RoomNear(e.canvas.Spot()))
			e.revealSelected()
		}
	}
	t, isTransition := e.doc.Index().Transitions[only]
	switch {
	case !e.editable():
		return when(e.tab == simulateTab && isTransition, func() { e.fireByHand(t) })
	case e.canvas.Tool == canvas.PlaceTool:
		return add(e.doc.AddPlace)
	case e.canvas.Tool == canvas.TransitionTool:
		return add(e.doc.AddTransition)
	case e.canvas.Tool == canvas.NoteTool:
		return add(e.canvas.AddNote)
	}
	return when(only != "", func() { e.canvas.TypeOn(only) })
}

// selectNext steps through the nodes, notes and arcs, or in the token game through the enabled transitions.
func (e *Editor) selectNext(step int) {
	ids := e.doc.Items()
	if e.tab == simulateTab && e.play.game != nil {
		ids = e.doc.Net().TransitionIDs(e.play.game.Enabled())
	}
	if len(ids) == 0 {
		return
	}
	at := slices.Index(ids, e.doc.Only())
	if at < 0 && step < 0 {
		at = 0
	}
	e.doc.Select(ids[(at+step+len(ids))%len(ids)])
	e.canvas.Cursor = e.doc.Only()
	e.revealSelected()
}

func (e *Editor) revealSelected() {
	if node, ok := e.doc.Node(e.doc.Only()); ok {
		e.canvas.Reveal(node.At)
	}
}

func (e *Editor) connectByKey(id petri.ID) {
	from := e.tooling.arcFrom
	e.tooling.arcFrom = ""
	switch _, begun := e.doc.Node(from); {
	case !begun:
		e.tooling.arcFrom = id
	case e.canvas.Tool == canvas.UseTool:
		e.report(e.doc.Use(from, id))
	default:
		e.doc.Connect(from, id)
	}
}

func (e *Editor) count(by int64) {
	id, net, index := e.doc.Only(), e.doc.Net(), e.doc.Index()
	if p, ok := index.Places[id]; ok && net.Places[p].Tokens+by >= 0 {
		e.doc.SetTokens(id, net.Places[p].Tokens+by)
	} else if a, ok := index.Arcs[id]; ok && net.Arcs[a].Weight+by >= 1 && net.Arcs[a].Kind != petri.Reset {
		e.doc.SetWeight(id, net.Arcs[a].Weight+by)
	}
}

// renderSelectionVoice tells a screen reader what is selected, and everyone that an arc has been started.
func (e *Editor) renderSelectionVoice() *view.Node {
	from, begun := e.doc.Node(e.tooling.arcFrom)
	return view.El("div.voice",
		view.If(begun, view.TextEl("p.island", "Arc from "+from.Label()+": select its other end with [ or ], then press C")),
		view.TextEl("span", e.describe(e.doc.Only())),
	).Attr("aria-live", "polite")
}

func (e *Editor) describe(id petri.ID) string {
	net, index := e.doc.Net(), e.doc.Index()
	if p, ok := index.Places[id]; ok {
		return "Place " + net.Places[p].Label() + ", tokens: " + ui.Grouped(net.Places[p].Tokens)
	}
	if a, ok := index.Arcs[id]; ok {
		source, target := net.Ends(net.Arcs[a])
		return "Arc from " + source.Label() + " to " + target.Label() + ", weight " + ui.Grouped(net.Arcs[a].Weight)
	}
	if n, ok := index.Notes[id]; ok {
		return "Note: " + net.Notes[n].Text
	}
	if id != "" {
		return "Transition " + e.name(id)
	}
	return ""
}
