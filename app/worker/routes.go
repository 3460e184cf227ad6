package worker

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/sluice-petri/sluice/app/work"
	"github.com/sluice-petri/sluice/engine/cell"
	"github.com/sluice-petri/sluice/engine/layout"
	"github.com/sluice-petri/sluice/engine/petri"
)

// routesOf leaves out the net's name, and its notes, which stay whatever is typed.
func routesOf(net *petri.Net) (work.Routes, error) {
	unnamed := *net
	unnamed.Name, unnamed.Notes = "", nil
	text, leftOut, err := cell.WriteRoutes(&unnamed)
	return work.Routes{Text: text, LeftOut: leftOut}, err
}

func (r run) writeRoutes() (work.Reply, error) {
	routes, err := routesOf(r.Net)
	return work.Reply{Routes: &routes}, err
}

// readRoutes returns the net that the text describes, with as much of the open one as still fits.
func (r run) readRoutes(ctx context.Context) (work.Reply, error) {
	net, err := cell.ReadRoutes(string(r.File.Data))
	if faults := (cell.Faults{}); errors.As(err, &faults) {
		return work.Reply{Routes: &work.Routes{Faults: faults}}, nil
	}
	name := cmp.Or(net.Name, r.Net.Name)
	before, _ := routesOf(r.Net)
	if now, err := routesOf(net); err == nil && now.Text == before.Text {
		net = r.Net.Clone() // only comments or spaces have changed
	} else if !carryOver(net, r.Net) {
		if err := layout.Arrange(ctx, net); err != nil {
			return work.Reply{}, err
		}
	}
	net.ID, net.Name = r.Net.ID, name
	after, _ := routesOf(net)
	return work.Reply{Net: net, Routes: &work.Routes{LeftOut: after.LeftOut}}, nil
}

// carryOver gives net what old says of the nodes that they share. If the two differ
// only in their numbers, that includes the drawing, and the result is true.
func carryOver(net, old *petri.Net) (drawn bool) {
	old = old.Plant()
	net.Notes = old.Notes
	was, is := old.Index(), net.Index()
	for i, t := range net.Transitions {
		if j, ok := was.Transitions[t.ID]; ok {
			net.Transitions[i].Uncontrollable = old.Transitions[j].Uncontrollable
		}
	}
	for _, limit := range old.Limits {
		if !slices.ContainsFunc(limit.Terms, func(t petri.Term) bool { _, kept := is.Places[t.Place]; return !kept }) {
			net.AddLimits(limit)
		}
	}
	nodes, oldNodes := net.Nodes(), old.Nodes()
	sameNode := func(a, b *petri.Node) bool { return a.ID == b.ID }
	sameArc := func(a, b petri.Arc) bool {
		return a.Kind == b.Kind && a.Place == b.Place && a.Transition == b.Transition
	}
	if !slices.EqualFunc(nodes, oldNodes, sameNode) || !slices.EqualFunc(net.Arcs, old.Arcs, sameArc) {
		return false
	}
	for i, node := range nodes {
		node.At, node.LabelAt = oldNodes[i].At, oldNodes[i].LabelAt
	}
	for i := range net.Arcs {
		net.Arcs[i].Bends = old.Arcs[i].Bends
	}
	return true
}
