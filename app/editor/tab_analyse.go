package editor

import (
	"slices"
	"strings"

	"github.com/sluice-petri/sluice/app/editor/canvas"
	"github.com/sluice-petri/sluice/app/editor/ui"
	"github.com/sluice-petri/sluice/app/view"
	"github.com/sluice-petri/sluice/engine"
	"github.com/sluice-petri/sluice/engine/petri"
)

func (e *Editor) renderAnalyse() []*view.Node {
	if e.empty() {
		return []*view.Node{ui.Empty(ui.Question, "Nothing to analyse yet", "Draw a net, or open one. It is checked after every edit.")}
	}
	a := e.check.analysis
	if a == nil {
		return []*view.Node{e.renderUnchecked(), e.renderSiphonCheck(), e.renderStructure()}
	}
	return []*view.Node{
		e.renderVerdict(a),
		view.If(a.States != "", ui.Figures(
			ui.Fact{Name: "reachable", Value: a.States.Grouped()},
			ui.Fact{Name: "safe", Value: a.Legal.Grouped()},
			ui.Fact{Name: "dead", Value: a.Dead.Grouped()},
		)),
		e.renderGraphButton(),
		e.renderUnbounded(a),
		e.renderSiphonCheck(),
		e.renderSiphons(),
		e.renderStructure(),
		e.renderQuestion(),
		e.renderLivenessProof(),
		e.folds.Render(ui.Fold{Title: "Behaviour", Content: func() *view.Node { return e.renderBehaviour(a) }}),
		e.folds.Render(ui.Fold{Title: "Transitions", Content: func() *view.Node { return e.renderLiveness(a) }}),
		e.folds.Render(ui.Fold{Title: "Place bounds", Content: func() *view.Node { return e.renderBounds(a) }}),
	}
}

func (e *Editor) renderUnchecked() *view.Node {
	if e.check.running {
		return ui.Card(ui.Working, "Checking…", describeProgress(e.check.progress), ui.Button(ui.NoIcon, "Cancel", e.cancelCheck))
	}
	why := e.check.failure
	if why == "" {
		why = "The check was cancelled, so nothing is known."
	}
	return ui.Card(ui.Unsure, "Not checked", why, ui.Button(ui.NoIcon, "Check again", func() { e.startCheck(true) }))
}

func (e *Editor) renderVerdict(a *engine.Analysis) *view.Node {
	tone, title := e.verdict()
	title, sentence := headline(title, a.Summary, e.doc.Net())
	return ui.Card(tone, title, sentence,
		view.If(tone == ui.Bad, e.renderMakeLive()),
		view.If(tone == ui.Bad && e.canShowTrouble(), ui.Button(ui.Eye, "Show me", e.showTrouble)),
		view.If(a.Pump != nil, ui.Button(ui.Eye, "Show the growth", func() { e.loadSequence(slices.Concat(a.Pump.Prefix, a.Pump.Loop)) })),
		e.renderSearchOn(a.Stopped),
	)
}

// headline splits a summary that opens with the verdict into a title and the rest, so that neither repeats the other.
func headline(verdict, summary string, net *petri.Net) (title, sentence string) {
	end := strings.IndexAny(summary, ":;")
	if end < 0 || !strings.HasPrefix(summary, verdict) {
		return verdict, summary
	}
	title, sentence = summary[:end], strings.TrimSpace(summary[end+1:])
	for _, node := range net.Nodes() {
		if strings.HasPrefix(sentence, node.Label()+" ") || strings.HasPrefix(sentence, node.Label()+",") {
			return title, sentence // case matters in a name
		}
	}
	return title, ui.Sentence(sentence)
}

// renderSearchOn offers to lift the time limit of the check that follows each edit.
func (e *Editor) renderSearchOn(stopped string) *view.Node {
	return view.If(stopped != "" && !e.check.thorough, ui.Button(ui.NoIcon, "Search for longer", func() { e.startCheck(true) }))
}

func (e *Editor) renderBehaviour(a *engine.Analysis) *view.Node {
	return view.El("div",
		ui.Facts(
			ui.Fact{Name: "Class", Value: e.check.info.Class},
			ui.Fact{Name: "Bounded", Value: string(a.Bounded)},
			ui.Fact{Name: "Can deadlock", Value: string(a.Deadlock)},
			ui.Fact{Name: "Live", Value: string(a.Live)},
			ui.Fact{Name: "Reversible", Value: string(a.Reversible)},
			ui.Fact{Name: "Search", Value: string(a.Engine)},
			ui.Fact{Name: "Edges", Value: a.Edges.Grouped()},
			ui.Fact{Name: "First bad markings", Value: a.FirstBad.Grouped()},
		),
		ui.Hint(a.Evidence),
		ui.Hint("A marking is safe, or legal, when the initial one can be reached from it."),
		ui.Hint(ui.Sentence(e.check.info.NotCell)),
	)
}

func (e *Editor) renderLiveness(a *engine.Analysis) *view.Node {
	return e.folds.List("Transitions", len(a.Transitions), func(i int) *view.Node {
		t, text := a.Transitions[i], "unknown"
		switch {
		case t.Live == petri.Yes:
			text = "live"
		case t.Fires == petri.No:
			text = "never fires"
		case t.Live == petri.No:
			text = "can be lost for good"
		case t.Fires == petri.Yes:
			text = "can fire; liveness unknown"
		}
		return e.renderNodeResult(t.ID, text)
	})
}

func (e *Editor) renderUnbounded(a *engine.Analysis) *view.Node {
	if len(a.Unbounded) == 0 {
		return nil
	}
	light := canvas.NewSpotlight("unbounded", "These places have no bound", a.Unbounded...)
	return ui.Section("Unbounded places", view.El("div.rows", e.renderResult(result{text: e.names(a.Unbounded), light: light})))
}

func (e *Editor) renderBounds(a *engine.Analysis) *view.Node {
	return e.folds.List("Place bounds", len(a.Places), func(i int) *view.Node {
		p, text := a.Places[i], "unknown"
		if p.Bound != "" {
			text = "at most " + p.Bound.Grouped()
		} else if slices.Contains(a.Unbounded, p.ID) {
			text = "unbounded"
		}
		return e.renderNodeResult(p.ID, text)
	})
}

func (e *Editor) renderNodeResult(id petri.ID, text string) *view.Node {
	return e.renderResult(result{name: e.name(id), text: text, light: canvas.NewSpotlight("node "+string(id), e.name(id), id)})
}
