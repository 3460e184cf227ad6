package view

import "syscall/js"

// OnPanic, if set, is told of the first panic in a call from the browser. No such call runs after it.
var OnPanic func(cause any)

var panicked bool

// Guard runs do, unless the program's state can no longer be trusted.
func Guard(do func()) {
	if panicked {
		return
	}
	if OnPanic != nil {
		defer func() {
			if cause := recover(); cause != nil && !panicked {
				panicked = true
				OnPanic(cause)
			}
		}()
	}
	do()
}

// FuncOf is js.FuncOf under Guard. Every way from the browser into the editor is made with it.
func FuncOf(f func(this js.Value, args []js.Value) any) js.Func {
	return js.FuncOf(func(this js.Value, args []js.Value) (result any) {
		Guard(func() { result = f(this, args) })
		return result
	})
}
