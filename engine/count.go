package engine

import (
	"encoding/json"
	"strconv"

	"github.com/sluice-petri/sluice/engine/internal/wording"
)

// A Count is a number in decimal, since markings, edges and the weights of semiflows
// outgrow every fixed size. It is empty, and null in JSON, when the number is infinite
// or not known.
type Count string

// countIf returns n, or the empty count when n is not known.
func countIf(n int64, known bool) Count {
	if !known {
		return ""
	}
	return Count(strconv.FormatInt(n, 10))
}

// MarshalJSON writes a string, or null for the empty count.
func (c Count) MarshalJSON() ([]byte, error) {
	if c == "" {
		return []byte("null"), nil
	}
	return json.Marshal(string(c))
}

// Grouped writes c for people, as in "26,750", or "unknown".
func (c Count) Grouped() string {
	if c == "" {
		return "unknown"
	}
	return wording.Grouped(string(c))
}

// Of writes c with a noun that takes a plain s, as in "1 step" or "26,750 markings".
func (c Count) Of(noun string) string { return wording.Amount(c.Grouped(), noun) }
