// Command editor is the app's page.
package main

import (
	"github.com/sluice-petri/sluice/app/browser"
	"github.com/sluice-petri/sluice/app/editor"
	"github.com/sluice-petri/sluice/app/view"
)

func main() {
	root := view.Mount("app")
	window := browser.Window{}
	e := editor.New(window, root)
	view.OnPanic = func(cause any) { window.ShowCrash(cause, e) }
	root.OnWindow("keydown", e.KeyDown)
	for _, event := range []string{"cut", "copy", "paste"} {
		root.OnWindow(event, e.Clipboard)
	}
	root.OnWindow("storage", func(*view.Event) { e.StorageChanged() })
	// A page that comes back from the browser's history has missed the storage events meanwhile.
	root.OnWindow("pageshow", func(*view.Event) { e.StorageChanged() })
	root.OnWindow("hashchange", func(*view.Event) { e.AddressChanged() })
	window.OnDrop(e.Receive)
	window.AskBeforeLeaving(e.AtRisk)
	view.Guard(e.Start)
	select {}
}
