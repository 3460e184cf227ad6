package editor

import "github.com/sluice-petri/sluice/app/view"

// A tab is a page of the side panel.
type tab string

const (
	editTab     tab = "Edit"
	simulateTab tab = "Simulate"
	analyseTab  tab = "Analyse"
	controlTab  tab = "Control"
)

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

func (e *Editor) renderPanel() *view.Node {
	tabs := view.El("div.tabs").Attr("role", "tablist")
	for _, t := range []tab{editTab, simulateTab, analyseTab, controlTab} {
		tabs.Add(view.TextEl("button.tab", string(t)).Attr("type", "button").Attr("role", "tab").
			Attr("id", "tab-"+string(t)).State("aria-selected", t == e.tab).OnClick(func() { e.setTab(t) }))
	}
	page := view.El("div.page").Key(string(e.tab)).Attr("role", "tabpanel").Attr("aria-labelledby", "tab-"+string(e.tab))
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
	return view.El("aside.panel", tabs, page)
}
