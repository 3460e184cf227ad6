package editor

import (
	"strings"

	"github.com/sluice-petri/sluice/app/editor/canvas"
	"github.com/sluice-petri/sluice/app/view"
	"github.com/sluice-petri/sluice/engine/petri"
)

// spotlight returns the result that the drawing points at now.
func (e *Editor) spotlight() *canvas.Spotlight {
	switch {
	case !e.pointed.Dark():
		return e.pointed
	case !e.picked.Dark():
		return e.picked
	case e.tab == simulateTab && e.play.atTrouble():
		return guiltySpotlight(toBlame(e.check.analysis))
	}
	return nil
}

func (e *Editor) isPicked(key string) bool { return e.picked != nil && e.picked.Key == key }

// A result is a row that lights up part of the drawing.
type result struct {
	name, text, tag string
	light           *canvas.Spotlight
	// working, if set, is shown under the row while it is picked.
	working func() *view.Node
}

func (e *Editor) renderResult(r result) *view.Node {
	picked := e.isPicked(r.light.Key)
	row := view.El("button.row",
		view.If(r.name != "", view.TextEl("b", r.name)),
		view.TextEl("span", r.text),
		view.If(r.tag != "", view.TextEl("small.tag", r.tag)),
	).Attr("type", "button").State("aria-pressed", picked).
		On("pointerenter", func(event *view.Event) {
			if !event.Touch {
				e.pointed = r.light
			}
		}).
		On("pointerleave", func(*view.Event) { e.pointed = nil }).
		OnClick(func() {
			e.picked = r.light
			if picked {
				e.picked = nil
			}
		})
	block := view.El("div.result", row).Class("picked", picked)
	if picked && r.working != nil {
		block.Add(view.El("div.working-out", r.working()))
	}
	if picked {
		block.Attr("id", pickedID)
	}
	return block
}

// pickedID is the element of the picked result.
const pickedID = "picked"

// names lists nodes by the names that people see.
func (e *Editor) names(ids []petri.ID) string {
	names := make([]string, len(ids))
	for i, id := range ids {
		names[i] = e.name(id)
	}
	return strings.Join(names, ", ")
}

func (e *Editor) name(id petri.ID) string {
	if node, ok := e.doc.Node(id); ok {
		return node.Label()
	}
	return string(id)
}
