package view

import (
	"strings"
	"syscall/js"
)

const (
	fieldSelector   = "input:not([type=checkbox],[type=radio],[type=range]), textarea, select"
	controlSelector = "button, a, summary, input, [role=button]"
	pixelsPerLine   = 32
)

func (d *dom) deliver(root *Root, raw js.Value) {
	target := raw.Get("currentTarget")
	e := readEvent(raw)
	// A field commits when it loses focus. That must come before a press changes what it edits.
	if focused := d.document.Get("activeElement"); e.Type == "pointerdown" && within(focused, fieldSelector) && !focused.Equal(raw.Get("target")) {
		focused.Call("blur")
	}
	root.dispatch(element(target.Get(handleProperty).Int()), e)
	if e.prevented {
		raw.Call("preventDefault")
	}
	if e.captured && target.Get("isConnected").Bool() {
		target.Call("setPointerCapture", e.Pointer)
	}
}

// OnWindow handles an event of the whole window, such as a key that no element has focus for.
func (r *Root) OnWindow(event string, handle func(*Event)) {
	js.Global().Call("addEventListener", event, FuncOf(func(_ js.Value, args []js.Value) any {
		if args[0].Get("defaultPrevented").Bool() {
			return nil
		}
		e := readEvent(args[0])
		handle(e)
		if e.copied != "" {
			args[0].Get("clipboardData").Call("setData", "text/plain", e.copied)
		}
		if e.prevented {
			args[0].Call("preventDefault")
		}
		if !e.unchanged {
			r.Render()
		}
		return nil
	}))
}

func readEvent(raw js.Value) *Event {
	e := &Event{Type: raw.Get("type").String()}
	if shift := raw.Get("shiftKey"); !shift.IsUndefined() {
		e.Shift, e.Alt = shift.Bool(), raw.Get("altKey").Bool()
		e.Command = raw.Get("ctrlKey").Bool() || raw.Get("metaKey").Bool()
	}
	if x := raw.Get("clientX"); !x.IsUndefined() {
		e.X, e.Y, e.Button = x.Float(), raw.Get("clientY").Float(), raw.Get("button").Int()
	}
	switch {
	case strings.HasPrefix(e.Type, "pointer"):
		e.Pointer, e.Touch = raw.Get("pointerId").Int(), raw.Get("pointerType").String() == "touch"
	case e.Type == "paste" && raw.Get("clipboardData").Truthy():
		e.Pasted = raw.Get("clipboardData").Call("getData", "text/plain").String()
		e.Typing = within(raw.Get("target"), fieldSelector)
	case e.Type == "copy" || e.Type == "cut":
		e.Typing = within(raw.Get("target"), fieldSelector) || js.Global().Call("getSelection").Call("toString").String() != ""
	case e.Type == "wheel":
		e.ScrollX, e.ScrollY = raw.Get("deltaX").Float(), raw.Get("deltaY").Float()
		if raw.Get("deltaMode").Int() != 0 {
			e.ScrollX, e.ScrollY = e.ScrollX*pixelsPerLine, e.ScrollY*pixelsPerLine
		}
	case strings.HasPrefix(e.Type, "key"):
		// Keys that an input method is composing are its own.
		if !raw.Get("isComposing").Truthy() {
			e.Key = raw.Get("key").String()
		}
		e.Typing, e.OnControl = within(raw.Get("target"), fieldSelector), within(raw.Get("target"), controlSelector)
	}
	if !strings.HasPrefix(e.Type, "pointer") && within(raw.Get("target"), "input, textarea, select") {
		e.Value, e.Checked = raw.Get("target").Get("value").String(), raw.Get("target").Get("checked").Truthy()
	}
	return e
}

func within(node js.Value, selector string) bool {
	return node.Truthy() && node.Get("closest").Truthy() && node.Call("closest", selector).Truthy()
}
