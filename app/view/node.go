// Package view draws element trees into a page. A component's Render method returns a
// tree, and a Root changes only what differs from the last one. It stands in for
// go-app and keeps to its shape.
package view

import "strings"

// A Node is an element or a run of text. Text is never read as markup.
//
// A node that is rendered again as the same pointer is taken to be unchanged, which
// is how a component caches a subtree. It may stand in a tree only once.
type Node struct {
	tag      string
	text     string
	key      string
	attrs    []attribute
	handlers []handler
	// children keeps nil entries, so that a child that comes and goes does not shift its siblings.
	children []*Node
	element  element
}

type attribute struct{ name, value string }

type handler struct {
	event  string
	handle func(*Event)
}

// El returns an element. The selector is a tag and its classes, such as "button.primary".
// Nil children are left out.
func El(selector string, children ...*Node) *Node {
	tag, classes, found := strings.Cut(selector, ".")
	n := &Node{tag: tag, children: children}
	if found {
		n.Attr("class", strings.ReplaceAll(classes, ".", " "))
	}
	return n
}

// Text returns a run of text.
func Text(text string) *Node { return &Node{text: text} }

// TextEl returns an element that holds only text.
func TextEl(selector, text string) *Node { return El(selector, Text(text)) }

// If returns n when the condition holds, and otherwise nothing.
func If(condition bool, n *Node) *Node {
	if condition {
		return n
	}
	return nil
}

// Add appends children.
func (n *Node) Add(children ...*Node) *Node {
	n.children = append(n.children, children...)
	return n
}

// Key ties n to the element that had the same key among its siblings last time.
func (n *Node) Key(key string) *Node {
	n.key = key
	return n
}

// Attr sets an attribute.
func (n *Node) Attr(name, value string) *Node {
	for i := range n.attrs {
		if n.attrs[i].name == name {
			n.attrs[i].value = value
			return n
		}
	}
	n.attrs = append(n.attrs, attribute{name, value})
	return n
}

// Flag sets an attribute without a value, such as disabled, when on is true.
func (n *Node) Flag(name string, on bool) *Node {
	if on {
		n.Attr(name, "")
	}
	return n
}

// State sets an ARIA attribute to "true" or "false".
func (n *Node) State(name string, on bool) *Node {
	if on {
		return n.Attr(name, "true")
	}
	return n.Attr(name, "false")
}

// Class adds a class when on is true.
func (n *Node) Class(name string, on bool) *Node {
	if !on || name == "" {
		return n
	}
	if classes, ok := n.attr("class"); ok {
		name = classes + " " + name
	}
	return n.Attr("class", name)
}

// On handles an event. The tree is rendered again afterward, unless the handler says otherwise.
func (n *Node) On(event string, handle func(*Event)) *Node {
	n.handlers = append(n.handlers, handler{event, handle})
	return n
}

// OnClick handles a click, or the key that stands for one.
func (n *Node) OnClick(do func()) *Node { return n.On("click", func(*Event) { do() }) }

func (n *Node) attr(name string) (string, bool) {
	for _, a := range n.attrs {
		if a.name == name {
			return a.value, true
		}
	}
	return "", false
}

func (n *Node) handles(event string) bool {
	for _, h := range n.handlers {
		if h.event == event {
			return true
		}
	}
	return false
}
