package document

import (
	"slices"

	"github.com/sluice-petri/sluice/engine/petri"
)

// AddPlace adds an empty place and selects it.
func (d *Document) AddPlace(at petri.Point) {
	d.edit(func(net *petri.Net) { d.Select(addPlace(net, at)) })
}

// AddTransition adds a transition and selects it.
func (d *Document) AddTransition(at petri.Point) {
	d.edit(func(net *petri.Net) { d.Select(addTransition(net, at)) })
}

func addPlace(net *petri.Net, at petri.Point) petri.ID {
	id := net.IDSource().Next("p")
	net.Places = append(net.Places, petri.Place{Node: petri.Node{ID: id, At: at}})
	return id
}

func addTransition(net *petri.Net, at petri.Point) petri.ID {
	id := net.IDSource().Next("t")
	net.Transitions = append(net.Transitions, petri.Transition{Node: petri.Node{ID: id, At: at}})
	return id
}

// Rename gives a node the name that people see. Its id stays.
func (d *Document) Rename(id petri.ID, name string) {
	d.edit(func(net *petri.Net) {
		if node := d.nodeIn(net, id); node != nil && node.Label() != name {
			rename(node, name)
		}
	})
}

// RenameNet names the whole net.
func (d *Document) RenameNet(name string) {
	d.edit(func(net *petri.Net) { net.Name = name })
}

// SetTokens sets a place's initial tokens.
func (d *Document) SetTokens(id petri.ID, tokens int64) {
	d.editPlace(id, func(p *petri.Place) { p.Tokens = max(0, tokens) })
}

// Pin fixes a place's role; the empty role has it inferred again.
func (d *Document) Pin(id petri.ID, role petri.Role) {
	d.editPlace(id, func(p *petri.Place) { p.Pinned = role })
}

func (d *Document) editPlace(id petri.ID, change func(*petri.Place)) {
	if p, ok := d.index.Places[id]; ok {
		d.edit(func(net *petri.Net) { change(&net.Places[p]) })
	}
}

// DeleteSelection removes the selected nodes and arcs.
func (d *Document) DeleteSelection() { d.Replace(d.Net().Without(d.Selected)) }

// MoveSelection shifts the selected nodes and notes, and the bends of the arcs between them.
func (d *Document) MoveSelection(by petri.Point) {
	d.edit(func(net *petri.Net) {
		for _, node := range net.Nodes() {
			if d.Selected(node.ID) {
				node.At = node.At.Add(by)
			}
		}
		for i, note := range net.Notes {
			if d.Selected(note.ID) {
				net.Notes[i].At = note.At.Add(by)
			}
		}
		for i, a := range net.Arcs {
			if source, target := net.Ends(a); d.Selected(source.ID) && d.Selected(target.ID) {
				net.Arcs[i].Bends = Shifted(a.Bends, by)
			}
		}
	})
}

// Shifted returns a copy of points, moved.
func Shifted(points []petri.Point, by petri.Point) []petri.Point {
	points = slices.Clone(points)
	for i := range points {
		points[i] = points[i].Add(by)
	}
	return points
}
