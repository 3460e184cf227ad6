package document

import (
	"errors"
	"slices"

	"github.com/sluice-petri/sluice/engine/petri"
)

var errNoOperation = errors.New("a use joins an operation, which is an empty place with arcs in and out, to another place, the resource")

// Use makes an operation hold one more unit of a resource. The two places may come in either order.
func (d *Document) Use(one, other petri.ID) error {
	operation, resource, ok := d.OperationAndResource(one, other)
	if !ok {
		return errNoOperation
	}
	d.edit(func(net *petri.Net) { d.use(net, operation, resource) })
	return nil
}

// UseNew adds a resource for an operation to hold.
func (d *Document) UseNew(operation petri.ID, at petri.Point) error {
	if !d.canOperate(operation) {
		return errNoOperation
	}
	d.edit(func(net *petri.Net) {
		addPlace(net, at)
		d.use(net, d.index.Places[operation], petri.PlaceIndex(len(net.Places)-1))
	})
	return nil
}

// use has each transition into the operation take a unit, and each out of it give the unit back.
func (d *Document) use(net *petri.Net, operation, resource petri.PlaceIndex) {
	for _, a := range d.Net().Arcs {
		switch {
		case a.Place != operation:
		case a.Kind == petri.Output:
			shiftFlow(net, resource, a.Transition, petri.Input, a.Weight)
		case a.Kind == petri.Input:
			shiftFlow(net, resource, a.Transition, petri.Output, a.Weight)
		}
	}
	net.Places[resource].Tokens = max(1, net.Places[resource].Tokens)
	d.Select(net.Places[resource].ID)
}

// OperationAndResource tells which of two places can be the operation, trying the first one first.
func (d *Document) OperationAndResource(one, other petri.ID) (operation, resource petri.PlaceIndex, ok bool) {
	if !d.canOperate(one) {
		one, other = other, one
	}
	return d.index.Places[one], d.index.Places[other], d.canOperate(one) && d.IsPlace(other) && one != other
}

func (d *Document) canOperate(id petri.ID) bool {
	p, isPlace := d.index.Places[id]
	has := func(kind petri.ArcKind) bool {
		return slices.ContainsFunc(d.Net().Arcs, func(a petri.Arc) bool { return a.Place == p && a.Kind == kind })
	}
	return isPlace && d.Net().Places[p].Tokens == 0 && has(petri.Input) && has(petri.Output)
}

// shiftFlow adds weight in one direction. It cancels an opposite arc first, so that a part
// which holds a resource in two operations running keeps it between them.
func shiftFlow(net *petri.Net, p petri.PlaceIndex, t petri.TransitionIndex, kind petri.ArcKind, weight int64) {
	from, to, opposite := net.Places[p].ID, net.Transitions[t].ID, petri.Output
	if kind == petri.Output {
		from, to, opposite = to, from, petri.Input
	}
	if i := slices.IndexFunc(net.Arcs, func(a petri.Arc) bool { return a.Place == p && a.Transition == t && a.Kind == opposite }); i >= 0 {
		cancelled := min(weight, net.Arcs[i].Weight)
		weight -= cancelled
		if net.Arcs[i].Weight -= cancelled; net.Arcs[i].Weight == 0 {
			net.Arcs = slices.Delete(net.Arcs, i, i+1)
		}
	}
	if weight > 0 {
		connect(net, from, to, weight)
	}
}
