package testnet

import (
	"fmt"
	"strconv"
	"strings"
	"testing"

	"github.com/sluice-petri/sluice/engine/petri"
)

// Build makes a net from statements, parted by semicolons or line ends:
//
//	idle=3 r=2 spare=0         places and their tokens; others are made, empty, on first use
//	t1: idle r*2 -> busy       a transition, its inputs and its outputs, with weights
//	t2: a !b*3 ~c -> d         b inhibits from 3 tokens up; c is reset
func Build(t testing.TB, text string) *petri.Net {
	t.Helper()
	b := newBuilder()
	places := map[string]petri.PlaceIndex{}
	// counted reads a word such as r=2 or r*2.
	counted := func(word, separator string) (petri.PlaceIndex, int64) {
		id, digits, found := strings.Cut(word, separator)
		if _, known := places[id]; !known {
			places[id] = b.place(id, 0)
		}
		if !found {
			return places[id], 1
		}
		n, err := strconv.ParseInt(digits, 10, 64)
		if err != nil {
			t.Fatalf("%q: %v", word, err)
		}
		return places[id], n
	}
	for _, statement := range strings.FieldsFunc(text, func(r rune) bool { return r == ';' || r == '\n' }) {
		id, arcs, isTransition := strings.Cut(statement, ":")
		if !isTransition {
			for _, word := range strings.Fields(statement) {
				if !strings.Contains(word, "=") {
					t.Fatalf("%q is neither place=tokens nor part of a transition", word)
				}
				p, tokens := counted(word, "=")
				b.Places[p].Tokens = tokens
			}
			continue
		}
		transition, side := b.transition(strings.TrimSpace(id)), petri.Input
		for _, word := range strings.Fields(arcs) {
			kind := side
			switch {
			case word == "->":
				side = petri.Output
				continue
			case word[0] == '!':
				kind, word = petri.Inhibitor, word[1:]
			case word[0] == '~':
				kind, word = petri.Reset, word[1:]
			}
			p, weight := counted(word, "*")
			b.arc(kind, p, transition, weight)
		}
	}
	return b.Net
}

// Text writes net in the language of Build, for the message of a failed test.
func Text(net *petri.Net) string {
	var text strings.Builder
	for _, p := range net.Places {
		fmt.Fprintf(&text, "%s=%d ", p.ID, p.Tokens)
	}
	prefix := map[petri.ArcKind]string{petri.Inhibitor: "!", petri.Reset: "~"}
	inputs, outputs := make([]string, len(net.Transitions)), make([]string, len(net.Transitions))
	for _, a := range net.Arcs {
		word := " " + prefix[a.Kind] + string(net.Places[a.Place].ID)
		if a.Weight > 1 {
			word += "*" + strconv.FormatInt(a.Weight, 10)
		}
		if a.Kind == petri.Output {
			outputs[a.Transition] += word
		} else {
			inputs[a.Transition] += word
		}
	}
	for i, t := range net.Transitions {
		fmt.Fprintf(&text, "\n%s:%s ->%s", t.ID, inputs[i], outputs[i])
	}
	return text.String()
}

// Compile returns the rules of a net that must be well formed.
func Compile(t testing.TB, net *petri.Net) *petri.Rules {
	t.Helper()
	rules, err := net.Compile()
	if err != nil {
		t.Fatal(err)
	}
	return rules
}

type builder struct{ *petri.Net }

func newBuilder() builder { return builder{&petri.Net{ID: "net", Name: "test"}} }

func (b builder) place(id string, tokens int64) petri.PlaceIndex {
	b.Places = append(b.Places, petri.Place{Node: petri.Node{ID: petri.ID(id)}, Tokens: tokens})
	return petri.PlaceIndex(len(b.Places) - 1)
}

func (b builder) transition(id string) petri.TransitionIndex {
	b.Transitions = append(b.Transitions, petri.Transition{Node: petri.Node{ID: petri.ID(id)}})
	return petri.TransitionIndex(len(b.Transitions) - 1)
}

func (b builder) arc(kind petri.ArcKind, p petri.PlaceIndex, t petri.TransitionIndex, weight int64) {
	id := petri.ID(numbered("arc", len(b.Arcs)))
	b.Arcs = append(b.Arcs, petri.Arc{ID: id, Kind: kind, Place: p, Transition: t, Weight: weight})
}

// numbered names the thing at an index, counting from 1.
func numbered(prefix string, index int) string { return prefix + strconv.Itoa(index+1) }
