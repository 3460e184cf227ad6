package editor

import (
	"time"

	"github.com/sluice-petri/sluice/app/work"
	"github.com/sluice-petri/sluice/engine"
	"github.com/sluice-petri/sluice/engine/petri"
)

// checkDelay lets a burst of edits end before the net is checked.
const checkDelay = 150 * time.Millisecond

// A check is the analysis that follows every edit.
type check struct {
	worker   work.Worker
	stopWait func()
	// roles outlives an edit, so that the places do not flicker while the net is checked again.
	roles map[petri.ID]petri.Role
	findings
}

// findings are what is known of the current net.
type findings struct {
	running  bool
	thorough bool
	progress *engine.Progress
	failure  string
	info     *engine.Info
	analysis *engine.Analysis
	siphons  *engine.SiphonList
}

func (e *Editor) checkSoon() {
	e.cancelCheck()
	e.check.findings = findings{running: !e.empty()}
	if e.check.running {
		e.check.stopWait = e.later(checkDelay, func() { e.startCheck(false) })
	}
}

func (e *Editor) startCheck(thorough bool) {
	c := &e.check
	c.findings = findings{running: true, thorough: thorough}
	c.worker.Start(work.Request{Job: work.Check, Net: e.doc.Net(), Thorough: thorough}, func(reply work.Reply) {
		c.running, c.progress, c.failure = !reply.Done, reply.Progress, reply.Error
		switch {
		case reply.Info != nil:
			c.info, c.roles = reply.Info, reply.Info.Roles
		case reply.Analysis != nil:
			c.analysis = reply.Analysis
		case reply.Siphons != nil:
			c.siphons = reply.Siphons
		}
		e.root.Render()
	})
}

func (e *Editor) cancelCheck() {
	if e.check.stopWait != nil {
		e.check.stopWait()
	}
	e.check.worker.Cancel()
	e.check.running = false
}
