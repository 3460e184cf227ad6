package game

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/sluice-petri/sluice/engine/petri"
)

// Text writes the steps taken so far, as Parse reads them. A name that several transitions share gives way to the id.
func (g *Game) Text() string {
	net, words := g.rules.Net, make([]string, g.position)
	known := transitionsByWord(net)
	for i, t := range g.steps[:g.position] {
		transition := net.Transitions[t]
		if words[i] = transition.Label(); known[words[i]] != transition.ID {
			words[i] = string(transition.ID)
		}
		if strings.ContainsAny(words[i], separators+`"`) {
			words[i] = strconv.Quote(words[i])
		}
	}
	return strings.Join(words, " ")
}

const separators = " \t\r\n,;→"

// transitionsByWord maps ids and names to ids, and a name that several share to nothing. An id comes before a name.
func transitionsByWord(net *petri.Net) map[string]petri.ID {
	known := map[string]petri.ID{}
	for _, t := range net.Transitions {
		if _, shared := known[t.Label()]; shared {
			known[t.Label()] = ""
		} else {
			known[t.Label()] = t.ID
		}
	}
	for _, t := range net.Transitions {
		known[string(t.ID)] = t.ID
	}
	return known
}

// Parse reads a firing sequence: names or ids, parted by spaces, commas or arrows, and quoted if they hold any.
func Parse(net *petri.Net, text string) ([]petri.ID, error) {
	known, sequence := transitionsByWord(net), []petri.ID{}
	for {
		if text = strings.TrimLeft(text, separators); text == "" {
			return sequence, nil
		}
		word := text[:strings.IndexAny(text+" ", separators)]
		if quoted, err := strconv.QuotedPrefix(text); err == nil && text[0] == '"' {
			text = text[len(quoted):]
			word, _ = strconv.Unquote(quoted)
		} else {
			text = text[len(word):]
		}
		switch id, named := known[word]; {
		case !named && word == "->":
		case !named:
			return nil, fmt.Errorf("step %d: the net has no transition “%s”", len(sequence)+1, word)
		case id == "":
			return nil, fmt.Errorf("step %d: several transitions are named “%s”; give the id", len(sequence)+1, word)
		default:
			sequence = append(sequence, id)
		}
	}
}
