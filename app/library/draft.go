package library

// A Draft ties what is open in this tab to its record, and never writes over a revision that it has not seen.
type Draft struct {
	library *Library
	// last is the revision that this tab read or wrote last. It has no ID before the first save.
	last  Record
	wrote bool
}

// NewDraft returns a draft that is stored from its first Save on.
func (l *Library) NewDraft(kind Kind) *Draft { return &Draft{library: l, last: Record{Kind: kind}} }

// Resume returns a draft that goes on from a record.
func (l *Library) Resume(record Record) *Draft { return &Draft{library: l, last: record} }

// ID returns the id of the draft's record, which is empty before the first save.
func (d *Draft) ID() ID { return d.last.ID }

// Save stores a revision. If another tab has changed the record, that stays as it is, and
// the draft moves to a new one under CopyName(name).
func (d *Draft) Save(name, body string) (copied bool, err error) {
	next := Record{ID: d.last.ID, Kind: d.last.Kind, Name: name, Body: body, base: d.last.stamp}
	if d.wrote {
		next.base = d.last.base
	}
	_, news := d.Look()
	if copied = news == Ahead || news == Diverged; copied {
		next.Name = CopyName(name)
	}
	if copied || next.ID == "" {
		next.ID, next.base = ID(newID()), ""
	}
	if next, err = d.library.put(next); err != nil {
		return false, err
	}
	d.last, d.wrote = next, true
	return copied, nil
}

// News is what has become of a draft's record.
type News int

// The news.
const (
	Unchanged News = iota
	Deleted
	// Ahead is a revision that can be followed without loss.
	Ahead
	// Diverged is one that cannot be opened, or was made without this tab's last edit.
	// Storage has no lock, so two tabs can both pass the check in Save.
	Diverged
)

// Look compares the draft with what is stored now.
func (d *Draft) Look() (Record, News) {
	if d.last.ID == "" {
		return Record{}, Unchanged
	}
	stored, found := d.library.Get(d.last.ID)
	switch {
	case !found:
		return stored, Deleted
	case stored.stamp == d.last.stamp:
		return stored, Unchanged
	case stored.Fault != nil || d.wrote && stored.base != d.last.stamp:
		return stored, Diverged
	}
	return stored, Ahead
}
