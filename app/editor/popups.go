package editor

import (
	"slices"
	"strings"

	"github.com/sluice-petri/sluice/app/editor/ui"
	"github.com/sluice-petri/sluice/app/view"
	"github.com/sluice-petri/sluice/engine/figure"
	"github.com/sluice-petri/sluice/engine/petri"
)

// A popup is a small window over the canvas. One shows at a time.
type popup int

const (
	noPopup popup = iota
	contextMenu
	finder
	shortcutSheet
)

const (
	// popupFocusID is the element of a popup that takes the keyboard when it opens.
	popupFocusID = "popup-focus"
	mostFound    = 8
)

// tooling is the state of the drawing aids.
type tooling struct {
	popup popup
	// menuAt is where the context menu was asked for, and menu what it offers.
	menuAt petri.Point
	menu   []command
	// query is the finder's text, and found the position of its current match.
	query string
	found int
	// arcFrom is the node at which an arc was started from the keyboard.
	arcFrom petri.ID
}

func (e *Editor) openPopup(p popup) {
	e.tooling.popup, e.tooling.query, e.tooling.found = p, "", 0
	e.host.Focus(popupFocusID)
}

func (e *Editor) openFinder() { e.openPopup(finder) }
func (e *Editor) openSheet()  { e.openPopup(shortcutSheet) }

func (e *Editor) closePopup() {
	e.tooling.popup = noPopup
	e.host.Focus("canvas")
}

// Menu opens the context menu for what is selected, or for the empty canvas.
func (o canvasOwner) Menu(at petri.Point) {
	commands := slices.Concat(o.placeCommands(), o.documentCommands()[:1], o.viewCommands())
	if len(o.doc.Selection()) > 0 && o.editable() {
		copied := o.doc.Copy()
		commands = slices.Concat([]command{
			{"Cut", []string{"Ctrl X"}, when(copied != "", func() {
				o.host.WriteClipboard(copied)
				o.doc.DeleteSelection()
			})},
			{"Copy", []string{"Ctrl C"}, when(copied != "", func() { o.host.WriteClipboard(copied) })},
		}, o.selectionCommands(), o.arrangeCommands())
	}
	o.tooling.menuAt, o.tooling.menu = at, slices.DeleteFunc(commands, func(c command) bool { return c.do == nil })
	o.openPopup(contextMenu)
}

func (e *Editor) renderPopup() *view.Node {
	var content *view.Node
	switch e.tooling.popup {
	case noPopup:
		return nil
	case contextMenu:
		content = e.renderContextMenu()
	case finder:
		content = e.renderFinder()
	case shortcutSheet:
		content = e.renderSheet()
	}
	return view.El("div.popup-layer", view.El("div.popup-backdrop").OnClick(e.closePopup), content).
		On("contextmenu", func(event *view.Event) { event.PreventDefault() })
}

func (e *Editor) renderContextMenu() *view.Node {
	at := e.tooling.menuAt
	menu := view.El("div.island.context-menu").Attr("role", "group").Attr("aria-label", "Actions").Attr("id", popupFocusID).Attr("tabindex", "-1").
		Attr("style", "--x:"+figure.Number(at.X)+"px;--y:"+figure.Number(at.Y)+"px;--rows:"+ui.Grouped(int64(len(e.tooling.menu))))
	for _, c := range e.tooling.menu {
		menu.Add(view.El("button.menu-item", view.TextEl("span", c.name), renderKeys(c)).Attr("type", "button").OnClick(func() {
			e.closePopup()
			c.do()
		}))
	}
	return menu
}

func renderKeys(c command) *view.Node {
	if len(c.keys) == 0 {
		return nil
	}
	return view.TextEl("kbd", c.keys[0])
}

// matches returns the nodes whose name or id holds the query, exact ones first.
func (e *Editor) matches() []*petri.Node {
	query := strings.ToLower(strings.TrimSpace(e.tooling.query))
	var exact, others []*petri.Node
	for _, node := range e.doc.Net().Nodes() {
		switch name, id := strings.ToLower(node.Label()), strings.ToLower(string(node.ID)); {
		case query == "":
		case name == query || id == query:
			exact = append(exact, node)
		case strings.Contains(name, query):
			others = append(others, node)
		}
	}
	all := append(exact, others...)
	return all[:min(len(all), mostFound)]
}

func (e *Editor) renderFinder() *view.Node {
	t, matches := &e.tooling, e.matches()
	choose := func(node *petri.Node) {
		e.closePopup()
		e.doc.Select(node.ID)
		e.canvas.Cursor = node.ID
		e.canvas.Centre(node.At)
	}
	field := view.El("input").Attr("type", "text").Attr("id", popupFocusID).Attr("aria-label", "Find by name").Attr("placeholder", "Find by name").
		Attr("autocomplete", "off").Attr("value", t.query).
		On("input", func(event *view.Event) { t.query, t.found = event.Value, 0 }).
		On("keydown", func(event *view.Event) {
			switch {
			case len(matches) == 0:
				return
			case event.Key == "ArrowDown":
				t.found = (t.found + 1) % len(matches)
			case event.Key == "ArrowUp":
				t.found = (t.found + len(matches) - 1) % len(matches)
			case event.Key == "Enter":
				choose(matches[min(t.found, len(matches)-1)])
			default:
				return
			}
			event.PreventDefault()
		})
	box := view.El("div.island.finder", field, view.If(t.query != "" && len(matches) == 0, ui.Hint("No place or transition has that name.")))
	for i, node := range matches {
		box.Add(view.TextEl("button.menu-item", e.describe(node.ID)).Class("current", i == t.found).Attr("type", "button").OnClick(func() { choose(node) }))
	}
	return box.Attr("role", "search")
}

func (e *Editor) renderSheet() *view.Node {
	groups := append(e.commandGroups(), commandGroup{"Clipboard and pointer", []command{
		{name: "Cut, copy, paste", keys: []string{"Ctrl X, C, V"}},
		{name: "Add to the selection", keys: []string{"Shift click"}},
		{name: "Move without snapping", keys: []string{"Alt drag"}},
		{name: "Nudge by one pixel", keys: []string{"Shift arrow"}},
		{name: "Zoom", keys: []string{"Ctrl scroll"}},
		{name: "Back out", keys: []string{"Esc"}},
	}})
	columns := view.El("div.columns")
	for _, group := range groups {
		list := view.El("dl")
		for _, c := range group.commands {
			list.Add(view.If(c.name != "" && len(c.keys) > 0, view.El("div", view.TextEl("dt", c.name), view.El("dd", renderKeys(c)))))
		}
		columns.Add(view.El("section", view.TextEl("h3", group.title), list))
	}
	return view.El("div.island.shortcuts",
		view.El("header.spread", view.TextEl("h2", "Keyboard shortcuts"), ui.IconButton(ui.Close, "Close the shortcuts", e.closePopup).Attr("id", popupFocusID)),
		columns, ui.Hint("On a Mac, ⌘ serves for Ctrl."),
	).Attr("role", "dialog").Attr("aria-label", "Keyboard shortcuts")
}
