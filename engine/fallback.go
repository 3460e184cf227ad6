package engine

import (
	"context"
	"fmt"

	"github.com/sluice-petri/sluice/engine/cell"
	"github.com/sluice-petri/sluice/engine/internal/liveness"
	"github.com/sluice-petri/sluice/engine/petri"
	"github.com/sluice-petri/sluice/engine/reach"
)

const (
	// listingShare is the part of the time that the search of a cell gets; the program has the rest.
	listingShare = 0.75
	// fallbackNodes keeps the program from running on when only memory was limited.
	fallbackNodes = 200_000
)

// fallBack settles what the search of a cell left open. A cell is bounded by its invariants,
// each of its transitions fires for a lone part, and it is reversible just when it is live.
func (a *Analysis) fallBack(ctx context.Context, c *cell.Cell, space *reach.Space, o Options) error {
	a.Bounded = petri.Yes
	for t := range a.Transitions {
		a.Transitions[t].Fires = petri.Yes
	}
	if a.Live != petri.Unknown {
		a.Reversible = a.Live
		a.Evidence += " A cell is bounded by its invariants."
		return nil
	}
	limits := o.programLimits()
	limits.Nodes = fallbackNodes
	result, err := liveness.Decide(ctx, c, limits)
	if err != nil {
		return err
	}
	a.Live, a.Reversible = result.Live, result.Live
	a.Evidence = fmt.Sprintf("A cell is bounded by its invariants, but %s. %s", stopClause(space), programEvidence(result))
	if result.Live == petri.Unknown {
		return nil
	}
	a.Summary = programSummary(c.Rules.Net, result)
	if result.Live == petri.No {
		return a.showJam(ctx, c, result, o)
	}
	a.Deadlock = petri.No
	for t := range a.Transitions {
		a.Transitions[t].Live = petri.Yes
	}
	return nil
}

// showJam reports a dead marking if the jam is found to lead to one, and otherwise the jam itself.
func (a *Analysis) showJam(ctx context.Context, c *cell.Cell, result liveness.Result, o Options) error {
	net := c.Rules.Net
	var witness []petri.TransitionIndex
	if a.Deadlock != petri.No {
		witness = liveness.Deadlock(ctx, c, result.Witness)
	}
	if witness == nil {
		a.Jam = &Jam{Sequence: net.TransitionIDs(result.Witness), Stuck: net.TransitionIDs(result.Stuck), Blocking: []Siphon{}}
		for _, t := range result.Stuck {
			a.Transitions[t].Live = petri.No
		}
		if a.Guilty = guiltySiphons(ctx, c.Rules, result.Jam, o); len(a.Guilty) == 0 {
			a.Jam.Blocking = []Siphon{siphonReporter(c.Rules)(result.Siphon, "")}
		}
		return nil
	}
	a.Summary = fmt.Sprintf("Can deadlock after %s; the counts are unknown, since %s.", stepsOf(witness), a.Stopped)
	return a.showDeadlock(ctx, c.Rules, witness, o)
}
