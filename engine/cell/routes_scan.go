package cell

import (
	"strings"
	"unicode"
)

type tokenKind int

const (
	endToken     tokenKind = iota
	keywordToken           // the first word of a statement
	wordToken
	quotedToken
	numberToken
	signToken
	unclosedToken // a quoted name that runs to the end of its line
)

type token struct {
	kind                 tokenKind
	text                 string
	line, column, length int
}

// keywords start a statement when they start a line, in any case.
var keywords = map[string]string{"version": "version", "cell": "cell", "resources": "resources", "resource": "resources", "part": "part"}

// signs maps what word processors and East Asian keyboards type to the plain sign.
var signs = map[rune]string{'→': "->", '×': "*", '，': ",", '、': ",", '：': ":", '（': "(", '）': ")", '｜': "|", '＋': "+"}

func isDigit(r rune) bool    { return '0' <= r && r <= '9' }
func startsWord(r rune) bool { return unicode.IsLetter(r) || r == '_' }
func inWord(r rune) bool     { return startsWord(r) || unicode.IsDigit(r) || unicode.IsMark(r) }

func scan(text string) (tokens []token) {
	number := 0
	for line := range strings.Lines(text) {
		number++
		runes, first := []rune(strings.TrimRight(line, "\r\n")), true
		for i := 0; i < len(runes) && runes[i] != '#'; {
			if unicode.IsSpace(runes[i]) {
				i++
				continue
			}
			t := scanToken(runes[i:])
			if t.kind == wordToken && first && keywords[strings.ToLower(t.text)] != "" {
				t.kind = keywordToken
			}
			t.line, t.column = number, i+1
			tokens, i, first = append(tokens, t), i+t.length, false
		}
	}
	return append(tokens, token{line: max(1, number), column: 1})
}

func scanToken(runes []rune) token {
	n, r := 1, runes[0]
	followedBy := func(is func(rune) bool) bool { return n+1 < len(runes) && is(runes[n+1]) }
	switch {
	case isDigit(r):
		// A fraction stays in one piece, to be refused as one.
		for n < len(runes) && (isDigit(runes[n]) || runes[n] == '.' && followedBy(isDigit)) {
			n++
		}
		return token{kind: numberToken, text: string(runes[:n]), length: n}
	case startsWord(r):
		for n < len(runes) && (inWord(runes[n]) || (runes[n] == '-' || runes[n] == '.') && followedBy(inWord)) {
			n++
		}
		return token{kind: wordToken, text: string(runes[:n]), length: n}
	case r == '"' || r == '“':
		var name []rune
		for ; n < len(runes); n++ {
			if runes[n] == '"' || r == '“' && runes[n] == '”' {
				return token{kind: quotedToken, text: string(name), length: n + 1}
			}
			if runes[n] == '\\' && followedBy(func(r rune) bool { return r == '"' || r == '\\' }) {
				n++
			}
			name = append(name, runes[n])
		}
		return token{kind: unclosedToken, length: n}
	case r == '-' && len(runes) > 1 && runes[1] == '>':
		return token{kind: signToken, text: "->", length: 2}
	case signs[r] != "":
		return token{kind: signToken, text: signs[r], length: 1}
	}
	return token{kind: signToken, text: string(r), length: 1}
}

// LooksLikeRoutes reports whether text, past its comments, starts as routes do.
func LooksLikeRoutes(text string) bool {
	const enough = 200
	for line := range strings.Lines(text) {
		if line = strings.TrimSpace(line); line != "" && line[0] != '#' {
			return scan(line[:min(len(line), enough)])[0].kind == keywordToken
		}
	}
	return false
}
