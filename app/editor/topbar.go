package editor

import (
	"github.com/sluice-petri/sluice/app/editor/ui"
	"github.com/sluice-petri/sluice/app/view"
	"github.com/sluice-petri/sluice/assets"
)

// A menuItem is a command, with a line about it or its shortcut.
type menuItem struct {
	text, about, keys string
	do                func()
}

func renderBrand() *view.Node {
	return view.El("h1.brand", view.El("img").Attr("src", "icon.svg").Attr("alt", ""), view.TextEl("span", "Sluice"))
}

func (e *Editor) renderExamples() *view.Node {
	var examples []menuItem
	for _, example := range assets.Examples() {
		examples = append(examples, menuItem{text: example.Title, about: example.About, do: func() { e.openExample(example) }})
	}
	return e.renderMenu("Examples", ui.NoIcon, append(examples, menuItem{text: "Han's allocation snapshot",
		about: "Four processes and three resources, with tables that fit the text of Han and Jiang's example.", do: e.openHansSnapshot})...)
}

func (e *Editor) renderTopBar() *view.Node {
	return view.El("header.top-bar",
		renderBrand(),
		e.renderMenu("File", ui.NoIcon,
			menuItem{text: "New", do: e.newNet},
			menuItem{text: "New from routes", about: "Type the resources and each part's route", do: e.newFromRoutes},
			menuItem{text: "Open…", keys: "Ctrl O", do: e.pickFile},
			menuItem{text: "Save as PNML", keys: "Ctrl S", do: e.save},
			menuItem{text: "Allocation snapshot", about: "Who holds and who wants which resource, in tables", do: e.showSnapshot},
		),
		e.renderShelf(),
		e.renderExamples(),
		ui.TextInput(e.doc.Net().Name, e.doc.RenameNet).Class("net-name", true).
			Attr("aria-label", "Name of the net").Attr("placeholder", "Untitled"),
		e.renderSaved(e.kept.net, e.save),
		ui.IconButton(ui.Undo, "Undo", e.doc.Undo).Flag("disabled", !e.doc.CanUndo()),
		ui.IconButton(ui.Redo, "Redo", e.doc.Redo).Flag("disabled", !e.doc.CanRedo()),
		renderThemeSwitch(),
		e.renderExport(),
		e.renderShare(),
	)
}

// renderDropDown draws a button of the top bar and, while it is open, the list that fill makes.
func (e *Editor) renderDropDown(name string, icon ui.Icon, fill func(list *view.Node)) *view.Node {
	open := e.menu == name
	toggle := func() {
		e.menu = name
		if open {
			e.menu = ""
		}
	}
	menu := view.El("div.menu",
		ui.Button(icon, name, toggle).Class("quiet", true).Add(ui.Chevron.Render()).State("aria-expanded", open).Attr("id", menuButtonID(name)),
	).On("keydown", e.closeOnEscape(name))
	if !open {
		return menu
	}
	list := view.El("div.island.menu-list")
	fill(list)
	return menu.Add(view.El("div.backdrop").OnClick(toggle), list)
}

func (e *Editor) renderMenu(name string, icon ui.Icon, items ...menuItem) *view.Node {
	return e.renderDropDown(name, icon, func(list *view.Node) {
		for _, item := range items {
			list.Add(e.renderMenuItem(item))
		}
	})
}

func (e *Editor) renderMenuItem(item menuItem) *view.Node {
	return view.El("button.menu-item",
		view.TextEl("span", item.text),
		view.If(item.keys != "", view.TextEl("kbd", item.keys)),
		view.If(item.about != "", view.TextEl("small", item.about)),
	).Attr("type", "button").OnClick(func() {
		e.menu = ""
		item.do()
	})
}
