package editor

import (
	"github.com/sluice-petri/sluice/app/editor/ui"
	"github.com/sluice-petri/sluice/app/view"
)

// A conditionForm is a field for linear conditions on tokens, with its button.
type conditionForm struct {
	id, label, example, verb, hint string
	// typed may be nil.
	typed, submit func()
}

// render shows why the draft was refused in place of the hint.
func (f conditionForm) render(draft *limitDraft) *view.Node {
	input := view.El("input").Attr("type", "text").Attr("spellcheck", "false").Attr("autocomplete", "off").
		Attr("aria-label", f.label).Attr("aria-describedby", f.id+"-help").Attr("placeholder", f.example).
		State("aria-invalid", draft.problem != "").Attr("value", draft.text).
		On("input", func(event *view.Event) {
			*draft = limitDraft{text: event.Value}
			if f.typed != nil {
				f.typed()
			}
		})
	help := ui.Hint(f.hint)
	if draft.problem != "" {
		help = view.TextEl("p.problem", draft.problem).Attr("role", "alert")
	}
	return view.El("form.limit-form",
		input, view.TextEl("button.button", f.verb).Attr("type", "submit"), help.Attr("id", f.id+"-help"),
	).On("submit", func(event *view.Event) {
		event.PreventDefault()
		f.submit()
	})
}
