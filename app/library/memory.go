package library

import (
	"maps"
	"slices"
)

// A Memory is a Storage outside the browser, for tests. Its zero value is empty.
type Memory struct {
	// Refusal, if set, is what Set fails with.
	Refusal error
	texts   map[string]string
}

// Keys returns the keys in order.
func (m *Memory) Keys() []string { return slices.Sorted(maps.Keys(m.texts)) }

// Get returns the text under key.
func (m *Memory) Get(key string) (string, bool) {
	text, found := m.texts[key]
	return text, found
}

// Set stores text under key.
func (m *Memory) Set(key, text string) error {
	if m.texts == nil {
		m.texts = map[string]string{}
	}
	if m.Refusal == nil {
		m.texts[key] = text
	}
	return m.Refusal
}

// Remove forgets key.
func (m *Memory) Remove(key string) { delete(m.texts, key) }
