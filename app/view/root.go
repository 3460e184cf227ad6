package view

// A Component renders its state as a tree.
type Component interface {
	Render() *Node
}

// An element is a page's handle on one of its elements. Zero is none.
type element int

// A page is what a tree is drawn into: the browser's DOM, or a stand-in for tests.
type page interface {
	createElement(tag string, svg bool) element
	createText(text string) element
	setText(e element, text string)
	setAttribute(e element, name, value string)
	removeAttribute(e element, name string)
	listen(e element, event string)
	// insert puts child before the given sibling, or last.
	insert(parent, child, before element)
	remove(e element)
	forget(e element)
}

// A Root keeps a page in step with a component.
type Root struct {
	page      page
	container element
	component Component
	tree      *Node
	listeners map[element]*Node
	patching  bool
}

func newRoot(p page, container element) *Root {
	return &Root{page: p, container: container, listeners: map[element]*Node{}}
}

// Show makes c the root's component and renders it.
func (r *Root) Show(c Component) {
	r.component = c
	r.Render()
}

// Render draws the component again. Its outermost tag must stay the same.
func (r *Root) Render() {
	next := r.component.Render()
	r.patching = true
	defer func() { r.patching = false }()
	if r.tree == nil {
		r.page.insert(r.container, r.create(next, false), 0)
	} else {
		r.patch(r.tree, next, false)
	}
	r.tree = next
}

// UpdateSVG turns shown, an SVG element that is on the page, into next without
// looking at the rest of the tree. Afterward shown stands for the result.
func (r *Root) UpdateSVG(shown, next *Node) {
	r.patch(shown, next, true)
	*shown = *next
	if len(shown.handlers) > 0 {
		r.listeners[shown.element] = shown
	}
}

func (r *Root) dispatch(target element, e *Event) {
	n := r.listeners[target]
	// Removing a focused field makes the browser send events in mid-patch.
	if n == nil || r.patching || !n.handles(e.Type) {
		return
	}
	// The user has changed the field, so the next render must be compared with that.
	if _, has := n.attr("value"); has && (e.Type == "change" || e.Type == "input") {
		n.Attr("value", e.Value)
	}
	for _, h := range n.handlers {
		if h.event == e.Type {
			h.handle(e)
		}
	}
	if !e.unchanged {
		r.Render()
	}
}
