package editor

import (
	"github.com/sluice-petri/sluice/app/editor/ui"
	"github.com/sluice-petri/sluice/app/library"
	"github.com/sluice-petri/sluice/app/view"
	"github.com/sluice-petri/sluice/app/work"
	"github.com/sluice-petri/sluice/engine/format/pnml"
	"github.com/sluice-petri/sluice/engine/petri"
)

// A keeper is the part of the Host that stores and shares work.
type keeper interface {
	Storage() (shared, tab library.Storage)
	Address() (page, fragment string)
	DropFragment()
	CopyLink(link string, copied func())
}

// kept is how the open work stands with the library.
type kept struct {
	library       *library.Library
	net, snapshot slot
	// example is the file of the open net while that is an untouched example.
	example string
	// quiet is true during a change that must not be saved, since it came from the library.
	quiet  bool
	marked library.Bookmark
	// reader reads other tabs' revisions, so that they stop no task.
	reader work.Worker

	shelf shelf
	share share
}

// A slot is the open net or the open snapshot.
type slot struct {
	*library.Draft
	// failure is why the last save failed.
	failure error
	// stored is true when the library holds what is on the screen.
	stored bool
}

func (s *slot) save(name string, body []byte) (copied bool) {
	copied, s.failure = s.Save(name, string(body))
	s.stored = s.failure == nil
	return copied
}

func (e *Editor) startKeeping() {
	shelved := library.New(e.host.Storage())
	e.kept = kept{library: shelved, reader: e.host.NewWorker(), snapshot: slot{Draft: shelved.NewDraft(library.Snapshot)}}
	e.snapshot.Changed = e.keepSnapshot
}

// setNet begins work on a new net, which is stored as soon as it holds anything.
func (e *Editor) setNet(net *petri.Net) {
	e.beginNet(net)
	if !e.empty() {
		e.keepNet()
	}
}

func (e *Editor) quietly(change func()) {
	e.kept.quiet = true
	defer func() { e.kept.quiet = false }()
	change()
}

func (e *Editor) keepNet() {
	if e.kept.quiet {
		return
	}
	net := e.doc.Net()
	if e.kept.net.save(net.Name, pnml.Write(net)) {
		e.quietly(func() { e.doc.RenameNet(library.CopyName(net.Name)) })
		e.tellOfCopy(e.doc.Net().Name)
	}
	e.afterSave()
}

func (e *Editor) keepSnapshot() {
	if e.kept.quiet {
		return
	}
	if name := e.snapshot.Name(); e.kept.snapshot.save(snapshotTitle(name), e.snapshot.Bytes()) {
		name = library.CopyName(snapshotTitle(name))
		e.snapshot.Rename(name + snapshotExtension)
		e.tellOfCopy(name)
	}
	e.afterSave()
}

func (e *Editor) afterSave() {
	e.kept.shelf.fresh = false
	e.mark()
}

func (e *Editor) tellOfCopy(name string) {
	e.notice = &notice{tone: ui.Unsure,
		text: "Another tab changed this at the same time. Both versions are in My nets, and this one is now “" + name + "”."}
}

func (e *Editor) bookmark() library.Bookmark {
	b := library.Bookmark{Net: e.kept.net.ID(), Snapshot: e.kept.snapshot.ID(), OnSnapshot: e.onSnapshot}
	if b.Net == "" {
		b.Example = e.kept.example
	}
	return b
}

func (e *Editor) mark() {
	e.kept.marked = e.bookmark()
	e.kept.library.Mark(e.kept.marked)
}

// followBookmark notes what is open, unless that is only a stand-in for a net that is being read.
func (e *Editor) followBookmark() {
	if e.task.job != work.Open && e.bookmark() != e.kept.marked {
		e.mark()
	}
}

// retry saves again what could not be saved, since there may be room now.
func (e *Editor) retry() {
	if e.kept.net.failure != nil {
		e.keepNet()
	}
	if e.kept.snapshot.failure != nil {
		e.keepSnapshot()
	}
}

func (e *Editor) netAtRisk() bool { return e.kept.net.failure != nil && e.doc.Net() != e.saved }

func (e *Editor) snapshotAtRisk() bool { return e.kept.snapshot.failure != nil && e.snapshot.Unsaved() }

// AtRisk reports whether closing the page would lose work.
func (e *Editor) AtRisk() bool { return e.netAtRisk() || e.snapshotAtRisk() }

// Unsaved returns the work that is neither stored nor downloaded.
func (e *Editor) Unsaved() (files []work.File) {
	if e.netAtRisk() {
		files = append(files, e.netFile())
	}
	if e.snapshotAtRisk() {
		files = append(files, work.File{Name: e.snapshot.Name(), Data: e.snapshot.Bytes()})
	}
	return files
}

// StartAfresh keeps the next visit from opening what is open now.
func (e *Editor) StartAfresh() { e.kept.library.Mark(library.Bookmark{}) }

// renderSaved says how a slot stands. A failure has no Dismiss: it shows until it is over.
func (e *Editor) renderSaved(s slot, download func()) *view.Node {
	state := view.El("div.save-state").Attr("role", "status")
	switch {
	case s.failure != nil:
		state.Class("bad", true).Add(ui.Warning.Render(), view.TextEl("span", "Not saved"),
			view.El("div.island.save-warning",
				view.TextEl("p", ui.Sentence(s.failure.Error())+" Download your work to keep it."),
				ui.Primary(ui.Download, "Download", download),
				view.If(s.failure == library.ErrFull, ui.Button(ui.NoIcon, "Make room", func() { e.menu = shelfMenu })),
			).Attr("role", "alert"))
	case s.stored:
		state.Attr("title", "Saved in this browser").Add(ui.Tick.Render(), view.TextEl("span", "Saved"))
	}
	return state
}
