// Package snapshot is the screen for an allocation snapshot: its tables, its coloured net
// as a token game, its marking graph and the verdict.
package snapshot

import (
	"errors"
	"fmt"
	"reflect"

	"github.com/sluice-petri/sluice/app/editor/ui"
	"github.com/sluice-petri/sluice/app/view"
	"github.com/sluice-petri/sluice/app/work"
	"github.com/sluice-petri/sluice/engine/snapshot"
)

// A Host is the part of the browser that the view needs.
type Host interface {
	Focus(elementID string)
	Reveal(elementID string)
	Download(file work.File)
	NewWorker() work.Worker
}

// A View is the open snapshot with its history, its results and its game.
type View struct {
	// Changed is called whenever Bytes has changed, if it is set.
	Changed func()

	host   Host
	root   *view.Root
	worker work.Worker

	name string
	// A version of the tables is never changed, so undo swaps one for another.
	tables, saved  *snapshot.Tables
	undone, redone []*snapshot.Tables

	// Either faults is set, or start and reduction are.
	faults    []snapshot.Fault
	start     *snapshot.Snapshot
	reduction snapshot.Reduction
	// report or failure is the worker's answer.
	report  *snapshot.Report
	failure error

	game game
	// rowPage and columnPage say which part of the tables is drawn.
	rowPage, columnPage int
	// pastes keys the tables, so that a paste also replaces half-typed text.
	pastes  int
	refusal error
	folds   *ui.Folds
}

// New returns a view that has no snapshot until Open succeeds.
func New(host Host, root *view.Root) *View { return &View{host: host, root: root} }

// Open replaces the snapshot. A file with bad cells opens with them marked; one of the wrong
// shape is an error. Once the file is known to be readable, mayLeave can still refuse it.
func (v *View) Open(file work.File, mayLeave func() bool) (opened bool, err error) {
	tables, err := snapshot.ReadTables(file.Data)
	if err != nil {
		return false, fmt.Errorf("%s: %w", file.Name, err)
	}
	if !mayLeave() {
		return false, nil
	}
	if v.worker == nil {
		v.worker = v.host.NewWorker()
	}
	*v = View{Changed: v.Changed, host: v.host, root: v.root, worker: v.worker, name: file.Name, saved: tables, folds: ui.NewFolds()}
	v.show(tables)
	return true, nil
}

// Name returns the file's name, which is empty before the first Open.
func (v *View) Name() string { return v.name }

// Rename changes the file's name.
func (v *View) Rename(name string) { v.name = name }

// Bytes returns the snapshot's file as it stands, bad cells included, or nil before the first Open.
func (v *View) Bytes() []byte {
	if v.tables == nil {
		return nil
	}
	return v.tables.Write()
}

// Unsaved reports whether the tables differ from those that were opened or last saved.
func (v *View) Unsaved() bool { return v.tables != v.saved }

// Save hands the file to the user.
func (v *View) Save() {
	v.saved = v.tables
	v.host.Download(work.File{Name: v.name, Data: v.Bytes()})
}

// CanUndo reports whether there is an edit to take back.
func (v *View) CanUndo() bool { return len(v.undone) > 0 }

// CanRedo reports whether there is an edit to make again.
func (v *View) CanRedo() bool { return len(v.redone) > 0 }

// Undo takes back the last edit.
func (v *View) Undo() { v.travel(&v.undone, &v.redone) }

// Redo makes the last undone edit again.
func (v *View) Redo() { v.travel(&v.redone, &v.undone) }

func (v *View) travel(from, to *[]*snapshot.Tables) {
	if last := len(*from) - 1; last >= 0 {
		tables := (*from)[last]
		*from, *to = (*from)[:last], append(*to, v.tables)
		v.show(tables)
	}
}

// edit makes one undo step of a change to a copy of the tables.
func (v *View) edit(change func(sheet) error) {
	// Each version is a whole copy, so large tables keep fewer of them.
	const historyCells = 4_000_000
	next := v.tables.Clone()
	if v.refusal = change(sheet{next}); v.refusal != nil || reflect.DeepEqual(next, v.tables) {
		return
	}
	v.undone, v.redone = append(v.undone, v.tables), nil
	for len(v.undone) > 1 && len(v.undone)*len(next.Processes)*len(next.Resources) > historyCells {
		v.undone[0], v.undone = nil, v.undone[1:]
	}
	v.show(next)
}

// show drops the old results. The reduction is quick enough to do here; the graph is the worker's.
func (v *View) show(tables *snapshot.Tables) {
	v.tables, v.report, v.failure, v.refusal = tables, nil, nil, nil
	v.rowPage = min(v.rowPage, max(len(tables.Processes)-1, 0)/pageRows)
	v.columnPage = min(v.columnPage, max(len(tables.Resources)-1, 0)/pageColumns)
	v.worker.Cancel()
	if v.start, v.faults = tables.Snapshot(); v.start != nil {
		v.reduction = v.start.Reduce()
		v.game = game{now: v.start, reduction: v.reduction}
		v.worker.Start(work.Request{Job: work.Snapshot, File: work.File{Data: v.Bytes()}}, func(reply work.Reply) {
			if v.report = reply.Snapshot; reply.Error != "" {
				v.failure = errors.New(reply.Error)
			}
			v.root.Render()
		})
	}
	if v.Changed != nil {
		v.Changed()
	}
}

// Render draws the view, which fills the window under the top bar, with notice floating over it.
func (v *View) Render(notice *view.Node) *view.Node {
	page := view.El("div.snapshot-page", v.renderTables())
	if v.start != nil {
		page.Add(v.renderNet(), v.renderGraph())
	}
	return view.El("div.snapshot",
		view.El("main", page, view.El("div.stage-frame", notice)),
		view.El("aside.panel", view.El("div.page", v.renderAnswers()...)),
	)
}

// block is a titled part of the page, with controls beside the title.
func block(title string, controls *view.Node, content ...*view.Node) *view.Node {
	return view.El("section.island.snapshot-block", view.El("header", view.TextEl("h2", title), controls)).Add(content...)
}
