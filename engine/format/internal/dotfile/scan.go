package dotfile

import (
	"strconv"
	"strings"

	"github.com/awalterschulze/gographviz"
	"github.com/awalterschulze/gographviz/ast"

	"github.com/sluice-petri/sluice/engine/internal/markup"
)

const maxDepth = 200

// A word is a name or a value, without its quotes.
type word struct {
	text string
	line int
}

// LooksLikeDOT reports whether the text opens a directed graph.
func LooksLikeDOT(text string) bool {
	for text = skipBlanks(text); len(text) > 7; text = skipBlanks(text[6:]) {
		if !strings.EqualFold(text[:6], "strict") {
			return strings.EqualFold(text[:7], "digraph") && !isWordByte(text[min(7, len(text)-1)])
		}
	}
	return false
}

func skipBlanks(text string) string {
	for {
		switch text = strings.TrimLeft(text, " \t\n\u00a0"); {
		case strings.HasPrefix(text, "//"), strings.HasPrefix(text, "#"):
			_, text, _ = strings.Cut(text, "\n")
		case strings.HasPrefix(text, "/*"):
			_, text, _ = strings.Cut(text[2:], "*/")
		default:
			return text
		}
	}
}

func isWordByte(c byte) bool {
	return c >= 0x80 || c == '_' || c == '.' || c >= '0' && c <= '9' || c|0x20 >= 'a' && c|0x20 <= 'z'
}

// tokenLength measures the token that text starts with. It is 0 for a string without an end.
func tokenLength(text string) int {
	n := 1
	switch c := text[0]; {
	case c == '"':
		for ; n < len(text); n++ {
			if text[n] == '"' {
				return n + 1
			} else if text[n] == '\\' {
				n++
			}
		}
		return 0
	case c == '<':
		for open := 1; n < len(text); n++ {
			if text[n] == '<' {
				open++
			} else if text[n] == '>' {
				if open--; open == 0 {
					return n + 1
				}
			}
		}
		return 0
	case strings.HasPrefix(text, "->"), strings.HasPrefix(text, "--"):
		return 2
	case c == '-', isWordByte(c):
		for n < len(text) && isWordByte(text[n]) {
			n++
		}
	}
	return n
}

var unescapes = strings.NewReplacer(`\\`, `\`, `\"`, `"`, `\n`, "\n", `\r`, "\r", `\l`, "\n", "\\\n", "")

func withoutTags(html string) string {
	var text strings.Builder
	for piece := range strings.SplitSeq(">"+html, "<") {
		_, after, _ := strings.Cut(piece, ">")
		text.WriteString(after)
	}
	return text.String()
}

// parse gives gographviz the text with each word replaced by its number. So "a" and a are the
// same node, any character will do in a name, and every word keeps its line.
func parse(text string) (graph *ast.Graph, words []word, err error) {
	var plain markup.Buffer
	line, depth := 1, 0
	for rest, previous := text, ""; ; rest = rest[len(previous):] {
		next := skipBlanks(rest)
		ends := strings.Count(previous, "\n") + strings.Count(rest[:len(rest)-len(next)], "\n")
		plain.Add(" ", strings.Repeat("\n", ends))
		if line, rest = line+ends, next; rest == "" {
			break
		}
		token := rest[:tokenLength(rest)]
		switch previous = token; strings.ToLower(token) {
		case "":
			return nil, nil, markup.FaultAt(line, "a string is not closed")
		case "{":
			depth += 2
			fallthrough
		case "}":
			if depth--; depth > maxDepth {
				return nil, nil, markup.FaultAt(line, "subgraphs are nested more than %d deep", maxDepth)
			}
			fallthrough
		case "[", "]", "=", ";", ",", ":", "->", "--", "strict", "digraph", "graph", "subgraph", "node", "edge":
			plain.Add(strings.ToLower(token))
			continue
		}
		switch c := token[0]; {
		case c == '"':
			token = unescapes.Replace(token[1 : len(token)-1])
		case c == '<':
			token = withoutTags(token[1 : len(token)-1])
		case c != '-' && !isWordByte(c):
			return nil, nil, markup.FaultAt(line, "%s is not expected in DOT", markup.Quote(token))
		}
		plain.Add("w", strconv.Itoa(len(words)))
		words = append(words, word{token, line})
	}
	defer func() {
		if recover() != nil {
			err = markup.FaultAt(1, "this is not well-formed DOT")
		}
	}()
	if graph, err = gographviz.Parse(plain); err != nil {
		_, position, _ := strings.Cut(err.Error(), "line=")
		position, _, _ = strings.Cut(position, ",")
		if n, bad := strconv.Atoi(position); bad == nil {
			line = n
		}
		return nil, nil, markup.FaultAt(line, "this is not well-formed DOT: a bracket, a name or an arrow is missing or out of place")
	}
	return graph, words, nil
}
