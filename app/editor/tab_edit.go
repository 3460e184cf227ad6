package editor

import (
	"slices"

	"github.com/sluice-petri/sluice/app/editor/ui"
	"github.com/sluice-petri/sluice/app/view"
	"github.com/sluice-petri/sluice/engine/petri"
)

var arcKinds = []ui.Option[petri.ArcKind]{
	{Value: petri.Input, Text: "Input: takes tokens"},
	{Value: petri.Output, Text: "Output: gives tokens"},
	{Value: petri.Inhibitor, Text: "Inhibitor: blocks from its weight up"},
	{Value: petri.Reset, Text: "Reset: empties the place"},
}

func (e *Editor) renderEdit() []*view.Node {
	selection := e.doc.Selection()
	if len(selection) == 0 {
		return []*view.Node{e.renderRoutes(), e.renderToolAdvice(), e.renderSiphonCheck(), e.renderNetFacts()}
	}
	properties := ui.Section(ui.Counted(len(selection), "item") + " selected")
	if len(selection) == 1 {
		properties = e.renderProperties(selection[0]).Key(string(selection[0]))
	}
	return []*view.Node{properties.Add(e.renderControllability(), e.renderSelectionActions()), e.renderSiphonCheck(), e.renderRoutes(), e.renderNetFacts()}
}

func (e *Editor) renderSelectionActions() *view.Node {
	actions := ui.Actions()
	for _, c := range append([]command{e.useCommand()}, e.arrangeCommands()...) {
		actions.Add(view.If(c.do != nil, ui.Button(ui.NoIcon, c.name, c.do)))
	}
	return actions.Add(ui.Button(ui.Trash, "Delete", e.doc.DeleteSelection))
}

// renderControllability marks all the selected transitions at once.
func (e *Editor) renderControllability() *view.Node {
	selected, marked := 0, 0
	for _, t := range e.doc.Net().Transitions {
		if e.doc.Selected(t.ID) {
			selected++
			if t.Uncontrollable {
				marked++
			}
		}
	}
	hint := "No monitor may block an uncontrollable transition, such as a machine that finishes by itself."
	if 0 < marked && marked < selected {
		hint = "Marked so far: " + ui.Grouped(int64(marked)) + " of " + ui.Counted(selected, "selected transition") + "."
	}
	return view.If(selected > 0, view.El("div", ui.Checkbox("Uncontrollable", marked == selected, e.doc.SetUncontrollable), ui.Hint(hint)))
}

func (e *Editor) renderToolAdvice() *view.Node {
	for _, t := range tools {
		if t.tool == e.canvas.Tool {
			return ui.Empty(t.icon, t.name, t.advice)
		}
	}
	return nil
}

func (e *Editor) renderProperties(id petri.ID) *view.Node {
	net, index := e.doc.Net(), e.doc.Index()
	if p, ok := index.Places[id]; ok {
		return e.renderPlace(net.Places[p])
	}
	if t, ok := index.Transitions[id]; ok {
		return ui.Section("Transition", e.renderName(net.Transitions[t].Node))
	}
	if _, ok := index.Notes[id]; ok {
		return ui.Section("Note", ui.Hint("Double-click the note to change its text."))
	}
	arc := net.Arcs[index.Arcs[id]]
	source, target := net.Ends(arc)
	return ui.Section("Arc",
		view.TextEl("p", source.Label()+" → "+target.Label()),
		ui.Hint("Drag the arc to bend it, and double-click a corner to remove it."),
		ui.Field("Kind", ui.Select(arc.Kind, arcKinds, func(kind petri.ArcKind) { e.doc.SetKind(id, kind) })),
		view.If(arc.Kind != petri.Reset, ui.Stepper("Weight", arc.Weight, 1, func(w int64) { e.doc.SetWeight(id, w) }, e.refuse).
			On("keydown", e.leaveOnEnter)),
	)
}

func (e *Editor) renderName(node petri.Node) *view.Node {
	return ui.Field("Name", ui.TextInput(node.Label(), func(name string) { e.doc.Rename(node.ID, name) }).Attr("aria-label", "Name")).
		On("keydown", e.leaveOnEnter)
}

// leaveOnEnter hands the keys back to the canvas, so that the next shortcut is not typed into the field.
func (e *Editor) leaveOnEnter(event *view.Event) {
	if event.SkipRender(); event.Typing && event.Key == "Enter" {
		e.host.Focus("canvas")
	}
}

func (e *Editor) renderPlace(place petri.Place) *view.Node {
	section := ui.Section("Place",
		e.renderName(place.Node),
		ui.Stepper("Tokens", place.Tokens, 0, func(tokens int64) { e.doc.SetTokens(place.ID, tokens) }, e.refuse).On("keydown", e.leaveOnEnter),
	)
	if place.Monitor != nil {
		return section.Add(ui.Hint("A monitor, designed to keep " + e.doc.Net().Inequality(place.Monitor) + "."))
	}
	options := []ui.Option[petri.Role]{{Text: "Automatic"}}
	for _, role := range roleNames {
		if place.Pinned == "" && role.Value == e.check.roles[place.ID] {
			options[0].Text += " (" + role.Text + ")"
		}
		options = append(options, role)
	}
	options = slices.DeleteFunc(options, func(o ui.Option[petri.Role]) bool { return o.Value == petri.MonitorRole })
	return section.Add(ui.Field("Role", ui.Select(place.Pinned, options, func(role petri.Role) { e.doc.Pin(place.ID, role) })))
}

func (e *Editor) renderNetFacts() *view.Node {
	if e.empty() {
		return nil
	}
	net := e.doc.Net()
	section := ui.Section("Net", ui.Figures(
		ui.Tally(len(net.Places), "place"),
		ui.Tally(len(net.Transitions), "transition"),
		ui.Tally(len(net.Arcs), "arc"),
	))
	if info := e.check.info; info != nil {
		section.Add(ui.Facts(ui.Fact{Name: "Class", Value: info.Class}), ui.Hint(ui.Sentence(info.NotCell)))
	}
	return section
}
