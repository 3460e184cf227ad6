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

// Only returns what is selected if that is one thing, and otherwise the empty id.
func (d *Document) Only() petri.ID {
	if len(d.selection) == 1 {
		return d.Selection()[0]
	}
	return ""
}

// Items lists all that can be selected: the nodes, the notes and the arcs.
func (d *Document) Items() []petri.ID {
	var ids []petri.ID
	for _, node := range d.Net().Nodes() {
		ids = append(ids, node.ID)
	}
	for _, note := range d.Net().Notes {
		ids = append(ids, note.ID)
	}
	for _, a := range d.Net().Arcs {
		ids = append(ids, a.ID)
	}
	return ids
}

// SelectAll selects everything.
func (d *Document) SelectAll() { d.Select(d.Items()...) }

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
