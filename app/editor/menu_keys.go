package editor

import (
	"strings"

	"github.com/sluice-petri/sluice/app/view"
)

func menuButtonID(name string) string { return "menu-" + strings.ReplaceAll(name, " ", "-") }

// closeOnEscape closes a menu from within, and hands the keyboard back to its button.
func (e *Editor) closeOnEscape(name string) func(*view.Event) {
	return func(event *view.Event) {
		if event.Key != "Escape" || e.menu != name {
			event.SkipRender()
			return
		}
		event.PreventDefault()
		e.menu = ""
		e.host.Focus(menuButtonID(name))
	}
}
