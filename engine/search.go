package engine

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/sluice-petri/sluice/engine/internal/clock"
	"github.com/sluice-petri/sluice/engine/internal/symbolic"
	"github.com/sluice-petri/sluice/engine/internal/wording"
	"github.com/sluice-petri/sluice/engine/petri"
	"github.com/sluice-petri/sluice/engine/reach"
)

// A Search is a way to find a net's markings.
type Search string

// The searches. The empty one has the engine choose.
const (
	Explicit Search = "explicit" // lists every marking
	Symbolic Search = "symbolic" // holds sets of markings as decision diagrams
)

const (
	// fewMarkings is how many are listed before decision diagrams are tried. Listing gives shortest sequences.
	fewMarkings = 500_000
	// trialEffort is what the diagrams may take before the engine goes back to listing.
	trialEffort = 1 << 28
)

type listing func(context.Context, *petri.Rules, reach.Limits) (*reach.Space, error)

// search lists a net's markings while they are few, and otherwise also returns their diagrams, if those
// can be built. If they cannot, it lists as far as the limits allow, or says in stopped why it did not.
func (o Options) search(ctx context.Context, rules *petri.Rules, list listing) (space *reach.Space, diagrams *symbolic.Space, stopped, err error) {
	all := o.searchLimits("Listing markings")
	few, limits := all, o.diagramLimits()
	switch o.Search {
	case Explicit:
	case Symbolic:
		// A short listing finds most nets that are unbounded, on which the diagrams would never end.
		few.Markings = 10_000
	case "":
		few.Markings, limits.Effort = fewMarkings, trialEffort
	default:
		return nil, nil, nil, fmt.Errorf("there is no search %q; choose %s or %s", o.Search, Explicit, Symbolic)
	}
	if space, err = list(ctx, rules, few); err != nil {
		return nil, nil, nil, err
	}
	tooMany := errors.Is(space.Stopped(), reach.ErrEffort) || errors.Is(space.Stopped(), reach.ErrMemory)
	if o.Search == Explicit || space.Pump() != nil || !tooMany && o.Search != Symbolic {
		return space, nil, space.Stopped(), nil
	}
	if diagrams, stopped = symbolic.Explore(ctx, rules, limits); stopped == nil {
		return space, diagrams, nil, nil
	}
	if o.Search == Symbolic || clock.Err(ctx) != nil || !errors.Is(space.Stopped(), reach.ErrEffort) {
		return space, nil, stopped, nil
	}
	if space, err = list(ctx, rules, all); err != nil {
		return nil, nil, nil, err
	}
	return space, nil, space.Stopped(), nil
}

func (o Options) diagramLimits() symbolic.Limits {
	limits := symbolic.Limits{Memory: o.MemoryLimit}
	if o.Progress != nil {
		limits.Progress = func(nodes int64) { o.Progress(Progress{Stage: "Building decision diagrams", Done: nodes}) }
	}
	return limits
}

func countOf(n *big.Int) Count {
	if n == nil {
		return ""
	}
	return Count(n.String())
}

// readDiagrams takes in what the diagrams say. A sequence that listing has found is kept, since it is shortest.
func (a *Analysis) readDiagrams(ctx context.Context, rules *petri.Rules, diagrams *symbolic.Space, o Options) error {
	b := diagrams.Behaviour()
	a.Engine, a.Bounded, a.Stopped = Symbolic, petri.Yes, wording.Stopped(diagrams.Err())
	a.States, a.Edges, a.Dead = countOf(b.Markings), countOf(b.Edges), countOf(b.Dead)
	a.Legal, a.FirstBad = countOf(b.Legal), countOf(b.FirstBad)
	for p, bound := range b.Bounds {
		a.Places[p].Bound = countIf(bound, true)
	}
	if b.Dead != nil {
		a.Deadlock, a.Live = petri.VerdictOf(b.Dead.Sign() > 0), b.Live()
		for t := range a.Transitions {
			a.Transitions[t].Fires, a.Transitions[t].Live = b.Fires[t], b.Lives[t]
		}
	}
	if b.Legal != nil {
		a.Reversible = petri.VerdictOf(a.Legal == a.States)
	}
	a.Evidence = fmt.Sprintf("All %s were found, as a decision diagram.", a.States.Of("marking"))
	if b.Witness != nil && a.Witness == nil && a.Jam == nil {
		end, err := rules.Replay(b.Witness)
		if err != nil {
			return err
		}
		sequence := rules.Net.TransitionIDs(b.Witness)
		if a.Guilty = append(a.Guilty, guiltySiphons(ctx, rules, end, o)...); len(rules.AllEnabled(end)) == 0 {
			a.Witness = sequence
		} else {
			a.Jam = &Jam{Sequence: sequence, Stuck: rules.Net.TransitionIDs(b.Stuck), Blocking: jamSiphons(ctx, rules, end, b.Stuck, o)}
		}
		a.Evidence += " The sequence was replayed on the net; a shorter one may exist."
	}
	if len(a.Transitions) > 0 {
		a.Summary = a.diagramSummary(rules.Net)
	}
	return nil
}

func (a *Analysis) diagramSummary(net *petri.Net) string {
	markings := a.States.Of("marking")
	switch {
	case a.Deadlock == petri.Yes:
		summary := "Can deadlock"
		if a.Witness != nil {
			summary += " after " + wording.Counted(len(a.Witness), "step")
		}
		return fmt.Sprintf("%s: of %s, the dead ones number %s.", summary, markings, a.Dead.Grouped())
	case a.Live == petri.Yes:
		return fmt.Sprintf("Live: from each of %s, every transition can fire again.", markings)
	case a.Live == petri.No:
		lost := slices.IndexFunc(a.Transitions, func(t TransitionLiveness) bool { return t.Live == petri.No })
		return fmt.Sprintf("Not live: none of %s is dead, but %s can be lost for good.", markings, net.Transitions[lost].Label())
	}
	return fmt.Sprintf("The net has %s, but liveness is unknown: %s.", markings, a.Stopped)
}
