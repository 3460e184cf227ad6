package editor

import (
	"github.com/sluice-petri/sluice/app/editor/ui"
	"github.com/sluice-petri/sluice/app/view"
	"github.com/sluice-petri/sluice/app/work"
	"github.com/sluice-petri/sluice/engine"
	"github.com/sluice-petri/sluice/engine/petri"
)

func (e *Editor) proveLiveness() {
	e.stopTask()
	e.startTask("Solving", work.Request{Job: work.Liveness, Net: e.doc.Net()}, func(reply work.Reply) {
		e.answers.liveness = reply.Liveness
		if reply.Liveness.Siphon != nil && e.tab == analyseTab {
			e.picked = e.pointSpotlight(deadlyKey, e.deadlyPoint(reply.Liveness))
		}
	})
}

func (e *Editor) renderLivenessProof() *view.Node {
	if e.check.info == nil || e.check.info.NotCell != "" {
		return nil
	}
	return e.folds.Render(ui.Fold{Title: "Liveness without the state space", Content: func() *view.Node {
		program := ui.Button(ui.Download, "LP file", func() { e.download(work.Program, ".lp") })
		proof := e.answers.liveness
		if proof == nil {
			return view.El("div",
				ui.Hint("An integer program looks for a marking at which a siphon is deadly marked. If there is none, the cell is live, however many markings it has."),
				ui.Actions(ui.Button(ui.NoIcon, "Solve", e.proveLiveness), program))
		}
		return view.El("div", view.TextEl("p", proof.Summary), ui.Hint(proof.Evidence), e.renderDeadlySiphon(proof), ui.Actions(
			view.If(proof.Witness != nil, ui.Button(ui.Play, "Play the way there", func() { e.loadSequence(proof.Witness) })),
			program,
		))
	}})
}

const deadlyKey = "deadly"

func (e *Editor) renderDeadlySiphon(proof *engine.LivenessProof) *view.Node {
	if proof.Siphon == nil {
		return nil
	}
	return e.folds.List("Deadly marked siphon", 1, func(int) *view.Node { return e.renderPoint(deadlyKey, e.deadlyPoint(proof)) })
}

func (e *Editor) deadlyPoint(proof *engine.LivenessProof) engine.Point {
	point := engine.Point{
		Name: "Deadly marked siphon", Text: e.names(proof.Siphon.Places),
		Detail: "The net shows the marking " + e.sum(proof.Marking) + ".",
		Places: proof.Siphon.Places, Thieves: proof.Siphon.Thieves, Marking: proof.Marking,
	}
	if proof.Live != petri.No {
		point.Detail += " No way to it is known."
	}
	return point
}
