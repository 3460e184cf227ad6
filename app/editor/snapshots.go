package editor

import (
	"path"
	"strings"

	"github.com/sluice-petri/sluice/app/editor/ui"
	"github.com/sluice-petri/sluice/app/library"
	"github.com/sluice-petri/sluice/app/view"
	"github.com/sluice-petri/sluice/app/work"
	"github.com/sluice-petri/sluice/assets"
)

const snapshotExtension = ".json"

func snapshotTitle(fileName string) string { return strings.TrimSuffix(fileName, path.Ext(fileName)) }

func isSnapshot(file work.File) bool {
	return strings.EqualFold(path.Ext(file.Name), snapshotExtension)
}

// showSnapshot turns to the snapshot, which is the example until another is opened. The net stays as it is.
func (e *Editor) showSnapshot() {
	if e.snapshot.Name() == "" {
		e.openHansSnapshot()
		return
	}
	e.pause()
	e.canvas.Abort()
	e.onSnapshot, e.notice = true, nil
}

func (e *Editor) showNet() { e.onSnapshot, e.notice = false, nil }

func (e *Editor) openHansSnapshot() {
	if e.beginSnapshot(work.File{Name: "han.json", Data: []byte(assets.HanSnapshot)}) {
		e.showSnapshot()
	}
}

func (e *Editor) newSnapshot() {
	if e.beginSnapshot(work.File{Name: "snapshot.json", Data: []byte(`{"available":[0],"allocation":[[0]],"request":[[0]]}`)}) {
		e.showSnapshot()
	}
}

func (e *Editor) openSnapshot(file work.File) {
	if e.beginSnapshot(file) {
		e.keepSnapshot()
		e.showSnapshot()
	}
}

// beginSnapshot begins work on another snapshot, which is stored from its first edit on.
func (e *Editor) beginSnapshot(file work.File) (opened bool) {
	var err error
	e.quietly(func() {
		opened, err = e.snapshot.Open(file, func() bool {
			return !e.snapshotAtRisk() || e.host.Confirm("The snapshot has changes that could not be saved in this browser. Leave it?")
		})
	})
	if err != nil {
		e.refuse(err)
	} else if opened {
		e.kept.snapshot = slot{Draft: e.kept.library.NewDraft(library.Snapshot)}
	}
	return opened
}

func (e *Editor) renderSnapshot() *view.Node {
	s := e.snapshot
	bar := view.El("header.top-bar",
		renderBrand(),
		e.renderMenu("File", ui.NoIcon,
			menuItem{text: "New snapshot", do: e.newSnapshot},
			menuItem{text: "Open…", keys: "Ctrl O", do: e.pickFile},
			menuItem{text: "Save as JSON", keys: "Ctrl S", do: s.Save},
		),
		e.renderShelf(),
		e.renderExamples(),
		ui.Button(ui.Back, "Back to the net", e.showNet),
		view.El("p.snapshot-name", view.Text("Allocation snapshot "), view.TextEl("small", s.Name())),
		e.renderSaved(e.kept.snapshot, s.Save),
		ui.IconButton(ui.Undo, "Undo", s.Undo).Flag("disabled", !s.CanUndo()),
		ui.IconButton(ui.Redo, "Redo", s.Redo).Flag("disabled", !s.CanRedo()),
		renderThemeSwitch(),
		ui.Button(ui.Download, "Save", s.Save).Class("quiet", true),
	)
	return view.El("div.editor", bar.Key("snapshot bar"), s.Render(e.renderNotice()))
}

// snapshotShortcut stands in for the net's keys, none of which may reach a net that is not shown.
func (e *Editor) snapshotShortcut(event *view.Event) func() {
	switch key := strings.ToLower(event.Key); {
	case key == "escape":
		return func() { e.menu, e.notice = "", nil }
	case !event.Command || event.Alt:
	case key == "s":
		return e.snapshot.Save
	case key == "o":
		return e.pickFile
	case event.Typing:
	case key == "y", key == "z" && event.Shift:
		return e.snapshot.Redo
	case key == "z":
		return e.snapshot.Undo
	}
	return nil
}
