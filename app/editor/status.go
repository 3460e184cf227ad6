package editor

import (
	"github.com/sluice-petri/sluice/app/editor/ui"
	"github.com/sluice-petri/sluice/app/view"
	"github.com/sluice-petri/sluice/engine/petri"
)

// verdict sums up the check in a word or two.
func (e *Editor) verdict() (ui.Tone, string) {
	a := e.check.analysis
	switch {
	case a == nil && e.check.running:
		return ui.Working, "Checking…"
	case a == nil:
		return ui.Unsure, "Not checked"
	case len(e.doc.Net().Transitions) == 0:
		return ui.Unsure, "No transitions yet"
	case a.Witness != nil && len(a.Witness) == 0:
		// Every net is like this until it is given tokens, so it is no cause for alarm.
		return ui.Unsure, "Nothing can fire yet"
	case a.Deadlock == petri.Yes:
		return ui.Bad, "Can deadlock"
	case a.Live == petri.Yes:
		return ui.Good, "Live"
	case a.Jam != nil && len(a.Jam.Sequence) > 0:
		return ui.Bad, "Can jam"
	case a.Live == petri.No:
		return ui.Bad, "Not live"
	case a.Bounded == petri.No:
		return ui.Unsure, "Unbounded"
	}
	return ui.Unsure, "Unknown"
}

// renderStatus draws the chip that follows every edit. A task under way takes its place.
func (e *Editor) renderStatus() *view.Node {
	status := view.El("div.status").Attr("role", "status")
	if e.comparison.preview != nil {
		return status.Add(
			view.El("span.chip.working", ui.Eye.Render(), view.Text("Preview: "+e.comparison.picked)),
			ui.Primary(ui.Tick, "Apply", e.applyPreview),
			ui.Button(ui.NoIcon, "Close", e.endPreview),
		)
	}
	if e.task.running() {
		return status.Add(
			view.El("span.chip.working", ui.Spinner.Render(), view.Text(e.task.title+"…")),
			e.renderStop(),
		)
	}
	if e.empty() {
		return status
	}
	tone, text := e.verdict()
	do := func() { e.setTab(analyseTab) }
	if tone == ui.Bad && e.canShowTrouble() {
		text, do = text+": show me", e.showTrouble
	}
	return status.Add(view.El("button.chip", tone.Icon().Render(), view.Text(text)).
		Class(string(tone), true).Attr("type", "button").Attr("id", "verdict").
		OnClick(func() {
			do()
			e.foldSheet(false)
		}))
}
