package editor

import (
	"slices"

	"github.com/sluice-petri/sluice/app/editor/ui"
	"github.com/sluice-petri/sluice/app/view"
	"github.com/sluice-petri/sluice/app/work"
	"github.com/sluice-petri/sluice/engine"
	"github.com/sluice-petri/sluice/engine/petri"
)

func (e *Editor) renderControl() []*view.Node {
	if e.empty() {
		return []*view.Node{ui.Empty(ui.Shield, "Nothing to control yet", "Draw a cell, or open one, and Sluice adds the monitors that keep it live.")}
	}
	shown := e.supervisor()
	if row, _ := e.comparison.row(e.comparison.picked); row.Supervisor != nil {
		shown = row.Supervisor
	}
	return []*view.Node{
		e.renderSupervisor(len(monitorsOf(e.doc.Net()))),
		view.El("div.folds", e.renderPolicy(), e.renderComparison(), e.renderMonitors(monitorsOf(e.shown())), e.renderWorking(shown)),
	}
}

func monitorsOf(net *petri.Net) []petri.Place {
	return slices.DeleteFunc(slices.Clone(net.Places), func(p petri.Place) bool { return p.Monitor == nil })
}

// renderSupervisor says where control stands, and offers the next step.
func (e *Editor) renderSupervisor(monitors int) *view.Node {
	download := ui.Primary(ui.Download, "Download PNML", e.save)
	tone, verdict := e.verdict()
	switch s := e.supervisor(); {
	case e.task.job == work.Control:
		return ui.Card(ui.Working, "Designing monitors…", describeProgress(e.task.progress), ui.Button(ui.NoIcon, "Cancel", e.cancelTask))
	case e.control.declined != "":
		return ui.Card(ui.Bad, "No supervisor", e.control.declined)
	case s != nil:
		return e.renderReport(s, download)
	case monitors > 0:
		return ui.Card(tone, verdict, "This net has "+ui.Counted(monitors, "monitor")+".",
			view.If(tone == ui.Good, download), ui.Button(ui.Shield, "Design them again", e.makeLive))
	case tone == ui.Good:
		return ui.Card(ui.Good, "Already live", "This net needs no monitors.")
	}
	return ui.Empty(ui.Shield, "Keep it out of deadlock",
		"Monitors are extra places that hold a part back when letting it on could jam the cell.", e.renderMakeLive())
}

func (e *Editor) renderReport(s *engine.Supervisor, download *view.Node) *view.Node {
	tone, title := ui.Good, "Proved live"
	if s.Live != petri.Yes {
		tone, title = ui.Unsure, "Not proved live"
	}
	return view.El("div.report",
		ui.Card(tone, title, s.Summary, download),
		ui.Figures(
			ui.Fact{Name: "monitors", Value: ui.Grouped(int64(len(s.Monitors)))},
			ui.Fact{Name: "arcs", Value: ui.Grouped(int64(s.Arcs))},
			ui.Fact{Name: "markings kept", Value: s.States.Grouped()},
		),
		ui.Hint(s.Evidence),
	)
}

func (e *Editor) renderPolicy() *view.Node {
	policies := engine.Policies()
	chosen, options := policies[0], make([]ui.Option[string], len(policies))
	for i, policy := range policies {
		options[i] = ui.Option[string]{Value: policy.Name, Text: policy.Name}
		if policy.Name == e.control.options.Policy {
			chosen = policy
		}
	}
	return e.folds.Render(ui.Fold{Title: "Policy", Note: chosen.Name, Content: func() *view.Node {
		return view.El("div",
			ui.Field("Policy", ui.Select(chosen.Name, options, func(name string) { e.control.options.Policy = name })),
			ui.Hint(chosen.About),
			ui.Actions(ui.Button(ui.Shield, "Design with this policy", e.makeLive)),
		)
	}})
}
