package engine

import (
	"context"
	"slices"

	"github.com/sluice-petri/sluice/engine/internal/elementary"
	"github.com/sluice-petri/sluice/engine/petri"
	"github.com/sluice-petri/sluice/engine/structure"
)

// jamSiphons lists the minimal siphons that starve the stuck transitions at a marking.
// With weights a jam need not starve any siphon outright: what is left of a resource
// may serve the parts that run on, and be too little for those that wait.
func jamSiphons(ctx context.Context, rules *petri.Rules, at petri.Marking, stuck []petri.TransitionIndex, o Options) []Siphon {
	limits := o.siphonLimits()
	limits.Effort = blameEffort
	found, stopped := structure.MinimalSiphons(ctx, rules, limits)
	guilty, report := []Siphon{}, siphonReporter(rules)
	for i, s := range found {
		if !blocksRefills(rules, s, at, stuck) {
			continue
		}
		siphon := report(s, "")
		if stopped == nil {
			siphon.Name = elementary.Name(i)
		}
		guilty = append(guilty, siphon)
	}
	return guilty
}

// blocksRefills reports whether some stuck transitions would refill s, and s has too
// few tokens for each of them.
func blocksRefills(rules *petri.Rules, s structure.Siphon, at petri.Marking, stuck []petri.TransitionIndex) bool {
	inside := func(f petri.Flow) bool {
		_, member := slices.BinarySearch(s.Places, f.Place)
		return member
	}
	lacks := func(f petri.Flow) bool { return at[f.Place] < f.Weight && inside(f) }
	blocks := false
	for _, t := range stuck {
		if slices.ContainsFunc(rules.Of[t].Gives, inside) {
			if blocks = slices.ContainsFunc(rules.Of[t].Takes, lacks); !blocks {
				return false
			}
		}
	}
	return blocks
}
