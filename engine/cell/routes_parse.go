package cell

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// The words for an operation without resources, and for an alternative without operations.
const (
	nothingWord = "nothing"
	skipWord    = "skip"
)

type partLine struct {
	amount
	route *routeTree
}

type parser struct {
	tokens []token
	next   int
	faults Faults
	// broken is true from a fault of syntax to the next statement.
	broken bool

	name      string
	resources []amount
	parts     []partLine
}

func (p *parser) peek() token { return p.tokens[p.next] }

func (p *parser) take() token {
	p.next++
	return p.tokens[p.next-1]
}

func (p *parser) atEnd() bool { return p.peek().kind == endToken || p.peek().kind == keywordToken }

func (p *parser) accept(kind tokenKind, text string) bool {
	found := !p.broken && p.peek().kind == kind && p.peek().text == text
	if found {
		p.next++
	}
	return found
}

func (p *parser) fail(at token, format string, args ...any) {
	if !p.broken {
		p.faults.add(at, format, args...)
	}
	p.broken = true
}

func (p *parser) expected(what string) {
	switch t := p.peek(); {
	case t.kind == unclosedToken:
		p.fail(t, "this name has no closing quote")
	case p.atEnd() && p.next > 0:
		p.fail(p.tokens[p.next-1], "expected %s after %.40q", what, p.tokens[p.next-1].text)
	default:
		p.fail(t, "expected %s, but found %.40q", what, t.text)
	}
}

func (p *parser) statements() {
	for p.peek().kind != endToken {
		if p.broken = false; p.atEnd() {
			p.statement(p.take())
		} else {
			p.expected(`a line that starts with "resources" or "part"`)
		}
		for !p.atEnd() {
			p.next++
		}
	}
}

func (p *parser) statement(keyword token) {
	follows := "the end of the line"
	switch keywords[strings.ToLower(keyword.text)] {
	case "version":
		if p.next > 1 {
			p.fail(keyword, "the version must come first")
		}
		if at := p.peek(); p.number() != routesVersion && !p.broken {
			p.fail(at, "these are routes of version %s, and this Sluice reads version %d", at.text, routesVersion)
			p.next = len(p.tokens) - 1
		}
	case "cell":
		if p.name != "" {
			p.fail(keyword, "the cell already has a name")
		}
		p.name, follows = p.label("the cell's name").text, "the end of the line (a name with spaces needs quotes)"
	case "resources":
		p.accept(signToken, ":")
		for more := true; more; more = p.accept(signToken, ",") && !p.atEnd() {
			r := amount{p.label("a resource's name"), max(1, p.times())}
			if !p.broken {
				p.resources = append(p.resources, r)
			}
		}
		follows = `"," or a capacity such as x2`
	case "part":
		part := partLine{amount: amount{p.label("the part type's name"), p.times()}}
		if !p.accept(signToken, ":") {
			p.expected(`":" and a route`)
		}
		if part.route = p.choice(0); !p.broken {
			p.parts = append(p.parts, part)
		}
		follows = `"->", "+" or "|"`
	}
	if !p.atEnd() {
		p.expected(follows)
	}
}

func (p *parser) label(what string) token {
	t := p.peek()
	switch {
	case t.kind != wordToken && t.kind != quotedToken:
		p.expected(what)
	case t.kind == wordToken && (t.text == skipWord || t.text == nothingWord):
		p.fail(t, "%q has a meaning of its own; as a name it needs quotes", t.text)
	case !isName(t.text):
		p.fail(t, "a name has 1 to %d characters, and no control characters", longestName)
	default:
		p.next++
	}
	return t
}

func isName(text string) bool {
	return strings.TrimSpace(text) != "" && utf8.RuneCountInString(text) <= longestName && !strings.ContainsFunc(text, unicode.IsControl)
}

// times reads "x2" or "* 2", and gives 0 if neither follows.
func (p *parser) times() int64 {
	if p.accept(signToken, "*") || p.accept(wordToken, "x") || p.accept(wordToken, "X") {
		return p.number()
	}
	if t := p.peek(); t.kind == wordToken && len(t.text) > 1 && strings.EqualFold(t.text[:1], "x") && isDigit(rune(t.text[1])) {
		return p.value(p.take(), t.text[1:])
	}
	return 0
}

func (p *parser) number() int64 {
	if p.peek().kind != numberToken {
		p.expected("a number")
		return 1
	}
	t := p.take()
	return p.value(t, t.text)
}

func (p *parser) value(at token, digits string) int64 {
	n, err := strconv.ParseInt(digits, 10, 64)
	if err != nil || n < 1 || n > largestCount {
		p.fail(at, "%.40s is not a whole number from 1 to %d", digits, largestCount)
	}
	return n
}

func (p *parser) choice(depth int) *routeTree {
	return p.list(choiceRoute, "|", func() *routeTree {
		return p.list(seriesRoute, "->", func() *routeTree { return p.stage(depth) })
	})
}

func (p *parser) list(kind routeKind, sign string, piece func() *routeTree) *routeTree {
	tree := &routeTree{kind: kind, pieces: []*routeTree{piece()}}
	for p.accept(signToken, sign) {
		tree.pieces = append(tree.pieces, piece())
	}
	return tree
}

func (p *parser) stage(depth int) *routeTree {
	tree := &routeTree{}
	switch open := p.peek(); {
	case p.accept(wordToken, skipWord):
		tree.kind = skipRoute
	case p.accept(wordToken, nothingWord):
	case p.accept(signToken, "("):
		if depth == deepest {
			p.fail(open, "brackets are nested more than %d deep", deepest)
			break
		}
		if tree = p.choice(depth + 1); p.atEnd() {
			p.fail(open, "this bracket is never closed")
		} else if !p.accept(signToken, ")") {
			p.expected(`"->", "+", "|" or ")"`)
		}
	default:
		for more := true; more; more = p.accept(signToken, "+") {
			units := int64(1)
			if p.peek().kind == numberToken {
				units = p.number()
				p.accept(signToken, "*")
			}
			held := amount{p.label("a resource"), units}
			if at, n := p.peek(), p.times(); n > 0 {
				p.fail(at, "units stand before the resource, as in %q", fmt.Sprint(n, " ", held.name.text))
			}
			if tree.holds = append(tree.holds, held); len(tree.holds) > mostHeld {
				p.fail(held.name, "an operation holds at most %d resources", mostHeld)
			}
		}
	}
	return tree
}
