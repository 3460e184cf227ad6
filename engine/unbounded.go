package engine

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/sluice-petri/sluice/engine/internal/clock"
	"github.com/sluice-petri/sluice/engine/internal/equation"
	"github.com/sluice-petri/sluice/engine/internal/wording"
	"github.com/sluice-petri/sluice/engine/petri"
	"github.com/sluice-petri/sluice/engine/reach"
)

const (
	// treeNodes is the most nodes of a tree that is built for a verdict.
	treeNodes = 200_000
	// treeShare is the part of the time left that the tree gets; what is asked of it has the rest.
	treeShare = 0.5
	// searchShare is the part of the time that the search of a net other than a cell gets.
	searchShare = 0.9
)

func coverTree(ctx context.Context, rules *petri.Rules, o Options) (*reach.Tree, error) {
	ctx, cancel := clock.Share(ctx, treeShare)
	defer cancel()
	limits := o.searchLimits("Building the reachability tree")
	limits.Markings = treeNodes
	return reach.Cover(ctx, rules, limits)
}

// readTree settles what the search of an unbounded net left open, by its reachability tree.
func (a *Analysis) readTree(ctx context.Context, rules *petri.Rules, pump *reach.Pump, o Options) error {
	tree, err := coverTree(ctx, rules, o)
	if err != nil {
		return err
	}
	a.readNodes(tree, pump)
	nodes := wording.Counted(len(tree.Nodes), "node")
	if tree.Stopped == nil {
		a.Evidence += fmt.Sprintf(" The bounds come from the whole reachability tree, of %s.", nodes)
	} else {
		a.Evidence += fmt.Sprintf(" The reachability tree stopped at %s (%s), so more places may be unbounded.", nodes, wording.Stopped(tree.Stopped))
		if !errors.Is(tree.Stopped, reach.ErrEffort) {
			a.Stopped = wording.Stopped(tree.Stopped)
		}
	}
	if a.Deadlock != petri.Unknown {
		return nil
	}
	var witness []petri.TransitionIndex
	if a.Deadlock, witness, err = tree.Deadlock(ctx); err != nil {
		return err
	}
	switch a.Deadlock {
	case petri.Yes:
		a.Summary = unboundedDeadlockSummary(rules.Net, witness, pump)
		a.Evidence += " A sequence to a dead marking was read off the tree and replayed; there may be a shorter one."
		return a.showDeadlock(ctx, rules, witness, o)
	case petri.No:
		a.excludeDeadlock("Every node of the tree enables a transition even with ω read as 0, so no marking is dead.")
	}
	return nil
}

// readNodes takes the bounds, and the transitions that fire, from a tree.
func (a *Analysis) readNodes(tree *reach.Tree, pump *reach.Pump) {
	most, unbounded := make([]int64, len(a.Places)), make([]bool, len(a.Places))
	for _, node := range tree.Nodes {
		if node.Parent >= 0 {
			a.Transitions[node.By].Fires = petri.Yes
		}
		for p, count := range node.Marking {
			most[p], unbounded[p] = max(most[p], count), unbounded[p] || count == reach.Omega
		}
	}
	for p := range a.Places {
		if unbounded[p] || slices.Contains(pump.Places, petri.PlaceIndex(p)) {
			a.Unbounded = append(a.Unbounded, a.Places[p].ID)
		} else {
			a.Places[p].Bound = countIf(most[p], tree.Stopped == nil)
		}
	}
	for i := range a.Transitions {
		if t := &a.Transitions[i]; t.Fires != petri.Yes && tree.Stopped == nil {
			t.Fires, t.Live, a.Live = petri.No, petri.No, petri.No
		}
	}
}

// showDeadlock reports a sequence to a dead marking that was found outside the search.
func (a *Analysis) showDeadlock(ctx context.Context, rules *petri.Rules, witness []petri.TransitionIndex, o Options) error {
	dead, err := rules.Replay(witness)
	if err != nil {
		return err
	}
	a.Deadlock, a.Live, a.Reversible = petri.Yes, petri.No, petri.No
	a.Witness, a.Guilty = rules.Net.TransitionIDs(witness), guiltySiphons(ctx, rules, dead, o)
	for t := range a.Transitions {
		a.Transitions[t].Live = petri.No
	}
	return nil
}

// askEquation is the last try at an open question of deadlock.
func (a *Analysis) askEquation(ctx context.Context, rules *petri.Rules, space *reach.Space, o Options) {
	if o.Progress != nil {
		o.Progress(Progress{Stage: "Solving the state equation"})
	}
	if !equation.ExcludesDead(ctx, rules) {
		a.Evidence += " No dead marking was found, and the state equation did not rule one out."
		return
	}
	a.excludeDeadlock("The state equation has no dead solution, in exact arithmetic, so no marking is dead.")
	if a.Bounded != petri.No && a.Live == petri.Unknown {
		a.Summary = fmt.Sprintf("No deadlock, but liveness is unknown: %s.", stopClause(space))
	}
}

func (a *Analysis) excludeDeadlock(proof string) {
	a.Deadlock, a.Dead = petri.No, countIf(0, true)
	a.Evidence += " " + proof
	if a.Bounded == petri.No {
		a.Summary += " It cannot deadlock."
	}
}
