package snapshot

import (
	"slices"

	"github.com/sluice-petri/sluice/app/editor/ui"
	"github.com/sluice-petri/sluice/app/view"
	"github.com/sluice-petri/sluice/engine/snapshot"
)

// A game is a schedule, of which the first played steps have fired. It never changes the tables.
type game struct {
	steps     []snapshot.Step
	played    int
	now       *snapshot.Snapshot
	reduction snapshot.Reduction
}

func (g game) safe() bool { return g.reduction.Stuck == nil }

// A move is an enabled step, and whether every process can still finish after it.
type move = snapshot.Grant

// moves has the grants, and then the finishes, which never change whether a marking is safe.
func (g game) moves() []move {
	moves := slices.Clone(g.reduction.Grants)
	for p := range g.now.Processes {
		if step := (snapshot.Step{Process: p, Resource: snapshot.Finish}); g.now.Enabled(step) {
			moves = append(moves, move{Step: step, Safe: g.safe()})
		}
	}
	return moves
}

// play loads a schedule, and fires so many of its steps.
func (v *View) play(steps []snapshot.Step, played int) {
	now, err := v.start.After(steps[:played]...)
	if v.refusal = err; err == nil {
		v.game = game{steps, played, now, now.Reduce()}
	}
}

// fire keeps the rest of the schedule if the step is its next one.
func (v *View) fire(step snapshot.Step) {
	steps, played := v.game.steps, v.game.played
	if played == len(steps) || steps[played] != step {
		steps = append(slices.Clone(steps[:played]), step)
	}
	v.play(steps, played+1)
}

// revealing has a move scroll the graph to its marking. It is for the side panel,
// since the net must not slide from under the pointer.
func (v *View) revealing(move func()) func() {
	return func() {
		move()
		v.host.Reveal(currentNodeID)
	}
}

// safeSchedule serves the processes one at a time, in the safe order.
func (v *View) safeSchedule() []snapshot.Step {
	var steps []snapshot.Step
	for _, p := range v.reduction.Order {
		for r, units := range v.start.Request[p] {
			if units > 0 {
				steps = append(steps, snapshot.Step{Process: p, Resource: r})
			}
		}
		if !v.start.Finished(p) {
			steps = append(steps, snapshot.Step{Process: p, Resource: snapshot.Finish})
		}
	}
	return steps
}

func (v *View) renderTransport() *view.Node {
	g := v.game
	tone, state := ui.Good, "Safe"
	switch over := len(g.moves()) == 0; {
	case over && g.safe():
		state = "All finished"
	case over:
		tone, state = ui.Bad, "Deadlock"
	case !g.safe():
		tone, state = ui.Bad, "Bound to deadlock"
	}
	if g.played > 0 {
		state += " after " + ui.Counted(g.played, "step")
	}
	return view.El("div.transport",
		view.El("span.chip", tone.Icon().Render(), view.Text(state)).Class(string(tone), true).Attr("id", "snapshot-state").Attr("role", "status"),
		ui.IconButton(ui.Rewind, "Back to the start", func() { v.play(g.steps, 0) }).Flag("disabled", g.played == 0),
		ui.IconButton(ui.Back, "Step back", func() { v.play(g.steps, g.played-1) }).Flag("disabled", g.played == 0),
		ui.IconButton(ui.Forward, "Step forward", func() { v.play(g.steps, g.played+1) }).Flag("disabled", g.played == len(g.steps)),
	)
}

func (v *View) renderMoves() *view.Node {
	moves, title := v.game.moves(), "What can happen now"
	if v.game.played > 0 {
		title = "What can happen after " + ui.Counted(v.game.played, "step")
	}
	var hint string
	switch {
	case len(moves) == 0:
		hint = "Nothing can fire."
	case len(v.game.reduction.Grants) == 0:
		hint = "No request can be met until a process finishes."
	}
	return ui.Section(title, ui.Hint(hint), v.folds.List("Enabled steps", len(moves), func(i int) *view.Node {
		return view.El("button.row.result",
			view.TextEl("span", v.start.Describe(moves[i].Step)),
			view.TextEl("small.tag", fate(moves[i].Safe)).Class(fate(moves[i].Safe), true),
		).Attr("type", "button").OnClick(v.revealing(func() { v.fire(moves[i].Step) }))
	}))
}

// fate is both a word and a class.
func fate(safe bool) string {
	if safe {
		return "safe"
	}
	return "fatal"
}

// renderSchedule shows the steps around the game's.
func (v *View) renderSchedule() *view.Node {
	const around = 15
	g := v.game
	if len(g.steps) == 0 {
		return nil
	}
	pills := view.El("div.pills")
	for i := max(g.played-around, 0); i < min(g.played+around, len(g.steps)); i++ {
		pill := view.El("button.pill", view.TextEl("small", ui.Grouped(int64(i+1))), view.Text(v.start.Describe(g.steps[i]))).
			Attr("type", "button").Class("ahead", i >= g.played).OnClick(v.revealing(func() { v.play(g.steps, i+1) }))
		if i == g.played-1 {
			pill.Attr("aria-current", "step")
		}
		pills.Add(pill)
	}
	return ui.Section("Schedule of "+ui.Counted(len(g.steps), "step"), pills)
}
