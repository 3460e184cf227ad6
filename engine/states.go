package engine

import (
	"context"
	"fmt"

	"github.com/sluice-petri/sluice/engine/internal/wording"
	"github.com/sluice-petri/sluice/engine/petri"
	"github.com/sluice-petri/sluice/engine/reach"
)

// A StateCount is the size of a net's state space.
type StateCount struct {
	// Summary is the answer in one plain sentence.
	Summary string        `json:"summary"`
	States  Count         `json:"states"`
	Edges   Count         `json:"edges"`
	Bounded petri.Verdict `json:"bounded"`
	// Engine names the search that gave the counts.
	Engine Search `json:"engine"`
	// Stopped names the limit that cut the search short.
	Stopped string `json:"stopped,omitempty"`
}

// States counts the reachable markings of net and the edges between them, and does no
// further work. It fails only for a net that is not well formed.
func States(ctx context.Context, net *petri.Net, o Options) (*StateCount, error) {
	rules, err := net.Compile()
	if err != nil {
		return nil, err
	}
	space, diagrams, stopped, err := o.search(ctx, rules, reach.List)
	if err != nil {
		return nil, err
	}
	count := &StateCount{
		States:  countIf(space.Markings(), space.Complete()),
		Edges:   countIf(space.Edges(), space.Complete()),
		Bounded: space.Bounded(),
		Engine:  Explicit,
	}
	if diagrams != nil {
		size := diagrams.Size()
		count.States, count.Edges, count.Bounded, count.Engine = countOf(size.Markings), countOf(size.Edges), petri.Yes, Symbolic
		stopped = diagrams.Err()
	}
	if count.Edges == "" {
		count.Stopped = wording.Stopped(stopped)
	}
	switch count.Bounded {
	case petri.Yes:
		count.Summary = fmt.Sprintf("%s and %s.", count.States.Of("marking"), count.Edges.Of("edge"))
	case petri.No:
		count.Summary = fmt.Sprintf("Infinitely many markings: %s.", pumpClause(net, space.Pump()))
	default:
		count.Summary = fmt.Sprintf("Unknown: %s.", stopClause(space))
		if stopped != space.Stopped() {
			count.Summary = fmt.Sprintf("Unknown: %s.", count.Stopped)
		}
	}
	return count, nil
}
