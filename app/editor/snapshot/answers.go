package snapshot

import (
	"strings"

	"github.com/sluice-petri/sluice/app/editor/ui"
	"github.com/sluice-petri/sluice/app/view"
	"github.com/sluice-petri/sluice/engine/petri"
	"github.com/sluice-petri/sluice/engine/snapshot"
)

const verdictID = "snapshot-verdict"

func (v *View) renderAnswers() []*view.Node {
	if v.start == nil {
		return v.renderFaults()
	}
	var evidence string
	if v.report != nil {
		evidence = v.report.Evidence
	}
	return []*view.Node{v.renderVerdict().Attr("id", verdictID), ui.Hint(evidence), v.renderOrder(), v.renderMoves(), v.renderSchedule()}
}

func (v *View) renderFaults() []*view.Node {
	show := func(fault snapshot.Fault) func() {
		table := fault.Table
		if table == snapshot.Processes || table == snapshot.Resources {
			table = snapshot.Allocation
		}
		return func() { v.focus(table, fault.Cell) }
	}
	first, rest := v.faults[0], v.faults[1:]
	return []*view.Node{
		ui.Card(ui.Unsure, "A cell needs correcting", ui.Sentence(first.Message), ui.Button(ui.Eye, "Show the cell", show(first))).
			Attr("id", verdictID).Attr("role", "alert"),
		view.If(len(rest) > 0, ui.Section("So do these", v.folds.List("Other faults", len(rest), func(i int) *view.Node {
			return view.TextEl("button.row.result", ui.Sentence(rest[i].Message)).Attr("type", "button").OnClick(show(rest[i]))
		}))),
	}
}

func (v *View) renderVerdict() *view.Node {
	r, deadlocked := v.report, v.reduction.Stuck != nil
	var actions []*view.Node
	if r != nil && len(r.Fatal) > 0 {
		actions = append(actions, ui.Primary(ui.NoIcon, "Show a fatal path", v.revealing(func() { v.play(r.Fatal, len(r.Fatal)) })))
	}
	if !deadlocked {
		actions = append(actions, ui.Button(ui.NoIcon, "Load a safe path", func() { v.play(v.safeSchedule(), 0) }))
	}
	switch {
	case r == nil && deadlocked:
		return ui.Card(ui.Bad, "Deadlocked", "Whatever is granted, some processes can never finish.")
	case v.failure != nil:
		return ui.Card(ui.Unsure, "Not deadlocked", "Every process can finish. The search for a fatal path failed: "+v.failure.Error(), actions...)
	case r == nil:
		return ui.Card(ui.Working, "Not deadlocked", "Every process can finish. Checking whether wrong grants could lead to a deadlock…", actions...)
	}
	tone := map[petri.Verdict]ui.Tone{petri.Yes: ui.Unsure, petri.Unknown: ui.Unsure, petri.No: ui.Good}[r.CanDeadlock]
	if deadlocked {
		tone = ui.Bad
	}
	// The summary is a verdict, a colon and what that means.
	title, meaning, _ := strings.Cut(r.Summary, ": ")
	return ui.Card(tone, title, ui.Sentence(meaning), actions...)
}

func (v *View) renderOrder() *view.Node {
	list := func(title, separator string, processes []int) *view.Node {
		names := make([]string, len(processes))
		for i, p := range processes {
			names[i] = v.start.Processes[p]
		}
		return view.If(len(names) > 0, ui.Section(title, view.TextEl("p.snapshot-order", strings.Join(names, separator)).Attr("tabindex", "0")))
	}
	if v.reduction.Stuck != nil {
		return list("These never finish", ", ", v.reduction.Stuck)
	}
	return list("A safe order to finish", " → ", v.reduction.Order)
}
