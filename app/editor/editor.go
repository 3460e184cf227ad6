// Package editor is the app's screen: the canvas, the tools, the top bar and the side
// panel. It renders element trees and reaches the browser only through a Host.
package editor

import (
	"time"

	"github.com/sluice-petri/sluice/app/document"
	"github.com/sluice-petri/sluice/app/editor/canvas"
	"github.com/sluice-petri/sluice/app/editor/snapshot"
	"github.com/sluice-petri/sluice/app/editor/ui"
	"github.com/sluice-petri/sluice/app/library"
	"github.com/sluice-petri/sluice/app/view"
	"github.com/sluice-petri/sluice/app/work"
	"github.com/sluice-petri/sluice/engine"
	"github.com/sluice-petri/sluice/engine/figure"
	"github.com/sluice-petri/sluice/engine/petri"
)

// A Host is the browser, or a stand-in for it.
type Host interface {
	keeper
	After(wait time.Duration, do func()) (cancel func())
	// Box returns where an element is in the window.
	Box(elementID string) figure.Box
	Focus(elementID string)
	Reveal(elementID string)
	Confirm(question string) bool
	Download(file work.File)
	Rasterise(svg []byte, size work.Bitmap, receive func(png []byte, err error))
	WriteClipboard(text string)
	ReadClipboard(receive func(text string, err error))
	PickFile(receive func(work.File, error))
	NewWorker() work.Worker
}

// An Editor is the whole screen.
type Editor struct {
	host Host
	root *view.Root

	doc    *document.Document
	canvas *canvas.Canvas
	// saved is the net as it was opened or last downloaded.
	saved *petri.Net
	kept  kept
	// meaning is the one that the results below are for.
	meaning document.Meaning

	check      check
	task       task
	play       play
	guide      guide
	routes     routes
	control    control
	comparison comparison
	answers    answers
	// question is what is typed under "Can this happen?". It outlives an edit, to be asked again.
	question limitDraft
	// picked stays lit, and pointed only while the pointer is on its row.
	picked, pointed *canvas.Spotlight

	// snapshot takes the place of the net on the screen while onSnapshot is true.
	snapshot   *snapshot.View
	onSnapshot bool

	// sheetFolded is true while the panel is folded away, as it can be on a narrow screen.
	sheetFolded bool

	tab     tab
	menu    string
	tooling tooling
	// speed is the token game's, as a power of two of the usual one.
	speed  int
	folds  *ui.Folds
	notice *notice
}

// answers are the results that the user asked for about the current net.
type answers struct {
	structure   structureAnswers
	siphonCheck *engine.SiphonCheck
	liveness    *engine.LivenessProof
	// reachThorough is true when reachability was sought without a time limit.
	reachability  *engine.Reachability
	reachThorough bool
}

// New returns an editor that draws into root once it is started.
func New(host Host, root *view.Root) *Editor {
	e := &Editor{host: host, root: root, tab: analyseTab, folds: ui.NewFolds()}
	e.snapshot = snapshot.New(host, root)
	e.check.worker, e.task.worker, e.guide.worker = host.NewWorker(), host.NewWorker(), host.NewWorker()
	e.startKeeping()
	return e
}

// Start shows the screen and opens what was open last.
func (e *Editor) Start() {
	e.setNet(blankNet())
	e.resume()
	e.root.Show(e)
}

// beginNet begins work on another net, which is stored from its first edit on.
func (e *Editor) beginNet(net *petri.Net) {
	e.doc, e.saved = document.New(net), net
	e.kept.net, e.kept.example = slot{Draft: e.kept.library.NewDraft(library.Net)}, ""
	e.doc.Changed = func() {
		e.keepNet()
		e.comparison.picked, e.comparison.preview = "", nil
		if e.doc.Meaning() != e.meaning {
			e.forgetResults()
		} else if e.task.best != nil {
			e.offer(e.task.best) // the preview follows the drawing
		}
	}
	e.canvas = canvas.New(e.doc, canvasOwner{e}, e.root)
	e.canvas.Fit(net)
	e.question = limitDraft{}
	e.check.roles, e.control, e.comparison = nil, control{options: e.control.options}, comparison{}
	e.forgetResults()
}

// forgetResults drops all that was found for an earlier net, so that none of it shows as current.
func (e *Editor) forgetResults() {
	e.meaning = e.doc.Meaning()
	e.picked, e.pointed = nil, nil
	samePlant := e.comparison.plant != nil && document.SameMeaning(e.comparison.plant, e.doc.Net().Plant())
	if !samePlant {
		e.comparison = comparison{}
	}
	if job := e.task.job; job != work.Open && job != work.Export && (job != work.Compare || !samePlant) {
		e.cancelTask()
	}
	e.control.declined, e.answers = "", answers{}
	e.resetPlay()
	e.resetGuide()
	e.checkSoon()
}

// later calls do after a while and renders what it changed.
func (e *Editor) later(wait time.Duration, do func()) (cancel func()) {
	return e.host.After(wait, func() {
		do()
		e.root.Render()
	})
}

func (e *Editor) empty() bool { return len(e.doc.Net().Places)+len(e.doc.Net().Transitions) == 0 }

// Render draws the screen.
func (e *Editor) Render() *view.Node {
	e.followBookmark()
	if e.onSnapshot {
		return e.renderSnapshot()
	}
	// The game moves in many ways, and each of them ends in a render.
	e.followGame()
	show := e.show()
	return view.El("div.editor",
		e.renderTopBar(),
		view.El("main",
			e.canvas.Render(show),
			view.El("div.stage-frame",
				e.renderPalette(),
				e.renderStatus(),
				view.El("div.stage", e.renderWelcome()).Attr("id", stageID),
				e.renderZoom(),
				e.renderSelectionVoice(),
				renderLegend(show),
				e.renderNotice(),
			),
			e.renderGraph(),
		).Class("with-drawer", e.graphOpen()),
		e.renderPanel(),
		e.renderPopup(),
	)
}
