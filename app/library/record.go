package library

import (
	"cmp"
	"encoding/json"
	"errors"
	"strings"
	"time"
)

const (
	recordPrefix  = "sluice/record/"
	recordVersion = 1
)

// Why a record cannot be opened.
var (
	ErrLater   = errors.New("it was saved by a later version of Sluice; reload to update")
	ErrDamaged = errors.New("it is damaged")
)

// An ID names a record for life.
type ID string

func (id ID) key() string { return recordPrefix + string(id) }

// A Kind says what a record's body is.
type Kind string

// The kinds.
const (
	Net      Kind = "net"      // PNML
	Snapshot Kind = "snapshot" // an allocation snapshot's JSON
)

// A Record is one stored piece of work.
type Record struct {
	ID   ID
	Kind Kind
	// Name overrides the one in Body, so that renaming need not read it.
	Name  string
	Saved time.Time
	Body  string
	// Fault is ErrLater or ErrDamaged if the record cannot be opened. Body is then all that is stored.
	Fault error

	// stamp is new in each revision. base is the stamp from which the tab that wrote this one took over.
	stamp, base string
	// text is the record as it was read.
	text string
}

// Title returns a name that is never empty.
func (r Record) Title() string { return cmp.Or(r.Name, "Untitled") }

// CopyName names the copy of something.
func CopyName(name string) string { return Record{Name: name}.Title() + " (copy)" }

// A header is a record's first line. Header and body share a key, so that no crash can part them.
type header struct {
	Version int    `json:"v"`
	Kind    Kind   `json:"kind"`
	Name    string `json:"name"`
	Saved   int64  `json:"saved"`
	Stamp   string `json:"stamp"`
	Base    string `json:"base,omitempty"`
}

func (r Record) encode() string {
	line, _ := json.Marshal(header{recordVersion, r.Kind, r.Name, r.Saved.UnixMilli(), r.stamp, r.base}) // strings and numbers cannot fail
	return string(line) + "\n" + r.Body
}

func decode(id ID, text string) Record {
	line, body, _ := strings.Cut(text, "\n")
	var h header
	// A later version may give a field another type. The other fields are still read.
	err := json.Unmarshal([]byte(line), &h)
	r := Record{ID: id, Name: h.Name, Saved: time.UnixMilli(h.Saved), Body: text, text: text}
	switch {
	case h.Version > recordVersion:
		r.Fault = ErrLater
	case err != nil || h.Version < 1 || h.Stamp == "":
		r.Fault = ErrDamaged
	case h.Kind != Net && h.Kind != Snapshot:
		r.Fault = ErrLater
	default:
		r.Kind, r.Body, r.stamp, r.base = h.Kind, body, h.Stamp, h.Base
	}
	return r
}
