package browser

import (
	"errors"
	"syscall/js"

	"github.com/sluice-petri/sluice/app/view"
)

var errNoClipboard = errors.New("the browser does not let this page read the clipboard; press Ctrl V instead")

// WriteClipboard copies text.
func (Window) WriteClipboard(text string) {
	// Unlike navigator.clipboard, a copy event works on plain HTTP and asks for no permission.
	fill := view.FuncOf(func(_ js.Value, args []js.Value) any {
		args[0].Get("clipboardData").Call("setData", "text/plain", text)
		args[0].Call("preventDefault")
		args[0].Call("stopPropagation")
		return nil
	})
	defer fill.Release()
	document().Call("addEventListener", "copy", fill)
	document().Call("execCommand", "copy")
	document().Call("removeEventListener", "copy", fill)
}

// ReadClipboard asks for the clipboard's text.
func (Window) ReadClipboard(receive func(text string, err error)) {
	clipboard := js.Global().Get("navigator").Get("clipboard")
	if !clipboard.Truthy() {
		receive("", errNoClipboard)
		return
	}
	await(clipboard.Call("readText"), func(text js.Value, err error) {
		if err != nil {
			receive("", errNoClipboard)
		} else {
			receive(text.String(), nil)
		}
	})
}
