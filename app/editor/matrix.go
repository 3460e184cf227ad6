package editor

import (
	"strconv"
	"strings"

	"github.com/sluice-petri/sluice/app/editor/canvas"
	"github.com/sluice-petri/sluice/app/editor/ui"
	"github.com/sluice-petri/sluice/app/view"
	"github.com/sluice-petri/sluice/engine"
	"github.com/sluice-petri/sluice/engine/petri"
)

// matrixPage is the most rows, and the most columns, that are built at once.
const matrixPage = 30

func (e *Editor) renderMatrix(s *structureAnswers) *view.Node {
	m := s.Matrix
	if m == nil {
		return nil
	}
	size := ui.Grouped(int64(len(m.Places))) + " × " + ui.Grouped(int64(len(m.Transitions)))
	return e.folds.Render(ui.Fold{Title: string(engine.MatrixPart), Note: size, Content: func() *view.Node {
		return view.El("div",
			ui.Hint("What each transition gives to each place, less what it takes."), ui.Hint(m.Caveat),
			renderPager("places", &s.firstRow, len(m.Places)),
			renderPager("transitions", &s.firstColumn, len(m.Transitions)),
			view.El("div.matrix", e.renderMatrixPage(m, s.firstRow, s.firstColumn)).
				Attr("tabindex", "0").Attr("role", "region").Attr("aria-label", "Entries of the incidence matrix").
				On("pointerleave", func(*view.Event) { e.pointed = nil }),
		)
	}})
}

func renderPager(what string, first *int, length int) *view.Node {
	if length <= matrixPage {
		return nil
	}
	end := min(*first+matrixPage, length)
	return view.El("div.spread.pager",
		ui.IconButton(ui.Back, "Earlier "+what, func() { *first = max(0, *first-matrixPage) }).Flag("disabled", *first == 0),
		view.TextEl("span", ui.Grouped(int64(*first+1))+"–"+ui.Grouped(int64(end))+" of "+ui.Grouped(int64(length))+" "+what),
		ui.IconButton(ui.Forward, "Later "+what, func() { *first = min(end, (length-1)/matrixPage*matrixPage) }).Flag("disabled", end == length),
	)
}

func (e *Editor) renderMatrixPage(m *engine.Matrix, firstRow, firstColumn int) *view.Node {
	places := m.Places[firstRow:min(firstRow+matrixPage, len(m.Places))]
	transitions := m.Transitions[firstColumn:min(firstColumn+matrixPage, len(m.Transitions))]
	light := e.spotlight()
	heading := func(id petri.ID, scope string) *view.Node {
		return e.pointing(view.TextEl("th", e.name(id)), id).Attr("scope", scope).Attr("title", e.name(id)).
			Class("on", light != nil && light.Lights[id] != canvas.Unlit)
	}
	head, body := view.El("tr", view.El("td")), view.El("tbody")
	for _, t := range transitions {
		head.Add(heading(t, "col"))
	}
	for i, p := range places {
		row := view.El("tr", heading(p, "row"))
		for j, t := range transitions {
			change := m.At(firstRow+i, firstColumn+j)
			cell := view.TextEl("td", strings.Replace(strconv.FormatInt(change, 10), "-", "−", 1))
			row.Add(e.pointing(cell, p, t).Class("gives", change > 0).Class("takes", change < 0))
		}
		body.Add(row)
	}
	return view.El("table", view.El("thead", head), body)
}

// pointing makes a cell light its nodes under the pointer. A click or a tap keeps them lit.
func (e *Editor) pointing(cell *view.Node, ids ...petri.ID) *view.Node {
	light := func() *canvas.Spotlight {
		key := "matrix"
		for _, id := range ids {
			key += strconv.Quote(string(id))
		}
		return canvas.NewSpotlight(key, e.names(ids), ids...)
	}
	return cell.On("pointerenter", func(event *view.Event) {
		if !event.Touch {
			e.pointed = light()
		}
	}).OnClick(func() {
		if lit := light(); e.isPicked(lit.Key) {
			e.picked = nil
		} else {
			e.picked = lit
		}
	})
}
