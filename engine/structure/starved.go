package structure

import (
	"slices"

	"github.com/sluice-petri/sluice/engine/petri"
)

// shrinkEffort bounds the work, in arcs visited, spent on making a deadly marked siphon small.
const shrinkEffort = 20_000_000

// Starved reports whether s has output transitions, and at m has too few tokens
// for each of them. Nothing can then refill s, so none of them ever fires again.
func (s Siphon) Starved(rules *petri.Rules, m petri.Marking) bool {
	lacks := func(f petri.Flow) bool {
		if m[f.Place] >= f.Weight {
			return false
		}
		_, member := slices.BinarySearch(s.Places, f.Place)
		return member
	}
	outputs := 0
	for _, p := range s.Places {
		for _, t := range rules.Consumers[p] {
			if outputs++; !slices.ContainsFunc(rules.Of[t].Takes, lacks) {
				return false
			}
		}
	}
	return outputs > 0
}

// DeadlyMarked returns a siphon in which, at m, each place has too few tokens for
// some transition, and which itself disables every transition that could refill it.
// With weights it need not be a minimal siphon. It contains no smaller deadly
// marked siphon, unless the net is very large. The result is false if there is none.
func DeadlyMarked(rules *petri.Rules, m petri.Marking) (Siphon, bool) {
	// Keep only the input arcs that m cannot serve: the siphons of what is left are the ones sought.
	short := petri.Rules{Net: rules.Net, Of: make([]petri.Rule, len(rules.Of))}
	for t, rule := range rules.Of {
		short.Of[t].Gives = rule.Gives
		short.Of[t].Takes = slices.DeleteFunc(slices.Clone(rule.Takes), func(f petri.Flow) bool { return m[f.Place] >= f.Weight })
	}
	a := newAssignment(&short)
	for p, consumers := range a.consumers {
		if len(consumers) == 0 && a.sides[p] == undecided {
			a.decide(place(p), outside)
		}
	}
	a.propagate()
	for p := range a.sides {
		if keep := len(a.trail); a.sides[p] == undecided && a.effort < shrinkEffort {
			a.decide(place(p), outside)
			if a.propagate(); len(a.trail) == len(a.sides) {
				a.undo(keep)
			}
		}
	}
	var s Siphon
	refills := func(f petri.Flow) bool { return a.sides[f.Place] == undecided }
	for p, side := range a.sides {
		if side == undecided {
			s.Places = append(s.Places, petri.PlaceIndex(p))
			for _, t := range rules.Consumers[p] {
				s.Strict = s.Strict || !slices.ContainsFunc(rules.Of[t].Gives, refills)
			}
		}
	}
	return s, len(s.Places) > 0
}
