package editor

import (
	"slices"

	"github.com/sluice-petri/sluice/app/editor/canvas"
	"github.com/sluice-petri/sluice/app/editor/ui"
	"github.com/sluice-petri/sluice/app/view"
	"github.com/sluice-petri/sluice/app/work"
	"github.com/sluice-petri/sluice/engine"
	"github.com/sluice-petri/sluice/engine/petri"
)

// selectedPlaces lists the selected places in the net's order.
func (e *Editor) selectedPlaces() (ids []petri.ID) {
	for _, p := range e.doc.Net().Places {
		if e.doc.Selected(p.ID) {
			ids = append(ids, p.ID)
		}
	}
	return ids
}

func (e *Editor) checkSiphon() {
	e.stopTask()
	e.startTask("Testing the places", work.Request{Job: work.CheckSiphon, Net: e.doc.Net(), Places: e.selectedPlaces()}, func(reply work.Reply) {
		e.answers.siphonCheck = reply.SiphonCheck
		if e.tab == editTab || e.tab == analyseTab {
			e.picked = e.siphonEvidence(reply.SiphonCheck)[0].light
		}
	})
}

// siphonEvidence returns the rows of an answer, of which the first shows the verdict's reason.
func (e *Editor) siphonEvidence(check *engine.SiphonCheck) (rows []result) {
	add := func(name string, ids []petri.ID) {
		if len(ids) == 0 {
			return
		}
		light := canvas.NewSpotlight("tested "+name, name, ids...)
		for _, id := range check.Places {
			if light.Lights[id] == canvas.Unlit {
				light.Lights[id], light.Second = canvas.SecondLight, "Tested places"
			}
		}
		rows = append(rows, result{name: name, text: e.names(ids), light: light})
	}
	add("Gives without taking", check.Offenders)
	add("Smaller siphon", check.Smaller)
	add("Tested places", check.Places)
	add("Takes without giving", check.Drains)
	if len(check.Trap) < len(check.Places) {
		add("Marked trap", check.Trap)
	}
	return rows
}

// renderSiphonCheck offers the test for the selected places. An answer stays while they are selected or it is lit.
func (e *Editor) renderSiphonCheck() *view.Node {
	selected, check := e.selectedPlaces(), e.answers.siphonCheck
	answered := check != nil && slices.Equal(selected, check.Places)
	var offer, answer *view.Node
	if len(selected) > 0 && !answered {
		offer = ui.Actions(ui.Button(ui.Question, "Is this a minimal siphon?", e.checkSiphon))
	}
	if check != nil {
		rows := e.siphonEvidence(check)
		if answered || slices.ContainsFunc(rows, func(r result) bool { return e.isPicked(r.light.Key) }) {
			answer = view.El("div.siphon-check", view.TextEl("p", check.Summary).Attr("role", "status"), ui.Hint(check.Reason), ui.Hint(check.Caveat),
				e.folds.List("Evidence", len(rows), func(i int) *view.Node { return e.renderResult(rows[i]) }))
		}
	}
	if offer == nil && answer == nil {
		return nil
	}
	return ui.Section("Siphon test", offer, answer)
}
