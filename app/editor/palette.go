package editor

import (
	"github.com/sluice-petri/sluice/app/editor/canvas"
	"github.com/sluice-petri/sluice/app/editor/ui"
	"github.com/sluice-petri/sluice/app/view"
	"github.com/sluice-petri/sluice/app/work"
)

var tools = []struct {
	tool      canvas.Tool
	icon      ui.Icon
	name, key string
	advice    string
}{
	{canvas.SelectTool, ui.Pointer, "Select", "V", "Drag a node to move it, or one of its handles to connect it. Double-click to rename."},
	{canvas.HandTool, ui.Hand, "Pan", "H", "Drag to move the view."},
	{canvas.PlaceTool, ui.Place, "Place", "P", "Click to add a place."},
	{canvas.TransitionTool, ui.Transition, "Transition", "T", "Click to add a transition."},
	{canvas.ArcTool, ui.Arc, "Arc", "A", "Drag from one node to another, or to empty space for a new node."},
	{canvas.TokenTool, ui.Token, "Token", "K", "Click a place to add a token. Shift-click takes one away."},
	{canvas.UseTool, ui.Link, "Uses", "U", "Drag from an operation to the resource that it holds, or to empty space for a new one. The arcs are added for you."},
	{canvas.NoteTool, ui.Note, "Note", "O", "Click to add a note. Shift-Enter starts a new line."},
}

func (e *Editor) setTool(tool canvas.Tool) {
	e.canvas.Abort()
	e.canvas.Tool = tool
	if tool != canvas.HandTool && (tool != canvas.SelectTool || e.tab == simulateTab) {
		e.setTab(editTab)
	}
}

func (e *Editor) renderPalette() *view.Node {
	palette := view.El("div.island.palette").Attr("role", "toolbar").Attr("aria-label", "Tools")
	for _, t := range tools {
		palette.Add(ui.IconButton(t.icon, t.name, func() { e.setTool(t.tool) }).
			Attr("title", t.name+" ("+t.key+")").
			State("aria-pressed", e.canvas.Tool == t.tool && e.tab != simulateTab).
			Add(view.TextEl("kbd", t.key).Attr("aria-hidden", "true")))
	}
	return palette.Add(view.El("hr"), ui.IconButton(ui.Tidy, "Tidy", e.tidy).Flag("disabled", e.empty()))
}

func (e *Editor) tidy() {
	e.stopTask()
	net := e.doc.Net()
	e.startTask("Tidying", work.Request{Job: work.Tidy, Net: net}, func(reply work.Reply) {
		if reply.Net != nil && e.doc.Net() == net {
			e.doc.Replace(reply.Net)
			e.fit()
		}
	})
}
