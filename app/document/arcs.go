package document

import (
	"math"
	"slices"

	"github.com/sluice-petri/sluice/engine/petri"
)

// Connect draws an arc from one node to another. A second arc between the same pair
// raises the first one's weight, and two nodes of one kind get the other kind between them.
func (d *Document) Connect(from, to petri.ID) {
	source, hasSource := d.Node(from)
	target, hasTarget := d.Node(to)
	if !hasSource || !hasTarget || from == to {
		return
	}
	d.edit(func(net *petri.Net) {
		if d.IsPlace(from) != d.IsPlace(to) {
			d.Select(connect(net, from, to, 1))
			return
		}
		between := d.addOpposite(net, from, source.At.Add(target.At).Scale(0.5))
		connect(net, from, between, 1)
		connect(net, between, to, 1)
		d.Select(between)
	})
}

// Extend adds the node that follows from, joined to it, and selects it.
func (d *Document) Extend(from petri.ID, at petri.Point) {
	if _, ok := d.Node(from); !ok {
		return
	}
	d.edit(func(net *petri.Net) {
		next := d.addOpposite(net, from, at)
		connect(net, from, next, 1)
		d.Select(next)
	})
}

// IsPlace reports whether id is a place's.
func (d *Document) IsPlace(id petri.ID) bool {
	_, ok := d.index.Places[id]
	return ok
}

func (d *Document) addOpposite(net *petri.Net, of petri.ID, at petri.Point) petri.ID {
	if d.IsPlace(of) {
		return addTransition(net, at)
	}
	return addPlace(net, at)
}

// connect adds weight to the flow between a place and a transition, in either direction.
func connect(net *petri.Net, from, to petri.ID, weight int64) petri.ID {
	index := net.Index()
	arc := petri.Arc{Kind: petri.Output, Place: index.Places[to], Transition: index.Transitions[from], Weight: weight}
	if p, fromPlace := index.Places[from]; fromPlace {
		arc.Kind, arc.Place, arc.Transition = petri.Input, p, index.Transitions[to]
	}
	for i, a := range net.Arcs {
		if a.Kind == arc.Kind && a.Place == arc.Place && a.Transition == arc.Transition {
			net.Arcs[i].Weight += min(weight, math.MaxInt64-a.Weight)
			return a.ID
		}
	}
	arc.ID = net.IDSource().Next("a")
	net.Arcs = append(net.Arcs, arc)
	clearLabel(net, &net.Places[arc.Place].Node)
	clearLabel(net, &net.Transitions[arc.Transition].Node)
	return arc.ID
}

// SetWeight sets an arc's weight.
func (d *Document) SetWeight(id petri.ID, weight int64) {
	d.editArc(id, func(a *petri.Arc) { a.Weight = max(1, weight) })
}

// SetKind changes what an arc does. To or from Output, that turns it round.
func (d *Document) SetKind(id petri.ID, kind petri.ArcKind) {
	d.editArc(id, func(a *petri.Arc) {
		if (a.Kind == petri.Output) != (kind == petri.Output) {
			slices.Reverse(a.Bends)
		}
		a.Kind, a.Weight = kind, max(1, a.Weight)
		if kind == petri.Reset {
			a.Weight = 1
		}
	})
}

func (d *Document) editArc(id petri.ID, change func(*petri.Arc)) {
	if i, ok := d.index.Arcs[id]; ok {
		d.edit(func(net *petri.Net) { change(&net.Arcs[i]) })
	}
}
