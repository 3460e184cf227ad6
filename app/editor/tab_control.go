package editor

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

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
	return []*view.Node{
		// The verdict is on the document, not on a preview. It keeps its room, so that the rows stay under the pointer.
		e.renderSupervisor(len(monitorsOf(e.doc.Net()))).Flag("inert", e.comparison.preview != nil),
		view.El("div.folds", e.renderLimits(), e.renderPolicy(), e.renderComparison(),
			e.renderMonitors(monitorsOf(e.shown())), e.renderWorking(e.shownSupervisor())),
	}
}

func monitorsOf(net *petri.Net) []petri.Place {
	return slices.DeleteFunc(slices.Clone(net.Places), func(p petri.Place) bool { return p.Monitor == nil })
}

// renderSupervisor says where control stands, and offers the next step.
func (e *Editor) renderSupervisor(monitors int) *view.Node {
	download := ui.Primary(ui.Download, "Download PNML", e.save)
	tone, verdict := e.verdict()
	net := e.doc.Net()
	switch s := e.supervisor(); {
	case e.task.job == work.Control:
		return e.renderSearch()
	case e.control.declined != "":
		return e.renderDecline()
	case s != nil:
		return e.renderReport(s, download)
	case tone == ui.Good && len(net.Limits) > 0:
		return ui.Card(ui.Unsure, "Live, but limits unchecked", "The net is live, but it has not been shown to keep within your limits.",
			ui.Primary(ui.Shield, "Enforce the limits", e.makeLive))
	case blocksUncontrollable(net):
		return ui.Card(ui.Unsure, "Monitors may be out of date", "A monitor has an arc to an uncontrollable transition.",
			ui.Primary(ui.Shield, "Design them again", e.makeLive))
	case monitors > 0:
		return ui.Card(tone, verdict, "This net has "+ui.Counted(monitors, "monitor")+".",
			view.If(tone == ui.Good, download), ui.Button(ui.Shield, "Design them again", e.makeLive))
	case tone == ui.Good:
		return ui.Card(ui.Good, "Already live", "This net needs no monitors.")
	}
	return ui.Empty(ui.Shield, "Keep it out of deadlock",
		"Monitors are extra places that hold a part back when letting it on could jam the cell.", e.renderMakeLive())
}

func blocksUncontrollable(net *petri.Net) bool {
	return slices.ContainsFunc(net.Arcs, func(a petri.Arc) bool {
		return a.Kind == petri.Input && net.Places[a.Place].Monitor != nil && net.Transitions[a.Transition].Uncontrollable
	})
}

func (e *Editor) renderSearch() *view.Node {
	s := e.task.best
	if s == nil {
		return ui.Card(ui.Working, "Designing monitors…", describeProgress(e.task.progress), e.renderStop())
	}
	title, sentence := "Looking for fewer monitors…", ui.Counted(len(s.Monitors), "monitor")+" so far"
	switch {
	case s.Fewest:
		title, sentence = "Looking for fewer arcs…", ui.Counted(len(s.Monitors), "monitor")+"; no fewer will do"
	case s.LowerBound > 0:
		sentence += "; " + lowerBound(s)
	}
	return view.El("div.report", ui.Card(ui.Working, title, sentence+".", e.renderStop()), renderFigures(s))
}

func lowerBound(s *engine.Supervisor) string {
	if s.LowerBound == 1 {
		return "at least 1 is needed"
	}
	return "at least " + ui.Grouped(int64(s.LowerBound)) + " are needed"
}

// renderDecline offers to undo each choice that may have stood in the way.
func (e *Editor) renderDecline() *view.Node {
	options := &e.control.options
	var steps []*view.Node
	step := func(applies bool, text string, do func()) {
		if applies {
			steps = append(steps, ui.Button(ui.NoIcon, text, do).Class("primary", len(steps) == 0))
		}
	}
	step(e.control.cutShort, "Search for longer", e.searchLonger)
	step(options.Policy != "", "Let Sluice choose the policy", func() {
		options.Policy = ""
		e.makeLive()
	})
	step(options.MaxWeight > 0, "Allow any weight", func() {
		e.setMaxWeight(0)
		e.makeLive()
	})
	step(len(e.doc.Net().Limits)+len(uncontrollableOf(e.doc.Net())) > 0, "Review the limits", func() { e.folds.Open(limitsTitle) })
	step(true, "See the analysis", func() { e.setTab(analyseTab) })
	return ui.Card(ui.Bad, "No supervisor", e.control.declined, steps...)
}

func (e *Editor) renderReport(s *engine.Supervisor, download *view.Node) *view.Node {
	tone, title := ui.Good, "Proved live"
	if s.Live != petri.Yes {
		tone, title = ui.Unsure, "Not proved live"
	}
	longer := view.If(e.control.cutShort && e.control.searches() && !s.Fewest, ui.Button(ui.NoIcon, "Search for longer", e.searchLonger))
	summary := s.Summary
	if !s.Fewest && s.LowerBound > 0 {
		summary += " Fewer monitors may do; " + lowerBound(s) + "."
	}
	report := view.El("div.report", ui.Card(tone, title, summary, download, longer), renderFigures(s))
	for _, note := range s.Notes {
		report.Add(view.TextEl("p.note", note))
	}
	return report.Add(ui.Hint(s.Evidence))
}

func renderFigures(s *engine.Supervisor) *view.Node {
	kept, markings, _ := strings.Cut(s.States.Of("marking"), " ")
	return ui.Figures(
		ui.Tally(len(s.Monitors), "monitor"),
		ui.Tally(s.Arcs, "arc"),
		ui.Fact{Name: markings + " kept", Value: kept},
	)
}

func (e *Editor) renderPolicy() *view.Node {
	const automatic = "automatic"
	chosen := &e.control.options
	about := "The optimal policy, or a structural one when there are too many markings to list."
	options := []ui.Option[string]{{Text: automatic}}
	for _, policy := range engine.Policies() {
		options = append(options, ui.Option[string]{Value: policy.Name, Text: policy.Name})
		if policy.Name == chosen.Policy {
			about = policy.About
		}
	}
	note, weight := cmp.Or(chosen.Policy, automatic), ""
	if chosen.MaxWeight > 0 {
		weight = strconv.FormatInt(chosen.MaxWeight, 10)
		note += ", weights ≤ " + weight
	}
	return e.folds.Render(ui.Fold{Title: "Policy", Note: note, Content: func() *view.Node {
		return view.El("div",
			ui.Field("Policy", ui.Select(chosen.Policy, options, func(name string) { chosen.Policy = name })),
			ui.Hint(about),
			ui.Field("Weight cap", ui.TextInput(weight, e.typeMaxWeight).
				Attr("aria-label", "Weight cap").Attr("inputmode", "numeric").Attr("placeholder", "None")),
			ui.Hint("The heaviest arc that a monitor may have. Lighter arcs may take more monitors."),
			ui.Actions(ui.Button(ui.Shield, "Design with this policy", e.makeLive)),
		)
	}})
}

func (e *Editor) typeMaxWeight(text string) {
	if text == "" {
		e.setMaxWeight(0)
	} else if weight, err := ui.ParseWhole("Weight cap", text, 1); err != nil {
		e.refuse(err)
	} else {
		e.setMaxWeight(weight)
	}
}

// setMaxWeight also drops what was compared or searched for under the old cap.
func (e *Editor) setMaxWeight(weight int64) {
	if weight == e.control.options.MaxWeight {
		return
	}
	if e.task.job == work.Compare || e.task.job == work.Control {
		e.stopTask()
	}
	e.endPreview()
	e.control.options.MaxWeight, e.control.cutShort, e.comparison = weight, false, comparison{}
}
