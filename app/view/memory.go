package view

import (
	"slices"
	"strings"
)

// A Memory is a page outside the browser, on which components are tested natively.
type Memory struct {
	*Root
	elements []*Element
	// Changes counts the operations on the page.
	Changes int
}

// An Element is an element or a text of a Memory.
type Element struct {
	Tag      string
	Attrs    map[string]string
	Children []*Element
	text     string
	parent   *Element
	handle   element
	memory   *Memory
}

// NewMemory returns an empty page.
func NewMemory() *Memory {
	m := &Memory{elements: []*Element{nil}}
	m.Root = newRoot(m, m.createElement("body", false))
	return m
}

// Body returns the element that holds the page.
func (m *Memory) Body() *Element { return m.elements[m.container] }

// Text returns all the text in e.
func (e *Element) Text() string {
	var text strings.Builder
	text.WriteString(e.text)
	for _, child := range e.Children {
		text.WriteString(child.Text())
	}
	return text.String()
}

// HasClass reports whether e has the class.
func (e *Element) HasClass(class string) bool {
	return slices.Contains(strings.Fields(e.Attrs["class"]), class)
}

// All returns the elements under e that match, in page order.
func (e *Element) All(match func(*Element) bool) []*Element {
	var found []*Element
	for _, child := range e.Children {
		if match(child) {
			found = append(found, child)
		}
		found = append(found, child.All(match)...)
	}
	return found
}

// Send delivers an event to e alone.
func (e *Element) Send(event Event) { e.memory.dispatch(e.handle, &event) }

func (m *Memory) createElement(tag string, _ bool) element {
	m.Changes++
	handle := element(len(m.elements))
	m.elements = append(m.elements, &Element{Tag: tag, Attrs: map[string]string{}, handle: handle, memory: m})
	return handle
}

func (m *Memory) createText(text string) element {
	e := m.createElement("", false)
	m.elements[e].text = text
	return e
}

func (m *Memory) setText(e element, text string) {
	m.Changes++
	m.elements[e].text = text
}

func (m *Memory) setAttribute(e element, name, value string) {
	m.Changes++
	m.elements[e].Attrs[name] = value
}

func (m *Memory) removeAttribute(e element, name string) {
	m.Changes++
	delete(m.elements[e].Attrs, name)
}

func (m *Memory) listen(element, string) {}

func (m *Memory) insert(parent, child, before element) {
	m.remove(child)
	p, c := m.elements[parent], m.elements[child]
	at := len(p.Children)
	if before != 0 {
		at = slices.Index(p.Children, m.elements[before])
	}
	p.Children, c.parent = slices.Insert(p.Children, at, c), p
}

func (m *Memory) remove(e element) {
	m.Changes++
	if c := m.elements[e]; c.parent != nil {
		c.parent.Children = slices.DeleteFunc(c.parent.Children, func(sibling *Element) bool { return sibling == c })
		c.parent = nil
	}
}

func (m *Memory) forget(e element) { m.elements[e] = nil }
