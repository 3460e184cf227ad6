package document

import (
	"maps"
	"slices"

	"github.com/sluice-petri/sluice/engine/petri"
)

// Selected reports whether the node or arc is selected.
func (d *Document) Selected(id petri.ID) bool { return d.selection[id] }

// Selection returns the selected ids, sorted.
func (d *Document) Selection() []petri.ID { return slices.Sorted(maps.Keys(d.selection)) }

// Select selects just the given nodes and arcs.
func (d *Document) Select(ids ...petri.ID) {
	clear(d.selection)
	for _, id := range ids {
		d.selection[id] = true
	}
}

// Toggle adds id to the selection or takes it out.
func (d *Document) Toggle(id petri.ID) {
	if d.selection[id] {
		delete(d.selection, id)
	} else {
		d.selection[id] = true
	}
}
