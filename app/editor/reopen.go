package editor

import (
	"errors"
	"fmt"

	"github.com/sluice-petri/sluice/app/editor/ui"
	"github.com/sluice-petri/sluice/app/library"
	"github.com/sluice-petri/sluice/app/work"
	"github.com/sluice-petri/sluice/assets"
	"github.com/sluice-petri/sluice/engine/petri"
)

// resume opens the address's link, or what was open last, or on a first visit the first example.
func (e *Editor) resume() {
	mark, returning := e.kept.library.Bookmark()
	if !returning {
		mark.Example = assets.Examples()[0].File
	}
	if record, found := e.kept.library.Get(mark.Snapshot); found && record.Kind == library.Snapshot {
		e.loadSnapshot(record)
	}
	last := func() { e.resumeNet(mark) }
	if e.openLink(func(err error) { last(); e.refuse(err) }) {
		return
	}
	if mark.OnSnapshot {
		e.showSnapshot()
	}
	last()
}

// resumeNet reads the marked net, behind the snapshot if that is shown.
func (e *Editor) resumeNet(mark library.Bookmark) {
	arrive := func(begin func(*petri.Net)) func(work.Reply) {
		return func(reply work.Reply) {
			if reply.Net != nil && e.mayLeave() {
				onSnapshot := e.onSnapshot
				e.onSnapshot = false
				e.root.Render() // the net is fitted to the stage, which must be on the page
				begin(reply.Net)
				e.onSnapshot = onSnapshot
			}
		}
	}
	if record, found := e.kept.library.Get(mark.Net); found {
		if record.Fault != nil {
			e.refuseRecord(record, record.Fault)
			return
		}
		e.startTask("Opening", readRequest(record), arrive(func(net *petri.Net) { e.beginRecord(record, net) }))
		return
	}
	for _, example := range assets.Examples() {
		if example.File == mark.Example {
			e.startTask("Opening", exampleRequest(example), arrive(func(net *petri.Net) { e.beginExample(example, net) }))
		}
	}
}

func readRequest(record library.Record) work.Request {
	return work.Request{Job: work.Open, File: work.File{Name: record.Title() + ".pnml", Data: []byte(record.Body)}, AsDrawn: true}
}

func (e *Editor) refuseRecord(record library.Record, err error) {
	e.refuse(fmt.Errorf("“%s”: %w", record.Title(), err))
}

func (e *Editor) resumed(record library.Record) slot {
	return slot{Draft: e.kept.library.Resume(record), stored: true}
}

func (e *Editor) beginRecord(record library.Record, net *petri.Net) {
	net.Name = record.Name
	e.beginNet(net)
	e.kept.net = e.resumed(record)
	e.catchUpNet() // it may have changed while it was read
}

func (e *Editor) openRecord(record library.Record) {
	switch {
	case record.ID == e.kept.net.ID():
		e.showNet()
	case record.Kind == library.Net:
		e.openNet(readRequest(record), func(net *petri.Net) { e.beginRecord(record, net) }, e.refuse)
	case record.ID == e.kept.snapshot.ID() || e.loadSnapshot(record):
		e.showSnapshot()
	}
}

func (e *Editor) loadSnapshot(record library.Record) bool {
	opened := e.beginSnapshot(work.File{Name: record.Title() + snapshotExtension, Data: []byte(record.Body)})
	if opened {
		e.kept.snapshot = e.resumed(record)
	}
	return opened
}

// StorageChanged catches up with what another tab has stored.
func (e *Editor) StorageChanged() {
	e.kept.shelf.fresh = false
	e.catchUpNet()
	e.follow(&e.kept.snapshot, e.keepSnapshot, func(record library.Record) { e.loadSnapshot(record) })
}

// follow takes another tab's revision when that loses nothing, and otherwise keeps this tab's as a copy.
func (e *Editor) follow(s *slot, keep func(), take func(library.Record)) {
	switch record, news := s.Look(); {
	case news == library.Unchanged:
		s.stored = s.ID() != "" && s.failure == nil
	case news == library.Deleted:
		if s.stored {
			e.notice = &notice{tone: ui.Unsure, text: "Another tab deleted this from My nets. Your next edit saves it again."}
		}
		s.stored = false
	case news == library.Diverged || s.failure != nil:
		keep()
	default:
		take(record)
	}
}

// catchUpNet makes the other tab's change an undo step here.
func (e *Editor) catchUpNet() {
	e.follow(&e.kept.net, e.keepNet, func(record library.Record) {
		doc, before := e.doc, e.doc.Net()
		e.kept.reader.Start(readRequest(record), func(reply work.Reply) {
			switch {
			case e.doc != doc || doc.Net() != before || e.kept.net.ID() != record.ID:
				// An edit came first, and was saved as a copy.
			case reply.Error != "":
				e.refuseRecord(record, errors.New(reply.Error))
			case reply.Net != nil:
				reply.Net.Name = record.Name
				e.canvas.Abort()
				e.quietly(func() { doc.Replace(reply.Net) })
				e.kept.net = e.resumed(record)
			}
			e.root.Render()
		})
	})
}
