package browser

import (
	"strings"
	"syscall/js"

	"github.com/sluice-petri/sluice/app/view"
	"github.com/sluice-petri/sluice/app/work"
)

// Address returns the page's URL, parted at its "#".
func (Window) Address() (page, fragment string) {
	page, fragment, _ = strings.Cut(js.Global().Get("location").Get("href").String(), "#")
	return page, fragment
}

// DropFragment takes the fragment off the address, without a step in the history.
func (w Window) DropFragment() {
	page, _ := w.Address()
	js.Global().Get("history").Call("replaceState", js.Null(), "", page)
}

// CopyLink puts a link on the clipboard, and calls copied if the browser allowed it.
func (Window) CopyLink(link string, copied func()) {
	if clipboard := js.Global().Get("navigator").Get("clipboard"); clipboard.Truthy() {
		await(clipboard.Call("writeText", link), func(_ js.Value, err error) {
			if err == nil {
				copied()
			}
		})
	}
}

func listen(event string, handle func(event js.Value)) {
	js.Global().Call("addEventListener", event, view.FuncOf(func(_ js.Value, args []js.Value) any {
		handle(args[0])
		return nil
	}))
}

// OnDrop gives receive the first of the files that are dropped anywhere on the page.
func (Window) OnDrop(receive func(work.File, error)) {
	// Without this the browser would leave the page to show the file.
	listen("dragover", func(event js.Value) {
		if event.Get("dataTransfer").Get("types").Call("includes", "Files").Bool() {
			event.Call("preventDefault")
		}
	})
	listen("drop", func(event js.Value) {
		if files := event.Get("dataTransfer").Get("files"); files.Length() > 0 {
			event.Call("preventDefault")
			readFile(files.Index(0), receive)
		}
	})
}

// AskBeforeLeaving has the browser ask before it closes the page while unsaved is true, after a panic too.
func (Window) AskBeforeLeaving(unsaved func() bool) {
	js.Global().Call("addEventListener", "beforeunload", js.FuncOf(func(_ js.Value, args []js.Value) any {
		if unsaved() {
			args[0].Call("preventDefault")
		}
		return nil
	}))
}
