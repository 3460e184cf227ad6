// Package markup keeps users' text as text in the files that Sluice writes, and in its messages.
package markup

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/sluice-petri/sluice/engine/internal/wording"
)

// Printable replaces the characters that XML cannot hold, even when escaped.
func Printable(s string) string {
	return strings.Map(func(r rune) rune {
		if r < ' ' && r != '\t' && r != '\n' && r != '\r' || r == 0xFFFE || r == 0xFFFF {
			return utf8.RuneError
		}
		return r
	}, s)
}

var xmlEscapes = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&quot;", "\t", "&#9;", "\n", "&#10;", "\r", "&#13;")

// XML makes s safe as XML text or as an attribute in double quotes.
func XML(s string) string { return xmlEscapes.Replace(Printable(s)) }

// Quote shows a piece of a file in a message, cut short if it is long.
func Quote(s string) string { return strconv.Quote(wording.Brief(s)) }

// A Buffer builds a file from pieces that are already escaped.
type Buffer []byte

// Add appends the pieces.
func (b *Buffer) Add(pieces ...string) {
	for _, piece := range pieces {
		*b = append(*b, piece...)
	}
}

// Integer writes n in decimal.
func Integer(n int64) string { return strconv.FormatInt(n, 10) }

// FaultAt returns an error that the caller completes with the file's name.
func FaultAt(line int, format string, args ...any) error {
	return fmt.Errorf("%d: %s", line, fmt.Sprintf(format, args...))
}
