package pnml

import (
	"github.com/sluice-petri/sluice/engine/format/internal/netfile"
	"github.com/sluice-petri/sluice/engine/petri"
)

type capacity struct {
	place  petri.PlaceIndex
	tokens int64
	line   int
}

// addComplements takes only the new places and their arcs from the builder, which would
// merge the file's own arcs and drop their ids and bends.
func (r *pnmlReader) addComplements() error {
	if len(r.capacities) == 0 {
		return nil
	}
	b := netfile.Builder{Net: *r.net.Clone()}
	b.Net.Arcs = nil
	for _, a := range r.net.Arcs {
		b.Arc(a.Kind, a.Place, a.Transition, a.Weight)
	}
	for _, c := range r.capacities {
		b.Line = c.line
		b.Capacity(c.place, c.tokens)
	}
	built, warnings, err := b.Finish()
	if err != nil {
		return err
	}
	own := len(r.net.Places)
	r.net.Places = append(r.net.Places, built.Places[own:]...)
	for _, a := range built.Arcs {
		if int(a.Place) >= own {
			a.ID = ""
			r.net.Arcs = append(r.net.Arcs, a)
		}
	}
	nameArcs(&r.net)
	r.warnings = append(r.warnings, warnings...)
	return nil
}
