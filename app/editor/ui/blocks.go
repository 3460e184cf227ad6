package ui

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/sluice-petri/sluice/app/view"
	"github.com/sluice-petri/sluice/engine"
)

// A Tone is how good a piece of news is. Each has its own icon as well as its colour.
type Tone string

// The tones.
const (
	Good    Tone = "good"
	Bad     Tone = "bad"
	Unsure  Tone = "unsure"
	Working Tone = "working"
)

// Icon returns the tone's sign.
func (t Tone) Icon() Icon {
	switch t {
	case Good:
		return Tick
	case Bad:
		return Warning
	case Working:
		return Spinner
	}
	return Question
}

// Card returns the answer that a tab leads with.
func Card(tone Tone, title, sentence string, actions ...*view.Node) *view.Node {
	return view.El("div.card",
		view.El("h2", tone.Icon().Render(), view.Text(title)),
		view.If(sentence != "", view.TextEl("p", sentence)),
		Actions(actions...),
	).Class(string(tone), true)
}

// Actions returns a row of buttons.
func Actions(buttons ...*view.Node) *view.Node { return view.El("div.actions", buttons...) }

// Section returns a titled part of a tab.
func Section(title string, content ...*view.Node) *view.Node {
	return view.El("section.section", view.TextEl("h3", title)).Add(content...)
}

// Hint returns quiet explanatory text, or nothing for no text.
func Hint(text string) *view.Node { return view.If(text != "", view.TextEl("p.hint", text)) }

// Empty returns what a tab shows when it has nothing to say yet.
func Empty(icon Icon, title, advice string, actions ...*view.Node) *view.Node {
	return view.El("div.empty", icon.Render(), view.TextEl("h2", title), Hint(advice), Actions(actions...))
}

// A Fact is a named value.
type Fact struct{ Name, Value string }

// Facts lists names with their values, leaving out those without one.
func Facts(facts ...Fact) *view.Node {
	list := view.El("dl.facts")
	for _, fact := range facts {
		list.Add(view.If(fact.Value != "", view.El("div", view.TextEl("dt", fact.Name), view.TextEl("dd", fact.Value))))
	}
	return list
}

// Figures shows a few numbers large.
func Figures(figures ...Fact) *view.Node { return Facts(figures...).Class("figures", true) }

// Grouped writes a number with separators.
func Grouped(n int64) string { return engine.Count(strconv.FormatInt(n, 10)).Grouped() }

// Counted writes a number with its noun, as in "1 step" and "9 steps".
func Counted(n int, noun string) string { return engine.Count(strconv.Itoa(n)).Of(noun) }

// Tally returns a number as a figure, labelled with its noun.
func Tally(n int, noun string) Fact {
	number, label, _ := strings.Cut(Counted(n, noun), " ")
	return Fact{label, number}
}

// Sentence makes a sentence of one of the engine's messages. A message that starts
// with a node's name must not come here, since case matters in names.
func Sentence(message string) string {
	if message == "" {
		return ""
	}
	first, size := utf8.DecodeRuneInString(message)
	return string(unicode.ToUpper(first)) + strings.TrimSuffix(message[size:], ".") + "."
}
