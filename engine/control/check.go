package control

import (
	"context"
	"errors"

	"github.com/sluice-petri/sluice/engine/cell"
	"github.com/sluice-petri/sluice/engine/internal/clock"
	"github.com/sluice-petri/sluice/engine/internal/liveness"
	"github.com/sluice-petri/sluice/engine/internal/symbolic"
	"github.com/sluice-petri/sluice/engine/petri"
	"github.com/sluice-petri/sluice/engine/reach"
)

// These limits count work and not time, so that a net always gets the same report.
const (
	// mostListed is the most markings that are listed before another way is tried.
	mostListed = 2_000_000
	// listingEffort lowers that for large nets: it bounds markings times nodes.
	listingEffort = 200_000_000
	// hopeless is how many times over the limit a cell's estimated size must be for no listing to be tried.
	hopeless = 10
	// programNodes bounds each branch-and-bound search.
	programNodes = 200_000
	// diagramEffort bounds the decision diagrams, which are not tried on a cell of more than diagramPlaces.
	diagramEffort = 1 << 27
	diagramPlaces = 80
)

// A Check is what is known of the behaviour of one net.
type Check struct {
	Live petri.Verdict
	// ByProgram is true when the liveness program was asked, because the markings were not all listed.
	ByProgram bool
	// ByDiagrams is true when the markings were found as decision diagrams.
	ByDiagrams bool
	// Stuck lists the transitions that are known not to be live.
	Stuck []petri.TransitionIndex
	// Markings and Legal are counts, or 0 when not known: the initial marking always counts.
	Markings, Legal int64
	// Unbounded is true when the markings are proved endless.
	Unbounded bool
	// Stopped is the limit that cut the work short.
	Stopped error
}

// check decides liveness from the listed markings, else from their decision diagrams, else for a cell by the liveness program.
// The program holds only for a well-marked S4R, with the monitors as resources.
func check(ctx context.Context, rules *petri.Rules, limits reach.Limits) (Check, error) {
	c, notCell := cell.Recognize(rules)
	few := limits
	few.Markings = worthListing(rules)
	if notCell != nil {
		if listed, err := checkByListing(ctx, rules, few); err != nil || !errors.Is(listed.Stopped, reach.ErrEffort) || listed.Live == petri.No {
			return listed, err
		}
		if found, decided := checkByDiagrams(ctx, rules, limits); decided {
			return found, nil
		}
		return checkByListing(ctx, rules, limits)
	}
	var listed Check
	if liveness.Size(c) <= float64(hopeless*few.Markings) {
		listingCtx, cancel := clock.Share(ctx, 0.75)
		defer cancel()
		var err error
		listed, err = checkByListing(listingCtx, rules, few)
		if err != nil || listed.Live != petri.Unknown || errors.Is(listed.Stopped, context.Canceled) {
			return listed, err
		}
	}
	if worthDiagrams(c) {
		diagramCtx, cancel := clock.Share(ctx, 0.75)
		defer cancel()
		if found, decided := checkByDiagrams(diagramCtx, rules, limits); decided {
			return found, nil
		}
	}
	result, err := liveness.Decide(ctx, c, liveness.Limits{Nodes: programNodes})
	if err == nil && result.Live == petri.Unknown && errors.Is(listed.Stopped, reach.ErrEffort) {
		return checkByListing(ctx, rules, limits)
	}
	proved := Check{Live: result.Live, ByProgram: true, Markings: listed.Markings, Stopped: result.Stopped}
	if result.Live == petri.No {
		proved.Stuck = result.Stuck
	}
	return proved, err
}

func worthDiagrams(c *cell.Cell) bool { return len(c.Rules.Net.Plant().Places) <= diagramPlaces }

func diagramLimits(listing reach.Limits) symbolic.Limits {
	return symbolic.Limits{Memory: listing.Memory, Effort: diagramEffort}
}

func checkByDiagrams(ctx context.Context, rules *petri.Rules, limits reach.Limits) (c Check, decided bool) {
	space, err := symbolic.Explore(ctx, rules, diagramLimits(limits))
	if err != nil {
		return Check{}, false
	}
	b := space.Liveness()
	c = Check{Live: b.Live(), ByDiagrams: true}
	if b.Legal != nil && b.Markings.IsInt64() {
		c.Markings, c.Legal = b.Markings.Int64(), b.Legal.Int64()
	}
	for t, live := range b.Lives {
		if live == petri.No {
			c.Stuck = append(c.Stuck, petri.TransitionIndex(t))
		}
	}
	return c, c.Live != petri.Unknown
}

func worthListing(rules *petri.Rules) int64 {
	return max(1, min(mostListed, listingEffort/int64(len(rules.Net.Places)+len(rules.Of))))
}

func checkByListing(ctx context.Context, rules *petri.Rules, limits reach.Limits) (Check, error) {
	space, err := reach.Explore(ctx, rules, limits)
	if err != nil {
		return Check{}, err
	}
	c := Check{Live: space.Live(), Unbounded: space.Bounded() == petri.No, Stopped: space.Stopped()}
	if space.Complete() {
		c.Markings = space.Markings()
	}
	if legal, known := space.Legal(); known {
		c.Legal = legal
	}
	for t := range petri.TransitionIndex(len(rules.Of)) {
		if space.StaysLive(t) == petri.No {
			c.Stuck = append(c.Stuck, t)
		}
	}
	return c, nil
}

// kept counts the markings that constraints keep, and does not decide liveness.
// It gives 0 if there are more than most, or more than fit in memory.
func (p *problem) kept(ctx context.Context, constraints []constraint, most int64) (int64, error) {
	net, err := withMonitors(p.rules, p.policy.Name(), constraints)
	if err != nil {
		return 0, err
	}
	rules, err := net.Compile()
	if err != nil {
		return 0, err
	}
	space, err := reach.List(ctx, rules, reach.Limits{Memory: p.limits.Check.Memory, Markings: most})
	if err != nil {
		return 0, err
	}
	if !space.Complete() {
		return 0, clock.Err(ctx)
	}
	return space.Markings(), nil
}
