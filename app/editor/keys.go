package editor

import (
	"slices"
	"strings"
	"unicode"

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
	key := keyName(event)
	switch {
	case key == "Escape" && e.tooling.popup != noPopup:
		return e.closePopup
	case event.Typing || event.Alt && !event.Command || e.tooling.popup != noPopup:
		return nil
	case key == "Escape":
		return e.escape
	case event.OnControl && (key == "Enter" || strings.HasPrefix(event.Key, "Arrow")):
		return nil
	}
	for _, group := range e.commandGroups() {
		for _, c := range group.commands {
			if slices.Contains(c.keys, key) {
				return c.do
			}
		}
	}
	return nil
}

var arrowNames = strings.NewReplacer("ArrowLeft", "←", "ArrowRight", "→", "ArrowUp", "↑", "ArrowDown", "↓")

// keyName writes a key as the shortcut sheet does, such as "Ctrl Shift Z". A sign already tells whether Shift was held.
func keyName(event *view.Event) string {
	name := arrowNames.Replace(event.Key)
	sign := len(event.Key) == 1 && !unicode.IsLetter(rune(event.Key[0]))
	if len(name) == 1 {
		name = strings.ToUpper(name)
	}
	if event.Shift && !sign {
		name = "Shift " + name
	}
	// Ctrl with Alt is how many keyboards type [ and ].
	if event.Command && !event.Alt {
		name = "Ctrl " + name
	}
	return name
}

// Clipboard handles the window's cut, copy and paste, unless they are meant for some text.
func (e *Editor) Clipboard(event *view.Event) {
	copied := ""
	switch {
	case event.Typing || e.onSnapshot:
		event.SkipRender()
		return
	case event.Type == "paste" && e.tab == simulateTab && e.play.game != nil:
		e.loadText(event.Pasted)
	case event.Type == "paste" && e.editable():
		e.paste(event.Pasted, e.canvas.Spot())
	case e.tab == simulateTab && e.play.game != nil:
		copied = e.play.game.Text()
	case e.editable():
		if copied = e.doc.Copy(); event.Type == "cut" && copied != "" {
			e.doc.DeleteSelection()
		}
	}
	event.Copy(copied)
}

// escape backs out of the innermost thing that is going on.
func (e *Editor) escape() {
	switch {
	case e.menu != "":
		e.menu = ""
	case e.canvas.Abort():
	case e.tooling.arcFrom != "":
		e.tooling.arcFrom = ""
	case e.notice != nil:
		e.notice = nil
	case e.comparison.picked != "":
		e.endPreview()
	default:
		e.picked, e.canvas.Tool = nil, canvas.SelectTool
		e.doc.Select()
	}
}
