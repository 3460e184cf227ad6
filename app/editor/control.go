package editor

import (
	"cmp"

	"github.com/sluice-petri/sluice/app/document"
	"github.com/sluice-petri/sluice/app/editor/ui"
	"github.com/sluice-petri/sluice/app/view"
	"github.com/sluice-petri/sluice/app/work"
	"github.com/sluice-petri/sluice/engine"
	"github.com/sluice-petri/sluice/engine/petri"
)

// control is the state of the Control tab.
type control struct {
	options engine.ControlOptions
	hidden  bool
	draft   limitDraft
	// declined says why the last design gave no supervisor.
	declined string
	// cutShort is true if the last design was stopped, so that a longer one may do better.
	cutShort bool
	// report is about the net that has the meaning below.
	report  *engine.Supervisor
	meaning document.Meaning
}

// searches reports whether the chosen policy improves its answer for as long as it is allowed to.
func (c *control) searches() bool { return c.options.Policy == "" || c.options.Policy == "optimal" }

func (e *Editor) renderMakeLive() *view.Node {
	return ui.Primary(ui.Shield, "Make it live", e.makeLive)
}

// makeLive designs a supervisor, which takes the place of any earlier one.
func (e *Editor) makeLive() { e.design(e.control.searches(), nil) }

// searchLonger designs again without a time limit, and settles for nothing worse than there is.
func (e *Editor) searchLonger() { e.design(false, e.supervisor()) }

func (e *Editor) design(timed bool, toBeat *engine.Supervisor) {
	e.setTab(controlTab)
	e.endPreview()
	e.control.declined = ""
	request := work.Request{Job: work.Control, Net: e.doc.Net().Plant(), Control: e.control.options, Thorough: !timed}
	e.startTaskOr("Designing monitors", request, func(reply work.Reply) {
		s := reply.Designed()
		if s.Designed() {
			e.offer(s)
		}
		if reply.Done {
			e.endDesign(s.Stopped != "", s.Summary)
		}
	}, func(err error) {
		if e.task.best != nil {
			e.warn("The search broke off, so its best supervisor was kept", []string{err.Error()})
		}
		e.endDesign(e.task.best != nil, err.Error())
	})
	if toBeat != nil {
		e.offer(toBeat)
	}
	e.task.toBeat = toBeat
}

// offer makes s the best so far, unless it is worse than what an earlier search found.
func (e *Editor) offer(s *engine.Supervisor) {
	if e.task.toBeat != nil && worse(s, e.task.toBeat) {
		return
	}
	first := e.task.best == nil
	e.task.best, e.task.preview = s, document.DrawnLike(s.Net, e.doc.Net())
	e.picked, e.pointed = nil, nil
	if first {
		e.control.hidden = false
		e.fit()
	}
}

// worse ranks by proof, then by markings kept, then by monitors, then by arcs.
func worse(a, b *engine.Supervisor) bool {
	if (a.Live == petri.Yes) != (b.Live == petri.Yes) {
		return b.Live == petri.Yes
	}
	return cmp.Or(
		cmp.Compare(len(b.States), len(a.States)), cmp.Compare(b.States, a.States),
		cmp.Compare(len(a.Monitors), len(b.Monitors)), cmp.Compare(a.Arcs, b.Arcs),
	) > 0
}

// endDesign applies the best supervisor, or else shows why there is none.
func (e *Editor) endDesign(cutShort bool, whyNone string) {
	best := e.task.best
	e.cancelTask()
	if e.control.cutShort = cutShort; best == nil {
		e.control.declined = whyNone
		return
	}
	e.applySupervisor(best)
}

func (e *Editor) applySupervisor(s *engine.Supervisor) {
	e.doc.Select()
	e.doc.Replace(document.DrawnLike(s.Net, e.doc.Net()))
	e.control.report, e.control.meaning, e.control.hidden = s, e.doc.Meaning(), false
	e.fit()
}

// supervisor returns the report on the current net's monitors, unless an edit has outdated it.
func (e *Editor) supervisor() *engine.Supervisor {
	if e.control.meaning != e.doc.Meaning() {
		return nil
	}
	return e.control.report
}

// shownSupervisor returns the report on the monitors that the canvas shows, if there is one.
func (e *Editor) shownSupervisor() *engine.Supervisor {
	row, _ := e.comparison.row(e.comparison.picked)
	return cmp.Or(row.Supervisor, e.task.best, e.supervisor())
}

func (e *Editor) removeMonitors() { e.doc.Replace(e.doc.Net().Plant()) }
