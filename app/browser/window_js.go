package browser

import (
	"syscall/js"
	"time"

	"github.com/sluice-petri/sluice/app/view"
	"github.com/sluice-petri/sluice/engine/figure"
	"github.com/sluice-petri/sluice/engine/petri"
)

// Window is the page that the editor runs in.
type Window struct{}

func document() js.Value { return js.Global().Get("document") }

// After calls do once the time has passed, unless cancel is called first.
func (Window) After(wait time.Duration, do func()) (cancel func()) {
	callback := once(func(js.Value) { do() })
	timer := js.Global().Call("setTimeout", callback, wait.Milliseconds())
	return func() {
		js.Global().Call("clearTimeout", timer)
		callback.Release()
	}
}

// Box returns where the element with the given id is in the window.
func (Window) Box(id string) figure.Box {
	element := document().Call("getElementById", id)
	if element.IsNull() {
		return figure.Box{}
	}
	r := element.Call("getBoundingClientRect")
	return figure.Box{
		Min: petri.Point{X: r.Get("left").Float(), Y: r.Get("top").Float()},
		Max: petri.Point{X: r.Get("right").Float(), Y: r.Get("bottom").Float()},
	}
}

// Focus gives the keyboard to an element, once the render that follows has made it.
func (Window) Focus(id string) {
	afterRender(id, func(element js.Value) {
		element.Call("focus")
		if element.Get("select").Truthy() {
			element.Call("select")
		}
	})
}

// Reveal scrolls an element into view, once the render that follows has made it.
func (Window) Reveal(id string) {
	afterRender(id, func(element js.Value) { element.Call("scrollIntoView", map[string]any{"block": "nearest"}) })
}

func afterRender(id string, do func(element js.Value)) {
	js.Global().Call("queueMicrotask", once(func(js.Value) {
		if element := document().Call("getElementById", id); !element.IsNull() {
			do(element)
		}
	}))
}

// Confirm asks a yes-or-no question and waits for the answer.
func (Window) Confirm(question string) bool { return js.Global().Call("confirm", question).Bool() }

// once returns a JavaScript function that frees itself when it is called.
func once(do func(argument js.Value)) js.Func {
	var f js.Func
	f = view.FuncOf(func(_ js.Value, args []js.Value) any {
		f.Release()
		do(append(args, js.Undefined())[0])
		return nil
	})
	return f
}

// await calls done with a promise's value, or with why it failed.
func await(promise js.Value, done func(value js.Value, err error)) {
	var resolved, rejected js.Func
	resolved = once(func(value js.Value) {
		rejected.Release()
		done(value, nil)
	})
	rejected = once(func(reason js.Value) {
		resolved.Release()
		done(js.Undefined(), js.Error{Value: reason})
	})
	promise.Call("then", resolved, rejected)
}
