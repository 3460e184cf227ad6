package petri

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A symbolKind sorts the symbols of a condition.
type symbolKind int

const (
	endSymbol symbolKind = iota
	numberSymbol
	nameSymbol
	idSymbol
	plusSymbol
	minusSymbol
	timesSymbol
	relationSymbol
	separatorSymbol
)

// A symbol is a number, a name or a sign. A relation's text is one of <, ≤, =, ≥ and >.
type symbol struct {
	kind symbolKind
	text string
	// start and end are offsets in bytes.
	start, end int
}

// signs lists the longer spellings first.
var signs = []struct {
	spelling string
	kind     symbolKind
	text     string
}{
	{"<=", relationSymbol, "≤"}, {">=", relationSymbol, "≥"}, {"==", relationSymbol, "="},
	{"≤", relationSymbol, "≤"}, {"≥", relationSymbol, "≥"},
	{"<", relationSymbol, "<"}, {">", relationSymbol, ">"}, {"=", relationSymbol, "="},
	{"+", plusSymbol, ""}, {"-", minusSymbol, ""}, {"−", minusSymbol, ""},
	{"*", timesSymbol, ""}, {"×", timesSymbol, ""}, {"·", timesSymbol, ""},
	{",", separatorSymbol, ""}, {";", separatorSymbol, ""}, {"&&", separatorSymbol, ""},
}

var closingQuotes = map[rune]rune{'"': '"', '\'': '\'', '“': '”'}

func isDigit(r rune) bool    { return '0' <= r && r <= '9' }
func startsWord(r rune) bool { return unicode.IsLetter(r) || r == '_' }
func inWord(r rune) bool {
	return startsWord(r) || unicode.IsNumber(r) || unicode.IsMark(r) || r == '.' || r == '\''
}

// prefix returns the start of text in which every character passes the test.
func prefix(text string, test func(rune) bool) string {
	return text[:len(text)-len(strings.TrimLeftFunc(text, test))]
}

var nameEscapes = strings.NewReplacer(`\`, `\\`, `"`, `\"`)

// quoteName puts a name in quotes, unless it reads as one word without them.
func quoteName(name string) string {
	first, _ := utf8.DecodeRuneInString(name)
	if startsWord(first) && prefix(name, inWord) == name && !strings.EqualFold(name, "and") {
		return name
	}
	return `"` + nameEscapes.Replace(name) + `"`
}

// A scanner steps through the symbols of a text.
type scanner struct {
	text string
	now  symbol
}

func (s *scanner) faultAt(offset int, format string, args ...any) error {
	return fmt.Errorf("column %d: %s", utf8.RuneCountInString(s.text[:offset])+1, fmt.Sprintf(format, args...))
}

// expected is the error for a symbol that is out of place.
func (s *scanner) expected(what string) error {
	if s.now.kind == endSymbol {
		return s.faultAt(s.now.start, "expected %s, but the text ends", what)
	}
	return s.faultAt(s.now.start, "expected %s, but found %q", what, s.text[s.now.start:s.now.end])
}

func (s *scanner) advance() error {
	start := s.now.end + len(prefix(s.text[s.now.end:], unicode.IsSpace))
	rest := s.text[start:]
	found := func(kind symbolKind, text string, length int) error {
		s.now = symbol{kind, text, start, start + length}
		return nil
	}
	for _, sign := range signs {
		if strings.HasPrefix(rest, sign.spelling) {
			return found(sign.kind, sign.text, len(sign.spelling))
		}
	}
	switch first, _ := utf8.DecodeRuneInString(rest); {
	case rest == "":
		return found(endSymbol, "", 0)
	case isDigit(first):
		digits := prefix(rest, isDigit)
		if strings.HasPrefix(rest[len(digits):], ".") {
			return s.faultAt(start, "numbers must be whole; multiply both sides")
		}
		return found(numberSymbol, digits, len(digits))
	case first == '#':
		id, length, err := s.name(start + 1)
		if err == nil && length == 0 {
			err = s.faultAt(start, "expected an id after #")
		}
		if err != nil {
			return err
		}
		return found(idSymbol, id, 1+length)
	case startsWord(first) || closingQuotes[first] != 0:
		name, length, err := s.name(start)
		if err != nil {
			return err
		}
		if strings.EqualFold(rest[:length], "and") {
			return found(separatorSymbol, "", length)
		}
		return found(nameSymbol, name, length)
	default:
		return s.faultAt(start, "%q has no meaning here; if it is part of a name, put the name in quotes", string(first))
	}
}

// name reads a word, or a text in quotes in which a backslash takes the next character as it is.
func (s *scanner) name(start int) (name string, length int, err error) {
	rest := s.text[start:]
	opening, at := utf8.DecodeRuneInString(rest)
	closing, quoted := closingQuotes[opening]
	if !quoted {
		word := prefix(rest, inWord)
		return word, len(word), nil
	}
	var text strings.Builder
	for escaped := false; at < len(rest); {
		r, size := utf8.DecodeRuneInString(rest[at:])
		at += size
		if r == closing && !escaped {
			return text.String(), at, nil
		}
		if escaped = r == '\\' && !escaped; !escaped {
			text.WriteString(rest[at-size : at])
		}
	}
	return "", 0, s.faultAt(start, "this quote is never closed")
}
