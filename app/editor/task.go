package editor

import (
	"errors"

	"github.com/sluice-petri/sluice/app/editor/ui"
	"github.com/sluice-petri/sluice/app/view"
	"github.com/sluice-petri/sluice/app/work"
	"github.com/sluice-petri/sluice/engine"
	"github.com/sluice-petri/sluice/engine/petri"
)

// A task is the job that the user asked for last. It has a worker of its own, so
// that it does not wait for the check.
type task struct {
	worker work.Worker
	// job is empty when none is running.
	job      work.Job
	title    string
	progress *engine.Progress
	// best is a design's best supervisor so far, and preview its net as the canvas draws it.
	// Nothing worse than toBeat, the result of an earlier search, takes its place.
	best, toBeat *engine.Supervisor
	preview      *petri.Net
}

func (t *task) running() bool { return t.job != "" }

// startTask runs a job, and gives receive each reply that is not an error.
func (e *Editor) startTask(title string, request work.Request, receive func(work.Reply)) {
	e.startTaskOr(title, request, receive, e.refuse)
}

func (e *Editor) startTaskOr(title string, request work.Request, receive func(work.Reply), fail func(error)) {
	e.notice = nil
	e.dropBest()
	e.task = task{worker: e.task.worker, job: request.Job, title: title}
	e.task.worker.Start(request, func(reply work.Reply) {
		if reply.Done {
			e.task.job = ""
		}
		switch {
		case reply.Error != "":
			fail(errors.New(reply.Error))
		case reply.Progress != nil:
			e.task.progress = reply.Progress
		default:
			receive(reply)
		}
		e.root.Render()
	})
}

func (e *Editor) cancelTask() {
	e.task.worker.Cancel()
	e.task.job = ""
	e.dropBest()
}

func (e *Editor) dropBest() {
	if e.task.best != nil {
		e.task.best, e.task.preview, e.picked, e.pointed = nil, nil, nil, nil
	}
}

// stopTask ends the task at the user's wish, and keeps the best supervisor that it has found.
func (e *Editor) stopTask() {
	if e.task.best == nil {
		e.cancelTask()
		return
	}
	e.endDesign(true, "")
}

func (e *Editor) renderStop() *view.Node {
	if e.task.best == nil {
		return ui.Button(ui.NoIcon, "Cancel", e.stopTask)
	}
	return ui.Button(ui.NoIcon, "Stop and keep the best", e.stopTask)
}

func describeProgress(p *engine.Progress) string {
	switch {
	case p == nil:
		return ""
	case p.Done == 0:
		return p.Stage
	}
	return p.Stage + ": " + ui.Grouped(p.Done)
}
