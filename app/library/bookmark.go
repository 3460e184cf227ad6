package library

import "encoding/json"

// The version is in the key, so that releases with different bookmarks leave each other's alone.
const bookmarkKey = "sluice/bookmark/1"

// A Bookmark says what was open.
type Bookmark struct {
	Net ID `json:"net,omitempty"`
	// Example is the file of an untouched example, which has no record.
	Example    string `json:"example,omitempty"`
	Snapshot   ID     `json:"snapshot,omitempty"`
	OnSnapshot bool   `json:"on_snapshot,omitempty"`
}

// Mark notes what is open. A failure loses no work, so it is not reported.
func (l *Library) Mark(b Bookmark) {
	text, _ := json.Marshal(b)
	_ = l.tab.Set(bookmarkKey, string(text))
	_ = l.shared.Set(bookmarkKey, string(text))
}

// Bookmark returns what this tab had open before a reload, or else what any tab had open last.
func (l *Library) Bookmark() (Bookmark, bool) {
	for _, storage := range []Storage{l.tab, l.shared} {
		var b Bookmark
		if text, found := storage.Get(bookmarkKey); found && json.Unmarshal([]byte(text), &b) == nil {
			return b, true
		}
	}
	return Bookmark{}, false
}
