package editor

import (
	"path"
	"strings"

	"github.com/sluice-petri/sluice/app/editor/ui"
	"github.com/sluice-petri/sluice/app/view"
	"github.com/sluice-petri/sluice/app/work"
	"github.com/sluice-petri/sluice/assets"
)

func isSnapshot(file work.File) bool { return strings.EqualFold(path.Ext(file.Name), ".json") }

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
	e.openSnapshot(work.File{Name: "han.json", Data: []byte(assets.HanSnapshot)})
}

func (e *Editor) newSnapshot() {
	e.openSnapshot(work.File{Name: "snapshot.json", Data: []byte(`{"available":[0],"allocation":[[0]],"request":[[0]]}`)})
}

func (e *Editor) openSnapshot(file work.File) {
	opened, err := e.snapshot.Open(file, func() bool {
		return !e.snapshot.Unsaved() || e.host.Confirm("The snapshot has changes that are not saved. Leave it?")
	})
	if err != nil {
		e.refuse(err)
	} else if opened {
		e.showSnapshot()
	}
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
		e.renderExamples(),
		ui.Button(ui.Back, "Back to the net", e.showNet),
		view.El("p.snapshot-name", view.Text("Allocation snapshot "), view.TextEl("small", s.Name())),
		ui.IconButton(ui.Undo, "Undo", s.Undo).Flag("disabled", !s.CanUndo()),
		ui.IconButton(ui.Redo, "Redo", s.Redo).Flag("disabled", !s.CanRedo()),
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
