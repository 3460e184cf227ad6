// Package ui holds the small controls and blocks that the editor's panels are built from.
package ui

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/sluice-petri/sluice/app/view"
)

// Button returns a button with a text and perhaps an icon.
func Button(icon Icon, text string, do func()) *view.Node {
	return view.El("button.button", icon.Render(), view.TextEl("span", text)).Attr("type", "button").OnClick(do)
}

// Primary returns the button for the obvious next step.
func Primary(icon Icon, text string, do func()) *view.Node {
	return Button(icon, text, do).Class("primary", true)
}

// IconButton returns a button that shows only an icon.
func IconButton(icon Icon, name string, do func()) *view.Node {
	return view.El("button.icon-button", icon.Render()).
		Attr("type", "button").Attr("aria-label", name).Attr("title", name).OnClick(do)
}

// Field puts a label before a control.
func Field(label string, control *view.Node) *view.Node {
	return view.El("label.field", view.TextEl("span", label), control)
}

// TextInput returns a one-line field that reports its text on Enter or on leaving it.
func TextInput(value string, set func(string)) *view.Node {
	return view.El("input").Attr("type", "text").Attr("spellcheck", "false").Attr("value", value).
		On("change", func(e *view.Event) { set(strings.TrimSpace(e.Value)) })
}

// Stepper returns a labelled whole number with buttons to lower and raise it. A text
// that is no such number goes to refuse.
func Stepper(label string, value, least int64, set func(int64), refuse func(error)) *view.Node {
	input := TextInput(strconv.FormatInt(value, 10), func(text string) {
		number, err := ParseWhole(label, text, least)
		if err != nil {
			refuse(err)
			return
		}
		set(number)
	}).Attr("inputmode", "numeric").Attr("aria-label", label)
	return view.El("div.field", view.TextEl("span", label), view.El("div.stepper",
		IconButton(Minus, label+": one less", func() { set(value - 1) }).Flag("disabled", value <= least),
		input,
		IconButton(Plus, label+": one more", func() { set(max(value, value+1)) }),
	))
}

// ParseWhole reads a number that the user typed.
func ParseWhole(what, text string, least int64) (int64, error) {
	number, err := strconv.ParseInt(text, 10, 64)
	if err != nil || number < least {
		return 0, fmt.Errorf("%s: “%s” is not a whole number of %d or more that fits in 64 bits", what, text, least)
	}
	return number, nil
}

// An Option is one entry of a Select.
type Option[T ~string] struct {
	Value T
	Text  string
}

// Select returns a drop-down list.
func Select[T ~string](value T, options []Option[T], set func(T)) *view.Node {
	list := view.El("select").Attr("value", string(value)).On("change", func(e *view.Event) { set(T(e.Value)) })
	for _, option := range options {
		list.Add(view.TextEl("option", option.Text).Attr("value", string(option.Value)))
	}
	return list
}

// Checkbox returns a box with its text.
func Checkbox(text string, on bool, set func(bool)) *view.Node {
	box := view.El("input").Attr("type", "checkbox").Flag("checked", on).
		On("change", func(e *view.Event) { set(e.Checked) })
	return view.El("label.checkbox", box, view.TextEl("span", text))
}
