package control

import (
	"context"
	"fmt"
	"slices"

	"github.com/sluice-petri/sluice/engine/cell"
	"github.com/sluice-petri/sluice/engine/internal/clock"
	"github.com/sluice-petri/sluice/engine/petri"
	"github.com/sluice-petri/sluice/engine/structure"
)

const (
	// primeSiphonEffort keeps the search for siphons to about a second, as there is a fallback that needs none.
	primeSiphonEffort = 200_000_000
	// mostPrimeMonitors is the most monitors that are worth checking, for the same reason.
	mostPrimeMonitors = 500
)

// maxPrimePolicy is Zhu's algorithm 1. It keeps each strict minimal siphon max′-marked, with
// monitors that count only its thieves. Those can make new siphons; if so it takes C/D-RUN.
type maxPrimePolicy struct{}

func (maxPrimePolicy) Name() string { return "max-prime" }

func (maxPrimePolicy) About() string {
	return "One monitor for each strict minimal siphon, which counts only what its thieves hold; " +
		"if that is not proved live, cd-run instead (Zhu)."
}

func (maxPrimePolicy) design(ctx context.Context, p *problem) (proposal, error) {
	c, err := cell.Recognize(p.rules)
	if err != nil {
		return proposal{}, err
	}
	first := Point{Name: "Step 1", Text: "The net as given is not live."}
	if p.plant.Live != petri.No {
		first.Text = "The net as given is not proved live."
	}
	// The fallback keeps half of the time.
	attemptCtx, cancel := clock.Share(ctx, 0.5)
	defer cancel()
	limits := p.limits.Siphons
	limits.Effort = primeSiphonEffort
	siphons, stopped := structure.MinimalSiphons(attemptCtx, p.rules, limits)
	siphons = slices.DeleteFunc(siphons, func(s structure.Siphon) bool { return !s.Strict })
	constraints, second, err := tryMaxPrime(attemptCtx, p, c, siphons, stopped == nil)
	if err == nil {
		err = clock.Err(ctx)
	}
	if err != nil {
		return proposal{}, err
	}
	second.Name = "Step 2"
	branch := Topic{Title: "Zhu's algorithm", Points: []Point{first, second}}
	if constraints != nil {
		branch.About = "The max′ monitors make the net live, so the algorithm stops there."
		return proposal{constraints: constraints, working: []Topic{branch, guardTopic(p.rules.Net, siphons, constraints)}}, nil
	}
	branch.About = "The algorithm took its fallback, the cd-run policy."
	branch.Points = append(branch.Points, Point{Name: "Step 3", Tag: "fallback", Text: "The net as given is controlled by cd-run instead."})
	fallback, err := cdRunPolicy{}.design(ctx, p)
	fallback.working = append([]Topic{branch}, fallback.working...)
	return fallback, err
}

// tryMaxPrime returns the max′ constraints if they are proved live, and in any case a point that says what happened.
func tryMaxPrime(ctx context.Context, p *problem, c *cell.Cell, siphons []structure.Siphon, complete bool) ([]constraint, Point, error) {
	switch {
	case !complete || len(siphons) > mostPrimeMonitors:
		return nil, Point{Text: "There are too many siphons to give each a max′ monitor."}, nil
	case len(siphons) == 0:
		return nil, Point{Text: "No minimal siphon is strict, so there is no max′ monitor to add."}, nil
	}
	var constraints []constraint
	for i, s := range siphons {
		guard, usable := maxPrimeConstraint(c, s)
		if !usable {
			return nil, Point{
				Text:   fmt.Sprintf("The siphon S%d can have no max′ monitor.", i+1),
				Detail: "Its bound would be less than a single part takes, which would bar that part for ever, or more than 64 bits hold.",
				Places: s.Places, Thieves: guard.Thieves,
			}, nil
		}
		constraints = append(constraints, guard)
	}
	trial, err := p.try(ctx, constraints)
	if err != nil {
		return nil, Point{}, err
	}
	outcome := func(verdict string) string {
		return fmt.Sprintf("With a max′ monitor for each strict minimal siphon, %d in all, the net is %s.", len(constraints), verdict)
	}
	switch trial.After.Live {
	case petri.Yes:
		return constraints, Point{Text: outcome("proved live")}, nil
	case petri.No:
		return nil, Point{
			Text:   outcome("still not live"),
			Detail: "Parts wait for these monitors in mid-route, as they do for resources, so the monitors can form new siphons.",
		}, nil
	}
	return nil, Point{Text: outcome("not proved live")}, nil
}

// maxPrimeConstraint leaves s enough tokens for some thief to go on, however they are spread over its resources.
// It is not usable if it would bar a thief.
func maxPrimeConstraint(c *cell.Cell, s structure.Siphon) (guard constraint, usable bool) {
	thieves := c.Thieves(s.Places)
	heaviest := map[petri.PlaceIndex]int64{}
	for _, thief := range thieves {
		for _, t := range c.Rules.Consumers[thief.Place] {
			for _, f := range c.Rules.Of[t].Takes {
				heaviest[f.Place] = max(heaviest[f.Place], f.Weight)
			}
		}
	}
	if _, overflow := spareTokens(c.Rules, s); overflow != nil {
		return constraint{Thieves: thieves}, false
	}
	bound := tokensIn(c.Rules.Net, s.Places) - 1
	for _, p := range s.Places {
		bound -= max(heaviest[p]-1, 0)
	}
	guard = constraint{Weights: thieves, Bound: bound, Reason: maxReason(c, s, bound), Siphon: s.Places, Thieves: thieves}
	return guard, !slices.ContainsFunc(thieves, func(f petri.Flow) bool { return f.Weight > bound })
}
