package document

import "github.com/sluice-petri/sluice/engine/petri"

// AddNote adds a note and selects it.
func (d *Document) AddNote(at petri.Point) petri.ID {
	id := d.Net().IDSource().Next("note")
	d.Select(id)
	d.edit(func(net *petri.Net) { net.Notes = append(net.Notes, petri.Note{ID: id, Text: "Note", At: at}) })
	return id
}

// SetNote changes a note's text. A note without any is removed.
func (d *Document) SetNote(id petri.ID, text string) {
	switch i, ok := d.index.Notes[id]; {
	case !ok:
	case text == "":
		d.Replace(d.Net().Without(func(other petri.ID) bool { return other == id }))
	default:
		d.edit(func(net *petri.Net) { net.Notes[i].Text = text })
	}
}
