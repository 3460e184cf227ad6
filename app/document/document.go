// Package document holds the open net: its edits, their undo history and the selection.
package document

import (
	"reflect"

	"github.com/sluice-petri/sluice/engine/petri"
)

// undoDepth bounds the memory that history takes.
const undoDepth = 500

// A Meaning stands for a net apart from its drawing. Results found for one
// meaning hold for as long as the document has it.
type Meaning int

// A version is a state of the document. Its net is never changed once it is in the history.
type version struct {
	net     *petri.Net
	meaning Meaning
}

// A Document is a net under edit.
type Document struct {
	// Changed, if set, is called after each edit, undo and redo.
	Changed func()

	now          version
	past, future []version
	lastMeaning  Meaning
	index        petri.Index
	selection    map[petri.ID]bool
}

// New returns a document that takes over net.
func New(net *petri.Net) *Document {
	return &Document{now: version{net: net}, index: net.Index(), selection: map[petri.ID]bool{}}
}

// Net returns the current net, which the caller must not change.
func (d *Document) Net() *petri.Net { return d.now.net }

// Index finds the current net's nodes and arcs.
func (d *Document) Index() petri.Index { return d.index }

// Meaning returns what the current net means.
func (d *Document) Meaning() Meaning { return d.now.meaning }

// Node returns the place or transition with the given id.
func (d *Document) Node(id petri.ID) (petri.Node, bool) {
	if node := d.nodeIn(d.Net(), id); node != nil {
		return *node, true
	}
	return petri.Node{}, false
}

// nodeIn finds a node in a copy of the current net.
func (d *Document) nodeIn(net *petri.Net, id petri.ID) *petri.Node {
	if p, ok := d.index.Places[id]; ok {
		return &net.Places[p].Node
	}
	if t, ok := d.index.Transitions[id]; ok {
		return &net.Transitions[t].Node
	}
	return nil
}

// edit is the path of every change: it lets change work on a copy, and makes that one undo step.
func (d *Document) edit(change func(net *petri.Net)) {
	net := d.Net().Clone()
	change(net)
	d.Replace(net)
}

// Replace makes net the document's, as one undo step. An equal net is no step.
func (d *Document) Replace(net *petri.Net) {
	next := version{net, d.now.meaning}
	if !SameMeaning(net, d.Net()) {
		d.lastMeaning++
		next.meaning = d.lastMeaning
	} else if reflect.DeepEqual(net, d.Net()) {
		return
	}
	d.past, d.future = append(d.past[max(0, len(d.past)+1-undoDepth):], d.now), nil
	d.become(next)
}

// SameMeaning reports whether two nets differ at most in their drawing and their own name.
func SameMeaning(a, b *petri.Net) bool { return reflect.DeepEqual(undrawn(a), undrawn(b)) }

func undrawn(net *petri.Net) *petri.Net {
	net = net.Clone()
	net.Name, net.Notes = "", nil
	for _, node := range net.Nodes() {
		node.At, node.LabelAt = petri.Point{}, petri.Point{}
	}
	for i := range net.Arcs {
		net.Arcs[i].Bends = nil
	}
	return net
}

func (d *Document) become(v version) {
	d.now, d.index = v, v.net.Index()
	for id := range d.selection {
		_, isNote := d.index.Notes[id]
		if _, isArc := d.index.Arcs[id]; !isArc && !isNote && d.nodeIn(v.net, id) == nil {
			delete(d.selection, id)
		}
	}
	if d.Changed != nil {
		d.Changed()
	}
}

// CanUndo reports whether there is an edit to take back.
func (d *Document) CanUndo() bool { return len(d.past) > 0 }

// CanRedo reports whether there is an undone edit to make again.
func (d *Document) CanRedo() bool { return len(d.future) > 0 }

// Undo takes back the last edit.
func (d *Document) Undo() { d.travel(&d.past, &d.future) }

// Redo makes the last undone edit again.
func (d *Document) Redo() { d.travel(&d.future, &d.past) }

func (d *Document) travel(from, to *[]version) {
	if last := len(*from) - 1; last >= 0 {
		next := (*from)[last]
		*from, *to = (*from)[:last], append(*to, d.now)
		d.become(next)
	}
}
