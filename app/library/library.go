// Package library keeps the user's nets and snapshots in a browser's storage, which
// several tabs and several releases of Sluice may share.
package library

import (
	"cmp"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"time"
)

// A Storage holds texts under keys. A Set that fails leaves the old text.
type Storage interface {
	Keys() []string
	Get(key string) (text string, found bool)
	Set(key, text string) error
	Remove(key string)
}

// The ways in which a Storage fails.
var (
	ErrFull      = errors.New("this browser's storage is full")
	ErrForbidden = errors.New("this browser does not let Sluice store anything")
)

var errGone = errors.New("it is no longer in this browser")

// A Library is one tab's view of the stored work.
type Library struct{ shared, tab Storage }

// New returns the library in shared. What only this tab should remember goes in tab.
func New(shared, tab Storage) *Library { return &Library{shared, tab} }

func newID() string { return fmt.Sprintf("%016x", rand.Uint64()) }

// List returns every record, the latest first, those that cannot be opened too.
func (l *Library) List() []Record {
	var records []Record
	for _, key := range l.shared.Keys() {
		if id, ours := strings.CutPrefix(key, recordPrefix); ours {
			if record, found := l.Get(ID(id)); found {
				records = append(records, record)
			}
		}
	}
	slices.SortFunc(records, func(a, b Record) int { return cmp.Or(b.Saved.Compare(a.Saved), cmp.Compare(a.ID, b.ID)) })
	return records
}

// Get returns a record as it is stored now.
func (l *Library) Get(id ID) (Record, bool) {
	text, found := l.shared.Get(id.key())
	if !found {
		return Record{}, false
	}
	return decode(id, text), true
}

// put stores r as a new revision.
func (l *Library) put(r Record) (Record, error) {
	r.Saved, r.stamp = time.Now(), newID()
	return r, l.shared.Set(r.ID.key(), r.encode())
}

// usable returns a record that this release may change.
func (l *Library) usable(id ID) (Record, error) {
	record, found := l.Get(id)
	if !found {
		return record, errGone
	}
	return record, record.Fault
}

// Rename changes a record's name.
func (l *Library) Rename(id ID, name string) error {
	record, err := l.usable(id)
	if err == nil {
		record.Name, record.base = name, record.stamp
		_, err = l.put(record)
	}
	return err
}

// Duplicate stores a copy of a record.
func (l *Library) Duplicate(id ID) error {
	record, err := l.usable(id)
	if err == nil {
		_, err = l.put(Record{ID: ID(newID()), Kind: record.Kind, Name: CopyName(record.Name), Body: record.Body})
	}
	return err
}

// Delete removes a record and returns it, for Restore. It refuses one from a later release.
func (l *Library) Delete(id ID) (Record, error) {
	record, err := l.usable(id)
	if err != nil && !errors.Is(err, ErrDamaged) {
		return record, err
	}
	l.shared.Remove(id.key())
	return record, nil
}

// Restore puts back a deleted record: beside its successor, if another tab has saved one since.
func (l *Library) Restore(deleted Record) error {
	if _, taken := l.Get(deleted.ID); taken {
		deleted.ID = ID(newID())
	}
	return l.shared.Set(deleted.ID.key(), deleted.text)
}
