package view

import (
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

type renderFunc func() *Node

func (f renderFunc) Render() *Node { return f() }

func randomTree(t *rapid.T, depth int) *Node {
	switch rapid.IntRange(0, 5).Draw(t, "kind") {
	case 0:
		return nil
	case 1:
		return Text(rapid.SampledFrom([]string{"x", "y"}).Draw(t, "text"))
	}
	n := El(rapid.SampledFrom([]string{"p", "p.a", "ul.a.b"}).Draw(t, "selector"))
	n.Key(rapid.SampledFrom([]string{"", "1", "2", "3", "4"}).Draw(t, "key"))
	n.Flag("hidden", rapid.Bool().Draw(t, "hidden"))
	for range rapid.IntRange(0, 3*depth).Draw(t, "children") {
		n.Add(randomTree(t, depth-1))
	}
	return n
}

func describeNode(n *Node) string {
	attrs := map[string]string{}
	for _, a := range n.attrs {
		attrs[a.name] = a.value
	}
	var children []string
	for _, child := range n.children {
		if child != nil {
			children = append(children, describeNode(child))
		}
	}
	return fmt.Sprint(n.tag, n.text, attrs, children)
}

func describeElement(e *Element) string {
	var children []string
	for _, child := range e.Children {
		children = append(children, describeElement(child))
	}
	return fmt.Sprint(e.Tag, e.text, e.Attrs, children)
}

func TestPageAlwaysEqualsTheLastTree(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		page := NewMemory()
		for range 4 {
			tree := El("div", randomTree(t, 2), randomTree(t, 2), randomTree(t, 2))
			page.Show(renderFunc(func() *Node { return tree }))
			if got, want := describeElement(page.Body().Children[0]), describeNode(tree); got != want {
				t.Fatalf("page is\n%s\nwant\n%s", got, want)
			}
		}
	})
}

func TestKeyedChildrenKeepTheirElements(t *testing.T) {
	page, order := NewMemory(), "a b c"
	page.Show(renderFunc(func() *Node {
		list := El("ul")
		for _, key := range strings.Fields(order) {
			list.Add(TextEl("li", key).Key(key))
		}
		return list
	}))
	c := page.Body().Children[0].Children[2]
	order = "c a"
	page.Render()
	if list := page.Body().Children[0]; list.Children[0] != c || list.Text() != "ca" {
		t.Errorf("list is %q, and c kept its element: %v", list.Text(), list.Children[0] == c)
	}
}

func TestARefusedValueIsPutBack(t *testing.T) {
	page := NewMemory()
	page.Show(renderFunc(func() *Node { return El("input").Attr("value", "3").On("change", func(*Event) {}) }))
	field := page.Body().Children[0]
	field.Attrs["value"] = "minus one"
	field.Send(Event{Type: "change", Value: "minus one"})
	if field.Attrs["value"] != "3" {
		t.Errorf("the field shows %q, want 3", field.Attrs["value"])
	}
}
