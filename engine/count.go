package engine

import (
	"encoding/json"
	"strings"
)

// A Count is a number of markings or edges in decimal, since those outgrow every
// fixed size. It is empty, and null in JSON, when the number is infinite or not known.
type Count string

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
	var grouped strings.Builder
	for i, digit := range c {
		if i > 0 && (len(c)-i)%3 == 0 {
			grouped.WriteByte(',')
		}
		grouped.WriteRune(digit)
	}
	return grouped.String()
}
