package structure

import (
	"cmp"
	"context"
	"slices"

	"github.com/sluice-petri/sluice/engine/petri"
)

// MinimalTraps lists the traps that contain no smaller one, by size and then by their places.
// Each transition that takes from a trap also gives to it, so once marked it stays marked.
// To keep that true, a reset arc counts as taking. Limits and errors are those of MinimalSiphons.
func MinimalTraps(ctx context.Context, rules *petri.Rules, limits Limits) ([][]petri.PlaceIndex, error) {
	siphons, stopped := MinimalSiphons(ctx, reversed(rules), limits)
	traps := make([][]petri.PlaceIndex, len(siphons))
	for i, s := range siphons {
		traps[i] = s.Places
	}
	slices.SortFunc(traps, func(a, b []petri.PlaceIndex) int { return cmp.Or(len(a)-len(b), slices.Compare(a, b)) })
	return traps, stopped
}

// reversed turns the arcs round, so that traps become siphons. It fills only what an assignment reads.
func reversed(rules *petri.Rules) *petri.Rules {
	back := &petri.Rules{Net: rules.Net, Of: make([]petri.Rule, len(rules.Of))}
	for t, rule := range rules.Of {
		drains := slices.Clone(rule.Takes)
		for _, p := range rule.Resets {
			drains = append(drains, petri.Flow{Place: p, Weight: 1})
		}
		slices.SortFunc(drains, func(a, b petri.Flow) int { return int(a.Place - b.Place) })
		back.Of[t] = petri.Rule{Takes: rule.Gives, Gives: slices.CompactFunc(drains, func(a, b petri.Flow) bool { return a.Place == b.Place })}
	}
	return back
}
