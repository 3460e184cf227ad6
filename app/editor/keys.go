package editor

import (
	"strings"

	"github.com/sluice-petri/sluice/app/editor/canvas"
	"github.com/sluice-petri/sluice/app/view"
)

// KeyDown handles a key that was pressed anywhere in the window.
func (e *Editor) KeyDown(event *view.Event) {
	do := e.shortcut(event)
	if do == nil {
		event.SkipRender()
		return
	}
	event.PreventDefault()
	do()
}

func (e *Editor) shortcut(event *view.Event) func() {
	if e.onSnapshot {
		return e.snapshotShortcut(event)
	}
	if event.Typing || event.Alt {
		return nil
	}
	key := strings.ToLower(event.Key)
	if event.Command {
		switch {
		case key == "y", key == "z" && event.Shift:
			return e.doc.Redo
		case key == "z":
			return e.doc.Undo
		case key == "s":
			return e.save
		case key == "o":
			return e.pickFile
		}
		return nil
	}
	for _, t := range tools {
		if t.key == key {
			return func() { e.setTool(t.tool) }
		}
	}
	switch {
	case key == "escape":
		return e.escape
	case (key == "delete" || key == "backspace") && e.tab != simulateTab && !e.previewing():
		return e.doc.DeleteSelection
	}
	return nil
}

// escape backs out of the innermost thing that is going on.
func (e *Editor) escape() {
	switch {
	case e.menu != "":
		e.menu = ""
	case e.canvas.Abort():
	case e.notice != nil:
		e.notice = nil
	case e.comparison.picked != "":
		e.endPreview()
	default:
		e.picked, e.canvas.Tool = nil, canvas.SelectTool
		e.doc.Select()
	}
}
