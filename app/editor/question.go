package editor

import (
	"github.com/sluice-petri/sluice/app/editor/ui"
	"github.com/sluice-petri/sluice/app/view"
	"github.com/sluice-petri/sluice/app/work"
	"github.com/sluice-petri/sluice/engine"
)

// askQuestion asks whether the typed conditions can be met.
func (e *Editor) askQuestion(thorough bool) {
	text := e.question.text
	conditions, err := e.doc.Net().ParseLimits(text)
	e.answers.reachability, e.question.problem = nil, ""
	if err != nil {
		e.question.problem = ui.Sentence(err.Error())
		return
	}
	e.stopTask()
	request := work.Request{Job: work.Reach, Net: e.doc.Net(), Conditions: conditions, Thorough: thorough}
	e.startTask("Searching", request, func(reply work.Reply) {
		e.answers.reachability, e.answers.reachThorough = reply.Reachability, thorough
	})
}

// retypeQuestion drops the answer, which was to another question.
func (e *Editor) retypeQuestion() {
	e.answers.reachability = nil
	if e.task.job == work.Reach {
		e.cancelTask()
	}
}

func (e *Editor) renderQuestion() *view.Node {
	return e.folds.Render(ui.Fold{Title: "Can this happen?", Content: func() *view.Node {
		form := conditionForm{
			id: "question", label: "Conditions", example: "p3 >= 2, p7 = 0", verb: "Ask",
			hint:  "Conditions on tokens that must hold together. Put a name with spaces in quotes.",
			typed: e.retypeQuestion, submit: func() { e.askQuestion(false) },
		}
		return view.El("div", form.render(&e.question), e.renderReachability(e.answers.reachability))
	}})
}

func (e *Editor) renderReachability(r *engine.Reachability) *view.Node {
	if r == nil {
		return nil
	}
	return view.El("div.reachability",
		view.TextEl("p", r.Summary).Attr("role", "status"),
		view.If(len(r.Marking) > 0, ui.Hint("The marking is "+e.sum(r.Marking)+".")),
		ui.Hint(r.Evidence),
		ui.Actions(
			view.If(len(r.Witness) > 0, ui.Button(ui.Play, "Play the sequence", func() { e.loadSequence(r.Witness) })),
			view.If(r.Stopped != "" && !e.answers.reachThorough, ui.Button(ui.NoIcon, "Search without a time limit", func() { e.askQuestion(true) })),
		),
	)
}
