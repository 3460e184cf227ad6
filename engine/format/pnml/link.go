package pnml

import (
	"math"

	"github.com/sluice-petri/sluice/engine/internal/markup"
	"github.com/sluice-petri/sluice/engine/petri"
)

// A fileNode is a place, a transition or a reference to one, as the file gives it.
type fileNode struct {
	id, ref             petri.ID
	line, page, index   int
	isPlace, positioned bool
	resolved            *fileNode
}

// A fileArc is an arc whose ends are still ids.
type fileArc struct {
	id, source, target petri.ID
	line               int
	kind               arcType
	weight             int64
	bends              []petri.Point
}

// link resolves the references, and joins the arcs to their nodes.
func (r *pnmlReader) link() error {
	for _, node := range r.order {
		if err := r.resolve(node); err != nil {
			return err
		}
	}
	type parallel struct {
		kind       petri.ArcKind
		place      petri.PlaceIndex
		transition petri.TransitionIndex
	}
	totals := make(map[parallel]int64, len(r.arcs))
	for _, written := range r.arcs {
		arcs, err := r.join(written)
		if err != nil {
			return err
		}
		for _, a := range arcs {
			if key := (parallel{a.Kind, a.Place, a.Transition}); a.Kind == petri.Input || a.Kind == petri.Output {
				if totals[key] > math.MaxInt64-a.Weight {
					return markup.FaultAt(written.line, "the weights of %s and the arcs beside it add up to more than 64 bits hold", named("arc", a.ID))
				}
				totals[key] += a.Weight
			}
		}
		r.net.Arcs = append(r.net.Arcs, arcs...)
	}
	nameArcs(&r.net)
	return nil
}

// resolve follows a chain of references once, and records its end all along it.
func (r *pnmlReader) resolve(start *fileNode) error {
	var chain []*fileNode
	node := start
	for node.resolved == nil && node.ref != "" {
		next := r.nodes[node.ref]
		switch {
		case next == nil:
			return markup.FaultAt(node.line, "%s refers to %s, which is not in the net", named("reference", node.id), markup.Quote(string(node.ref)))
		case next.isPlace != node.isPlace:
			return markup.FaultAt(node.line, "%s refers to %s, which is the other kind of node", named("reference", node.id), markup.Quote(string(node.ref)))
		case len(chain) > len(r.order):
			return markup.FaultAt(start.line, "%s leads into a circle of references", named("reference", start.id))
		}
		chain, node = append(chain, node), next
	}
	if node.resolved == nil {
		node.resolved = node
	}
	for _, link := range chain {
		link.resolved = node.resolved
	}
	return nil
}

// join returns the arcs that a stands for: two for a read arc, and otherwise one.
func (r *pnmlReader) join(a fileArc) ([]petri.Arc, error) {
	source, target := r.nodes[a.source], r.nodes[a.target]
	switch {
	case source == nil:
		return nil, markup.FaultAt(a.line, "%s starts at %s, which is not in the net", named("arc", a.id), markup.Quote(string(a.source)))
	case target == nil:
		return nil, markup.FaultAt(a.line, "%s ends at %s, which is not in the net", named("arc", a.id), markup.Quote(string(a.target)))
	case source.isPlace == target.isPlace:
		both := "transitions"
		if source.isPlace {
			both = "places"
		}
		return nil, markup.FaultAt(a.line, "%s joins two %s, %s and %s; an arc joins a place and a transition",
			named("arc", a.id), both, markup.Quote(string(a.source)), markup.Quote(string(a.target)))
	}
	place, transition := source.resolved, target.resolved
	arc := petri.Arc{ID: a.id, Kind: petri.Input, Weight: a.weight}
	if !source.isPlace {
		place, transition, arc.Kind = transition, place, petri.Output
	}
	arc.Place, arc.Transition = petri.PlaceIndex(place.index), petri.TransitionIndex(transition.index)
	if source.ref == "" && target.ref == "" && source.page == target.page {
		arc.Bends = a.bends // otherwise they lead to a spot that is no longer drawn
	}
	if a.kind == normalArc {
		return []petri.Arc{arc}, nil
	}
	if arc.Kind == petri.Output { // Yasper draws these from the transition
		arc.Bends = reversed(arc.Bends)
	}
	switch a.kind {
	case inhibitorArc:
		arc.Kind = petri.Inhibitor
	case resetArc:
		arc.Kind = petri.Reset
	case readArc:
		back := arc
		arc.Kind = petri.Input
		back.ID, back.Kind, back.Bends = "", petri.Output, reversed(arc.Bends)
		return []petri.Arc{arc, back}, nil
	}
	return []petri.Arc{arc}, nil
}

// nameArcs gives a new id to each arc whose own is missing or taken.
func nameArcs(net *petri.Net) {
	ids := net.IDSource()
	taken := map[petri.ID]bool{"": true}
	for _, node := range net.Nodes() {
		taken[node.ID] = true
	}
	for i := range net.Arcs {
		arc := &net.Arcs[i]
		if taken[arc.ID] {
			arc.ID = ids.Next("a")
		}
		taken[arc.ID] = true
	}
}
