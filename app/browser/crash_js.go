package browser

import (
	"fmt"
	"syscall/js"

	"github.com/sluice-petri/sluice/app/work"
)

// A Wreck is what can still be asked of an editor that has panicked.
type Wreck interface {
	// Unsaved returns the work that the browser's storage does not hold.
	Unsaved() []work.File
	// StartAfresh keeps the next visit from opening what is open now.
	StartAfresh()
}

// ShowCrash puts a plain page in the editor's place. It draws without app/view, which may be what failed.
func (w Window) ShowCrash(cause any, wreck Wreck) {
	add := func(parent js.Value, tag, class, text string) js.Value {
		element := document().Call("createElement", tag)
		element.Set("className", class)
		element.Set("textContent", text)
		return parent.Call("appendChild", element)
	}
	document().Call("getElementById", "app").Set("hidden", true)
	page := add(document().Get("body"), "div", "crash", "")
	page.Call("setAttribute", "role", "alert")
	add(page, "h1", "", "Sluice has stopped")
	advice := add(page, "p", "", "Your work is saved in this browser. Reload to go on.")
	actions := add(page, "div", "actions", "")
	button := func(class, text string, do func()) {
		add(actions, "button", class, text).Set("onclick", js.FuncOf(func(js.Value, []js.Value) any {
			do()
			return nil
		}))
	}
	for _, file := range wreck.Unsaved() {
		advice.Set("textContent", "Your latest work could not be saved in this browser. Download it, and then reload.")
		button("button primary", "Download "+file.Name, func() { w.Download(file) })
	}
	reload := func() { js.Global().Get("location").Call("reload") }
	button("button primary", "Reload", reload)
	button("button", "Reload with an empty canvas", func() {
		wreck.StartAfresh()
		reload()
	})
	add(page, "p", "hint", fmt.Sprint("The cause, for a bug report: ", cause))
	actions.Get("firstChild").Call("focus")
}
