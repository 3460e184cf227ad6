package format

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/sluice-petri/sluice/engine/petri"
)

// printable replaces the characters that XML cannot hold, even when escaped.
func printable(s string) string {
	return strings.Map(func(r rune) rune {
		if r < ' ' && r != '\t' && r != '\n' && r != '\r' || r == 0xFFFE || r == 0xFFFF {
			return utf8.RuneError
		}
		return r
	}, s)
}

var xmlEscapes = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&quot;", "\t", "&#9;", "\n", "&#10;", "\r", "&#13;")

// escape makes s safe as XML text or as an attribute in double quotes.
func escape(s string) string { return xmlEscapes.Replace(printable(s)) }

func textWarnings(net *petri.Net) []string {
	changed := func(node *petri.Node) bool { return printable(node.Label()) != node.Label() }
	if printable(net.Name) != net.Name || slices.ContainsFunc(net.Nodes(), changed) {
		return []string{"control characters in names were replaced with U+FFFD"}
	}
	return nil
}

// quote shows a piece of a file in a message, cut short if it is long.
func quote(s string) string {
	const longest = 60
	if len(s) > longest {
		s = strings.ToValidUTF8(s[:longest], "") + "…"
	}
	return strconv.Quote(s)
}

// markup builds XML from pieces that are already escaped.
type markup []byte

func (m *markup) add(pieces ...string) {
	for _, piece := range pieces {
		*m = append(*m, piece...)
	}
}

func integer(n int64) string { return strconv.FormatInt(n, 10) }
