package control

import (
	"context"
	"slices"

	"github.com/sluice-petri/sluice/engine/cell"
	"github.com/sluice-petri/sluice/engine/internal/symbolic"
	"github.com/sluice-petri/sluice/engine/petri"
	"github.com/sluice-petri/sluice/engine/reach"
)

// mostBorderMarkings bounds the largest legal and the smallest bad markings, which are listed.
const mostBorderMarkings = 1_000_000

// diagramTask is findTask for a cell whose markings are too many to list. Its largest legal and smallest bad
// markings come from decision diagrams. Where some cannot be told apart, markings are given up in batches.
func diagramTask(ctx context.Context, p *problem, c *cell.Cell) (*task, error) {
	space, err := symbolic.Explore(ctx, p.rules, diagramLimits(p.limits.Plant))
	if err != nil {
		return nil, tooLarge(err)
	}
	var first *task
	for kept := space.Legal(); ; {
		o, err := diagramOutline(space, c, kept)
		if err != nil {
			return nil, tooLarge(err)
		}
		t, err := newTask(o, c, p.maxWeight)
		if err != nil {
			return nil, err
		}
		obstacles, err := t.solver.Start(ctx, mostPoints)
		if err != nil {
			return nil, err
		}
		if first == nil {
			first, t.safe, t.obstacles = t, t.size, t.obstaclePoints(obstacles)
		}
		if len(obstacles) == 0 {
			t.safe, t.obstacles = first.safe, first.obstacles
			return t, nil
		}
		points, planes, err := t.solver.Yield(ctx, obstacles)
		if err != nil {
			return nil, err
		}
		left := kept
		for _, i := range points {
			left = space.Minus(left, space.Only(t.inside.at(i, p.rules.Net.Initial())))
		}
		for _, plane := range planes {
			guard := t.constraintOf(plane)
			left = space.AtMost(left, guard.Weights, guard.Bound)
		}
		if left == kept {
			return nil, errNoMonitors
		}
		kept = space.Onward(space.Toward(space.Initial(), left))
	}
}

// diagramOutline relies on what holds in a cell: a marking stays legal when a part is taken out of it.
func diagramOutline(space *symbolic.Space, c *cell.Cell, kept symbolic.Set) (outline, error) {
	bad := space.Next(kept, space.Minus(space.Reachable, kept))
	largest, smallest := kept, bad
	for _, part := range c.Parts {
		for _, p := range part.Operations {
			inside, outside := []petri.Flow{{Place: p, Weight: 1}}, append(slices.Clone(c.Uses(p)), petri.Flow{Place: part.Idle, Weight: 1})
			largest = space.Minus(largest, space.Moved(petri.Rule{Takes: inside, Gives: outside}, kept))
			smallest = space.Minus(smallest, space.Moved(petri.Rule{Takes: outside, Gives: inside}, bad))
		}
	}
	silent := false
	for t := range petri.TransitionIndex(len(c.Steps)) {
		silent = silent || space.Enabling(t, kept) == symbolic.Set{}
	}
	counts := space.Count(kept, space.Union(largest, smallest))
	switch {
	case space.Err() != nil:
		return outline{}, space.Err()
	case silent:
		return outline{}, errNoMonitors
	case !counts[0].IsInt64() || !counts[1].IsInt64() || counts[1].Int64() > min(mostBorderMarkings, int64(mostCoordinates/4/len(c.Roles))):
		return outline{}, reach.ErrEffort
	}
	return outline{rules: c.Rules, size: counts[0].Int64(), monotone: true, inside: listOf(space, largest), outside: listOf(space, smallest)}, nil
}

func listOf(space *symbolic.Space, set symbolic.Set) markings {
	var list []petri.Marking
	for m := range space.Markings(set) {
		list = append(list, slices.Clone(m))
	}
	return markings{len(list), func(i int, m petri.Marking) petri.Marking { return append(m[:0], list[i]...) }}
}
