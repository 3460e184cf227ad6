package editor

import (
	"math"
	"math/rand/v2"
	"time"

	"github.com/sluice-petri/sluice/app/editor/canvas"
	"github.com/sluice-petri/sluice/app/game"
	"github.com/sluice-petri/sluice/engine/petri"
)

const (
	usualStep = 600 * time.Millisecond
	// currentStepID is the element of the step that the game is at.
	currentStepID = "current-step"
	// blockedKey is the spotlight on what keeps a transition from firing.
	blockedKey = "blocked"
)

// A run is a way in which the game plays by itself.
type run int

const (
	paused run = iota
	replaying
	wandering
)

// play is the token game's state.
type play struct {
	// game is nil for a net that has no firing rule, and problem then says why.
	game    *game.Game
	problem error
	run     run
	stop    func()
	// trouble is true while the steps are the analysis's way to a deadlock or a jam.
	trouble bool
	// firing is the last step, while its tokens may be on their way.
	firing canvas.Firing
	// blocked says why the last transition that was clicked did not fire.
	blocked string
}

func (p *play) atTrouble() bool { return p.trouble && p.game.AtEnd() }

func (e *Editor) resetPlay() {
	e.pause()
	rules, err := e.doc.Net().Compile()
	e.play = play{problem: err}
	if err == nil {
		e.play.game = game.New(rules)
	}
}

func (e *Editor) stepTime() time.Duration {
	return time.Duration(math.Ldexp(float64(usualStep), -e.speed))
}

func (e *Editor) pause() {
	if e.play.run != paused {
		e.play.stop()
		e.play.run = paused
	}
}

func (e *Editor) fire(t petri.TransitionIndex) {
	g := e.play.game
	followed := !g.AtEnd() && g.Steps()[g.Position()] == t
	if err := g.Fire(t); err != nil {
		e.pause()
		e.refuse(err)
		return
	}
	e.notice, e.picked, e.pointed = nil, nil, nil
	e.play.trouble = e.play.trouble && followed
	e.play.firing = canvas.Firing{Serial: e.play.firing.Serial + 1, Transition: t, Duration: e.stepTime() * 3 / 4}
	e.host.Reveal(currentStepID)
}

func (e *Editor) fireByHand(t petri.TransitionIndex) {
	e.pause()
	if g := e.play.game; !g.Rules().Enabled(g.Marking(), t) {
		places, why := g.Blockers(t)
		e.play.blocked = why
		e.picked = canvas.NewSpotlight(blockedKey, "In the way", places...)
		return
	}
	e.fire(t)
}

func (e *Editor) seek(position int) {
	e.pause()
	e.picked, e.pointed = nil, nil
	e.play.game.Seek(position)
	e.play.firing = canvas.Firing{}
	e.host.Reveal(currentStepID)
}

// toggleRun starts the game playing by itself, or pauses it if it does so already.
func (e *Editor) toggleRun(r run) {
	same := e.play.run == r
	e.pause()
	if same {
		return
	}
	if r == replaying && e.play.game.AtEnd() {
		e.seek(0)
	}
	e.play.run = r
	e.play.stop = e.later(e.stepTime(), e.runStep)
}

func (e *Editor) runStep() {
	g := e.play.game
	if enabled := g.Enabled(); e.play.run == wandering && len(enabled) > 0 {
		e.fire(enabled[rand.IntN(len(enabled))])
	} else if !g.AtEnd() {
		e.fire(g.Steps()[g.Position()])
	}
	if e.play.run == replaying && g.AtEnd() || len(g.Enabled()) == 0 {
		e.pause()
	}
	if e.play.run != paused {
		e.play.stop = e.later(e.stepTime(), e.runStep)
	}
}

func (e *Editor) canShowTrouble() bool {
	a := e.check.analysis
	return a != nil && (a.Witness != nil || a.Jam != nil)
}

// showTrouble loads the way to the deadlock or the jam into the game.
func (e *Editor) showTrouble() {
	sequence := e.check.analysis.Witness
	if sequence == nil {
		sequence = e.check.analysis.Jam.Sequence
	}
	e.play.trouble = e.loadSequence(sequence)
}

// loadSequence shows the game at the end of a firing sequence, and reports whether it could.
func (e *Editor) loadSequence(sequence []petri.ID) bool {
	loaded, err := game.Load(e.play.game.Rules(), sequence)
	if err != nil {
		e.refuse(err)
		return false
	}
	e.setTab(simulateTab)
	e.pause()
	e.play, e.picked, e.pointed = play{game: loaded}, nil, nil
	return true
}
