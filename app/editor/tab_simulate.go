package editor

import (
	"slices"
	"strconv"
	"strings"

	"github.com/sluice-petri/sluice/app/editor/ui"
	"github.com/sluice-petri/sluice/app/view"
	"github.com/sluice-petri/sluice/engine/figure"
	"github.com/sluice-petri/sluice/engine/petri"
)

const (
	// stepWindow is how many steps are listed on each side of the current one.
	stepWindow = 100
	// mostEnabled is how many enabled transitions get a button; the canvas shows them all.
	mostEnabled = 60
)

func (e *Editor) renderSimulate() []*view.Node {
	switch {
	case e.play.game == nil:
		return []*view.Node{ui.Card(ui.Bad, "This net cannot be played", e.play.problem.Error())}
	case len(e.doc.Net().Transitions) == 0:
		return []*view.Node{ui.Empty(ui.Play, "Nothing to play yet", "Draw a transition, and give the places before it some tokens.")}
	}
	return []*view.Node{e.renderTransport(), e.renderSpeed(), e.renderPosition(), e.renderGuilty(), e.renderEnabled(), e.renderSteps(), e.renderGraphButton(), e.renderSequence()}
}

func (e *Editor) renderTransport() *view.Node {
	g := e.play.game
	runButton := func(r run, icon ui.Icon, text string) *view.Node {
		if e.play.run == r {
			icon, text = ui.Pause, "Pause"
		}
		return ui.Button(icon, text, func() { e.toggleRun(r) })
	}
	return view.El("div.transport",
		ui.IconButton(ui.Rewind, "Reset", e.resetPlay).Flag("disabled", len(g.Steps()) == 0),
		ui.IconButton(ui.Back, "Step back", func() { e.seek(g.Position() - 1) }).Flag("disabled", g.Position() == 0),
		ui.IconButton(ui.Forward, "Step forward", func() { e.fireByHand(g.Steps()[g.Position()]) }).Flag("disabled", g.AtEnd()),
		runButton(replaying, ui.Play, "Replay").Flag("disabled", len(g.Steps()) == 0),
		runButton(wandering, ui.Dice, "Random").Flag("disabled", len(g.Enabled()) == 0),
	)
}

func (e *Editor) renderSpeed() *view.Node {
	slider := view.El("input").Attr("type", "range").Attr("min", "-2").Attr("max", "4").Attr("value", strconv.Itoa(e.speed)).
		On("input", func(event *view.Event) { e.speed, _ = strconv.Atoi(event.Value) })
	return ui.Field("Speed", slider).Class("speed", true)
}

// renderPosition says so when the game has run into trouble.
func (e *Editor) renderPosition() *view.Node {
	g := e.play.game
	when := "after " + ui.Counted(g.Position(), "step")
	if g.Position() == 0 {
		when = "at the start"
	}
	switch {
	case e.isPicked(blockedKey):
		return ui.Card(ui.Unsure, "Blocked", e.play.blocked)
	case len(g.Enabled()) == 0:
		return ui.Card(ui.Bad, "Deadlock", "No transition can fire "+when+".", e.renderMakeLive())
	case e.play.atTrouble() && e.check.analysis.Jam != nil:
		return ui.Card(ui.Bad, "Jam", "Some transitions run on "+when+", but these can never fire again: "+
			e.names(e.check.analysis.Jam.Stuck)+".", e.renderMakeLive())
	case e.outlook().Fate == figure.FirstBad, e.outlook().Fate == figure.Doomed:
		return ui.Card(ui.Unsure, "No way back", "Whatever fires now, the initial marking can never be reached again.",
			view.If(e.check.analysis != nil && e.check.analysis.Live == petri.No, e.renderMakeLive()))
	}
	return nil
}

func (e *Editor) renderGuilty() *view.Node {
	if !e.play.atTrouble() || len(toBlame(e.check.analysis)) == 0 {
		return nil
	}
	return ui.Section("Siphons to blame",
		ui.Hint("These have too few tokens left for the parts that wait. Their thieves hold the rest."),
		e.renderSiphonList("Siphons to blame", toBlame(e.check.analysis)),
	)
}

func (e *Editor) renderEnabled() *view.Node {
	enabled := e.play.game.Enabled()
	if len(enabled) == 0 {
		return nil
	}
	buttons, fatal := view.El("div.pills"), e.outlook().Fatal
	for _, t := range enabled[:min(len(enabled), mostEnabled)] {
		transition := e.doc.Net().Transitions[t]
		buttons.Add(view.TextEl("button.pill.enabled", transition.Label()).Class("fatal", slices.Contains(fatal, transition.ID)).
			Attr("type", "button").OnClick(func() { e.fireByHand(t) }))
	}
	return ui.Section("Enabled", ui.Hint("Click a green transition, here or on the net, to fire it. Click any other to see what blocks it."), buttons,
		view.If(len(fatal) > 0, view.TextEl("p.note", "Careful: firing "+strings.ReplaceAll(e.names(fatal), ", ", " or ")+" leaves the safe markings for good.")))
}

func (e *Editor) renderSteps() *view.Node {
	g := e.play.game
	if len(g.Steps()) == 0 {
		return nil
	}
	steps := view.El("div.pills.steps")
	for position := max(0, g.Position()-stepWindow); position <= min(len(g.Steps()), g.Position()+stepWindow); position++ {
		number, name := "", "Start"
		if position > 0 {
			number, name = strconv.Itoa(position), e.doc.Net().Transitions[g.Steps()[position-1]].Label()
		}
		step := view.El("button.pill", view.If(position > 0, view.TextEl("small", number)), view.Text(name)).
			Key(strconv.Itoa(position)).Class("ahead", position > g.Position()).
			Attr("type", "button").OnClick(func() { e.seek(position) })
		if position == g.Position() {
			step.Attr("id", currentStepID).Attr("aria-current", "step")
		}
		steps.Add(step)
	}
	return ui.Section("Steps", steps)
}
