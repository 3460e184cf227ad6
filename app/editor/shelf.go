package editor

import (
	"strings"
	"time"

	"github.com/sluice-petri/sluice/app/editor/ui"
	"github.com/sluice-petri/sluice/app/library"
	"github.com/sluice-petri/sluice/app/view"
	"github.com/sluice-petri/sluice/app/work"
)

const (
	shelfMenu = "My nets"
	renameID  = "shelf-name"

	pencilIcon ui.Icon = "M5 19l1-4L16 5l3 3L9 18zM14 7l3 3"
	copiesIcon ui.Icon = "M9 9h11v11H9zM15 9V4H4v11h5"
)

// A shelf is the list of the user's nets.
type shelf struct {
	// records is what the library holds, while fresh is true.
	records  []library.Record
	fresh    bool
	renaming library.ID
	// deleted can be restored, the last one first, for as long as the page is open.
	deleted []library.Record
}

func (e *Editor) renderShelf() *view.Node {
	return e.renderDropDown(shelfMenu, ui.NoIcon, func(list *view.Node) {
		s := &e.kept.shelf
		if !s.fresh {
			s.records, s.fresh = e.kept.library.List(), true
		}
		list.Class("shelf", true)
		if n := len(s.deleted); n > 0 {
			list.Add(view.El("div.shelf-undo", view.TextEl("span", "Deleted “"+s.deleted[n-1].Title()+"”"),
				ui.Button(ui.NoIcon, "Undo delete", e.restoreRecord).Attr("id", "shelf-undo")).Key("undo").Attr("role", "status"))
		}
		for _, record := range s.records {
			list.Add(e.renderRecord(record).Key(string(record.ID)))
		}
		hint := "Kept in this browser only. Download a net to keep it for good."
		if len(s.records) == 0 {
			hint = "Nothing yet. Whatever you draw, change or open is kept here."
		}
		list.Add(ui.Hint(hint).Key("hint"))
	}).Class("shelf-menu", true)
}

func (e *Editor) renderRecord(record library.Record) *view.Node {
	title := record.Title()
	open := record.ID == e.kept.net.ID() && !e.onSnapshot || record.ID == e.kept.snapshot.ID() && e.onSnapshot
	row := view.El("div.shelf-row").Class("current", open)
	if e.kept.shelf.renaming == record.ID {
		return row.Add(ui.TextInput(record.Name, func(name string) { e.renameRecord(record, name) }).
			Attr("id", renameID).Attr("aria-label", "New name").On("blur", func(*view.Event) { e.kept.shelf.renaming = "" }))
	}
	row.Add(view.El("button.menu-item", view.TextEl("span", title), view.TextEl("small", describeRecord(record))).
		Attr("type", "button").State("aria-current", open).Flag("disabled", record.Fault != nil).OnClick(func() {
		e.menu = ""
		e.openRecord(record)
	}))
	if record.Fault == nil {
		row.Add(ui.IconButton(pencilIcon, "Rename "+title, func() {
			e.kept.shelf.renaming = record.ID
			e.host.Focus(renameID)
		}), ui.IconButton(copiesIcon, "Duplicate "+title, func() { e.shelved(record, e.kept.library.Duplicate(record.ID)) }))
	}
	return row.Add(
		ui.IconButton(ui.Download, "Download "+title, func() { e.downloadRecord(record) }),
		view.If(record.Fault != library.ErrLater, ui.IconButton(ui.Trash, "Delete "+title, func() { e.deleteRecord(record) })))
}

func describeRecord(record library.Record) string {
	if record.Fault != nil {
		return ui.Sentence(record.Fault.Error())
	}
	layout := "2 Jan 2006, 15:04"
	if record.Saved.Format(time.DateOnly) == time.Now().Format(time.DateOnly) {
		layout = "Today, 15:04"
	}
	when := record.Saved.Format(layout)
	if record.Kind == library.Snapshot {
		return when + " · allocation snapshot"
	}
	return when
}

// shelved ends a change to the library.
func (e *Editor) shelved(record library.Record, err error) {
	e.kept.shelf.fresh = false
	if err != nil {
		e.refuseRecord(record, err)
	}
}

func (e *Editor) renameRecord(record library.Record, name string) {
	e.kept.shelf.renaming, name = "", strings.TrimSpace(name)
	switch record.ID {
	case e.kept.net.ID():
		e.doc.RenameNet(name)
	case e.kept.snapshot.ID():
		e.snapshot.Rename(name + snapshotExtension)
		e.keepSnapshot()
	default:
		e.shelved(record, e.kept.library.Rename(record.ID, name))
	}
}

func (e *Editor) downloadRecord(record library.Record) {
	extension := ".txt"
	switch record.Kind {
	case library.Net:
		extension = ".pnml"
	case library.Snapshot:
		extension = snapshotExtension
	}
	e.host.Download(work.File{Name: safeFileName(record.Name, extension), Data: []byte(record.Body)})
}

func (e *Editor) deleteRecord(record library.Record) {
	deleted, err := e.kept.library.Delete(record.ID)
	if e.shelved(record, err); err != nil {
		return
	}
	e.kept.shelf.deleted = append(e.kept.shelf.deleted, deleted)
	e.host.Focus("shelf-undo")
	// Open work that is newer than its record stays, and takes the room that was made.
	if record.ID == e.kept.net.ID() && e.kept.net.failure == nil {
		e.setNet(blankNet())
	}
	if record.ID == e.kept.snapshot.ID() {
		e.kept.snapshot.stored = false
	}
	e.retry()
}

func (e *Editor) restoreRecord() {
	s := &e.kept.shelf
	last := s.deleted[len(s.deleted)-1]
	err := e.kept.library.Restore(last)
	if e.shelved(last, err); err == nil {
		s.deleted = s.deleted[:len(s.deleted)-1]
		e.StorageChanged()
	}
}
