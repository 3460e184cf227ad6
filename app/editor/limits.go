package editor

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/sluice-petri/sluice/app/editor/canvas"
	"github.com/sluice-petri/sluice/app/editor/ui"
	"github.com/sluice-petri/sluice/app/view"
	"github.com/sluice-petri/sluice/engine/petri"
)

const limitsTitle = "Limits"

// A limitDraft is the limit that is being typed, and why it was refused.
type limitDraft struct{ text, problem string }

func (e *Editor) renderLimits() *view.Node {
	net := e.doc.Net()
	fold := ui.Fold{Title: limitsTitle, Note: limitsNote(net), Content: func() *view.Node {
		return view.El("div",
			view.If(len(net.Limits) > 0, e.folds.List(limitsTitle, len(net.Limits), e.renderLimit)),
			e.renderLimitForm(),
			e.renderUncontrollable(),
		)
	}}
	return e.folds.Render(fold)
}

func limitsNote(net *petri.Net) string {
	var parts []string
	if len(net.Limits) > 0 {
		parts = append(parts, ui.Counted(len(net.Limits), "limit"))
	}
	if marked := len(uncontrollableOf(net)); marked > 0 {
		parts = append(parts, ui.Grouped(int64(marked))+" uncontrollable")
	}
	return cmp.Or(strings.Join(parts, ", "), "none")
}

func (e *Editor) renderLimit(i int) *view.Node {
	limit := e.doc.Net().Limits[i]
	light := canvas.NewSpotlight("limit "+strconv.Itoa(i), "The places that the limit counts")
	for _, term := range limit.Terms {
		light.Lights[term.Place] = canvas.MainLight
	}
	text := e.doc.Net().FormatLimit(limit)
	return view.El("div.limit",
		e.renderResult(result{text: text, light: light}),
		ui.IconButton(ui.Close, "Remove "+text, func() { e.doc.RemoveLimit(i) }),
	)
}

func (e *Editor) renderLimitForm() *view.Node {
	draft := &e.control.draft
	return conditionForm{
		id: "limit", label: "New limit", example: "2 p3 + p7 <= 4", verb: "Add",
		hint: "A condition on tokens that the monitors must keep as well. Put a name with spaces in quotes.",
		submit: func() {
			if err := e.doc.AddLimits(draft.text); err != nil {
				draft.problem = ui.Sentence(err.Error())
				return
			}
			*draft = limitDraft{}
		},
	}.render(draft)
}

func (e *Editor) renderUncontrollable() *view.Node {
	ids := uncontrollableOf(e.doc.Net())
	if len(ids) == 0 {
		return ui.Hint("If no monitor may block a transition, mark it uncontrollable in the Edit tab.")
	}
	return view.El("div.rows", e.renderResult(result{
		name: "Uncontrollable", text: e.names(ids), light: canvas.NewSpotlight("uncontrollable", "No monitor may block these", ids...),
	}))
}

func uncontrollableOf(net *petri.Net) []petri.ID {
	var ids []petri.ID
	for _, t := range net.Transitions {
		if t.Uncontrollable {
			ids = append(ids, t.ID)
		}
	}
	return ids
}
