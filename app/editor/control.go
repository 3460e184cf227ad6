package editor

import (
	"github.com/sluice-petri/sluice/app/document"
	"github.com/sluice-petri/sluice/app/editor/ui"
	"github.com/sluice-petri/sluice/app/view"
	"github.com/sluice-petri/sluice/app/work"
	"github.com/sluice-petri/sluice/engine"
)

// control is the state of the Control tab.
type control struct {
	options engine.ControlOptions
	hidden  bool
	// declined says why the last design gave no supervisor.
	declined string
	// report is about the net that has the meaning below.
	report  *engine.Supervisor
	meaning document.Meaning
}

func (e *Editor) renderMakeLive() *view.Node {
	return ui.Primary(ui.Shield, "Make it live", e.makeLive)
}

// makeLive designs a supervisor, which takes the place of any earlier one.
func (e *Editor) makeLive() {
	e.setTab(controlTab)
	e.endPreview()
	e.control.declined = ""
	request := work.Request{Job: work.Control, Net: e.doc.Net().Plant(), Control: e.control.options}
	e.startTaskOr("Designing monitors", request,
		func(reply work.Reply) { e.applySupervisor(reply.Designed()) },
		func(err error) { e.control.declined = err.Error() })
}

func (e *Editor) applySupervisor(s *engine.Supervisor) {
	if !s.Designed() {
		e.control.declined = s.Summary
		return
	}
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

func (e *Editor) removeMonitors() { e.doc.Replace(e.doc.Net().Plant()) }
