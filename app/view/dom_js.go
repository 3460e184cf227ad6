package view

import "syscall/js"

const (
	svgNamespace = "http://www.w3.org/2000/svg"
	// handleProperty marks a listening DOM element with its handle.
	handleProperty = "sluiceElement"
)

// dom is the browser's page.
type dom struct {
	document js.Value
	elements map[element]js.Value
	last     element
	listener js.Func
}

// Mount returns a root that draws into the element with the given id.
func Mount(id string) *Root {
	d := &dom{document: js.Global().Get("document"), elements: map[element]js.Value{}}
	root := newRoot(d, d.keep(d.document.Call("getElementById", id)))
	d.listener = FuncOf(func(_ js.Value, args []js.Value) any {
		d.deliver(root, args[0])
		return nil
	})
	return root
}

func (d *dom) keep(value js.Value) element {
	d.last++
	d.elements[d.last] = value
	return d.last
}

func (d *dom) createElement(tag string, svg bool) element {
	if svg {
		return d.keep(d.document.Call("createElementNS", svgNamespace, tag))
	}
	return d.keep(d.document.Call("createElement", tag))
}

func (d *dom) createText(text string) element { return d.keep(d.document.Call("createTextNode", text)) }

func (d *dom) setText(e element, text string) { d.elements[e].Set("data", text) }

func (d *dom) setAttribute(e element, name, value string) {
	switch name {
	case "value":
		d.elements[e].Set(name, value)
	case "checked":
		d.elements[e].Set(name, true)
	case "style":
		// A strict content security policy forbids the attribute but not this.
		d.elements[e].Get("style").Set("cssText", value)
	default:
		d.elements[e].Call("setAttribute", name, value)
	}
}

func (d *dom) removeAttribute(e element, name string) {
	if name == "checked" {
		d.elements[e].Set(name, false)
	}
	d.elements[e].Call("removeAttribute", name)
}

func (d *dom) listen(e element, event string) {
	d.elements[e].Set(handleProperty, int(e))
	d.elements[e].Call("addEventListener", event, d.listener)
}

func (d *dom) insert(parent, child, before element) {
	sibling := js.Null()
	if before != 0 {
		sibling = d.elements[before]
	}
	d.elements[parent].Call("insertBefore", d.elements[child], sibling)
}

func (d *dom) remove(e element) { d.elements[e].Call("remove") }

func (d *dom) forget(e element) { delete(d.elements, e) }
