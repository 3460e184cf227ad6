package liveness

import (
	"slices"

	"github.com/sluice-petri/sluice/engine/petri"
)

// A shortage is a resource with fewer free units than some transition takes.
type shortage struct {
	resource petri.PlaceIndex
	need     int64
}

// suspects is what may take part in a jam, after all that plainly cannot is left out.
type suspects struct {
	*floor
	// binding marks the resources that no other implies. Whatever one of the rest disables, one of these does too.
	binding []bool
	// most bounds the parts in each operation at a jam, and held the units of each resource that they hold.
	most, held []int64
	// waiting lists the operations whose bound is above 0.
	waiting []petri.PlaceIndex
}

// findSuspects empties each operation with a way out that nothing can block, until none is left.
// Under the cd-run policy that empties them all, rank by rank.
func findSuspects(f *floor) suspects {
	places := len(f.initial)
	s := suspects{floor: f, binding: make([]bool, places), most: make([]int64, places), held: make([]int64, places), waiting: slices.Clone(f.operations)}
	for i, implied := range Implied(f.Cell, Capacities(f.Cell)) {
		s.binding[f.Resources[i]] = !implied
	}
	for _, p := range s.waiting {
		s.most[p] = room(f.Cell, f.initial, p, f.idleOf(p))
	}
	unblocked := func(t petri.TransitionIndex) bool { return len(s.shortages(t)) == 0 }
	for before := -1; before != len(s.waiting); {
		before = len(s.waiting)
		clear(s.held)
		for _, p := range s.waiting {
			for _, use := range f.Uses(p) {
				s.held[use.Place] = addProduct(s.held[use.Place], s.most[p], use.Weight)
			}
		}
		s.waiting = slices.DeleteFunc(s.waiting, func(p petri.PlaceIndex) bool {
			if slices.ContainsFunc(f.Rules.Consumers[p], unblocked) {
				s.most[p] = 0
			}
			return s.most[p] == 0
		})
	}
	return s
}

// shortages lists the ways in which a step out of an operation may be disabled at a jam.
func (s *suspects) shortages(t petri.TransitionIndex) []shortage {
	var shortages []shortage
	for _, take := range s.Rules.Of[t].Takes {
		if r := take.Place; s.binding[r] && s.held[r] > s.initial[r]-take.Weight {
			shortages = append(shortages, shortage{r, take.Weight})
		}
	}
	return shortages
}
