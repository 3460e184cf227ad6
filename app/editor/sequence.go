package editor

import (
	"github.com/sluice-petri/sluice/app/editor/ui"
	"github.com/sluice-petri/sluice/app/game"
	"github.com/sluice-petri/sluice/app/view"
)

// renderSequence offers the game's steps as text, to copy out and to paste in.
func (e *Editor) renderSequence() *view.Node {
	return e.folds.Render(ui.Fold{Title: "Sequence as text", Content: func() *view.Node {
		text := e.play.game.Text()
		return view.El("div",
			view.El("div.spread",
				ui.TextInput(text, e.loadText).Attr("aria-label", "Firing sequence").Attr("placeholder", "t1 t2 t1"),
				ui.Button(ui.NoIcon, "Copy", func() { e.host.WriteClipboard(text) }).Flag("disabled", text == ""),
			),
			ui.Hint("Type or paste transitions, parted by spaces or commas, and press Enter."),
		)
	}})
}

func (e *Editor) loadText(text string) {
	sequence, err := game.Parse(e.doc.Net(), text)
	if e.report(err); err == nil {
		e.loadSequence(sequence)
	}
}
