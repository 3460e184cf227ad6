package editor

import (
	"github.com/sluice-petri/sluice/app/editor/ui"
	"github.com/sluice-petri/sluice/app/view"
)

// A notice is a message that stays until it is dismissed or outdated.
type notice struct {
	tone    ui.Tone
	text    string
	details []string
	// download, if set, waits for the user to accept the details.
	download func()
}

func (e *Editor) refuse(err error) { e.notice = &notice{tone: ui.Bad, text: err.Error()} }

func (e *Editor) warn(text string, warnings []string) {
	if len(warnings) > 0 {
		e.notice = &notice{tone: ui.Unsure, text: text, details: warnings}
	}
}

func (e *Editor) renderNotice() *view.Node {
	if e.notice == nil {
		return nil
	}
	details := view.El("ul")
	for _, detail := range e.notice.details {
		details.Add(view.TextEl("li", detail))
	}
	return view.El("div.island.notice",
		ui.Warning.Render(),
		view.El("div", view.TextEl("p", e.notice.text), view.If(len(e.notice.details) > 0, details), e.renderDownloadChoice()),
		ui.IconButton(ui.Close, "Dismiss", func() { e.notice = nil }),
	).Class(string(e.notice.tone), true).Attr("role", "alert")
}
