package editor

import (
	"slices"

	"github.com/sluice-petri/sluice/app/editor/ui"
	"github.com/sluice-petri/sluice/app/view"
)

// A tab is a page of the side panel.
type tab string

const (
	editTab     tab = "Edit"
	simulateTab tab = "Simulate"
	analyseTab  tab = "Analyse"
	controlTab  tab = "Control"
)

var tabs = []tab{editTab, simulateTab, analyseTab, controlTab}

func (t tab) id() string { return "tab-" + string(t) }

func (e *Editor) setTab(t tab) {
	if t != e.tab {
		e.pause()
		e.endPreview()
		if e.guide.showGraph && (t == simulateTab || e.tab == simulateTab) {
			e.fitSoon()
		}
		e.tab = t
	}
}

// foldSheet folds the panel away or brings it back, and fits the net to the room that is left.
func (e *Editor) foldSheet(folded bool) {
	if folded != e.sheetFolded {
		e.sheetFolded = folded
		e.fitSoon()
	}
}

// stepTab moves among the tabs by the arrow keys, Home and End.
func (e *Editor) stepTab(event *view.Event) {
	at, last := slices.Index(tabs, e.tab), len(tabs)-1
	to, moves := map[string]int{"ArrowLeft": at + last, "ArrowRight": at + 1, "Home": 0, "End": last}[event.Key]
	if !moves || event.Alt || event.Command {
		event.SkipRender()
		return
	}
	event.PreventDefault()
	e.setTab(tabs[to%len(tabs)])
	e.host.Focus(e.tab.id())
}

func (e *Editor) renderPanelHead() *view.Node {
	list := view.El("div.tabs").Attr("role", "tablist").Attr("aria-label", "Panel").On("keydown", e.stepTab)
	for _, t := range tabs {
		order := "-1"
		if t == e.tab {
			order = "0"
		}
		list.Add(view.TextEl("button.tab", string(t)).Attr("type", "button").Attr("role", "tab").
			Attr("id", t.id()).Attr("tabindex", order).State("aria-selected", t == e.tab).
			OnClick(func() {
				e.setTab(t)
				e.foldSheet(false)
			}))
	}
	return view.El("div.panel-head", list,
		ui.IconButton(ui.Chevron, "Fold the panel", func() { e.foldSheet(!e.sheetFolded) }).
			Class("sheet-fold", true).State("aria-expanded", !e.sheetFolded))
}

func (e *Editor) renderPanel() *view.Node {
	page := view.El("div.page").Key(string(e.tab)).Attr("role", "tabpanel").Attr("aria-labelledby", e.tab.id())
	switch e.tab {
	case editTab:
		page.Add(e.renderEdit()...)
	case simulateTab:
		page.Add(e.renderSimulate()...)
	case analyseTab:
		page.Add(e.renderAnalyse()...)
	case controlTab:
		page.Add(e.renderControl()...)
	}
	return view.El("aside.panel", e.renderPanelHead(), page).Class("folded", e.sheetFolded)
}
