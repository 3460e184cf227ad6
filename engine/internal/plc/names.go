package plc

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"
)

// longestStem leaves room for a prefix and a number in the 32 characters that some controllers allow.
const longestStem = 18

// names holds the stems in use, in lower case since Structured Text ignores case, each with the
// last number that was put after it. A stem always gets a prefix, which keeps it from being a keyword.
type names map[string]int

// add returns a new stem for label: ASCII letters and digits, with single underscores between them.
func (n names) add(label string) string {
	stem := strings.Join(strings.FieldsFunc(label, func(r rune) bool {
		return !('a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' || '0' <= r && r <= '9')
	}), "_")
	stem = cmp.Or(strings.TrimSuffix(stem[:min(len(stem), longestStem)], "_"), "x")
	name, key := stem, strings.ToLower(stem)
	for n[strings.ToLower(name)] > 0 {
		n[key]++
		name = stem + "_" + strconv.Itoa(n[key])
	}
	n[strings.ToLower(name)] = 1
	return name
}

// comment quotes text. It spells out all that could open or close a comment or a pragma, and all but ASCII.
func comment(text string) string {
	var out strings.Builder
	for _, r := range text {
		if r < ' ' || r > '~' || strings.ContainsRune("*{}/@", r) {
			fmt.Fprintf(&out, "[%U]", r)
		} else {
			out.WriteRune(r)
		}
	}
	return "(* " + out.String() + " *)"
}
