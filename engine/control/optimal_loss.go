package control

import (
	"context"
	"errors"
	"hash/fnv"
	"slices"

	"github.com/sluice-petri/sluice/engine/cell"
	"github.com/sluice-petri/sluice/engine/internal/clock"
	"github.com/sluice-petri/sluice/engine/internal/region"
	"github.com/sluice-petri/sluice/engine/internal/separate"
	"github.com/sluice-petri/sluice/engine/petri"
	"github.com/sluice-petri/sluice/engine/reach"
)

const (
	// concessionWork bounds each try to do better than the first batches, in states visited.
	concessionWork = 3_000_000
	// regionOverhead is what looking at any region costs, in the same unit.
	regionOverhead = 300
	smallRegion    = 2000
)

// errNoMonitors says that a supervisor exists, but that none made of monitors was found.
var errNoMonitors = errors.New("no monitors were found that keep it live, even by giving up safe markings")

// A concession looks for the largest part of a region that monitors can enforce. A bad marking
// that lies among the good ones cannot be forbidden, so one of those must go, or all that lead to it.
type concession struct {
	cell      *cell.Cell
	maxWeight int64
	// open holds the regions to try, the largest last.
	open []region.Region
	seen map[uint64]bool
	work int
}

// A trial is the task of keeping one region of a listed graph.
type trial struct {
	*task
	kept   region.Region
	border region.Border
}

func (c *concession) settle(ctx context.Context, safe region.Region) (*task, error) {
	first, obstacles, err := c.try(ctx, safe, mostPoints)
	if err != nil {
		return nil, err
	}
	t := first
	if len(obstacles) > 0 {
		c.seen = map[uint64]bool{}
		c.branch(first, obstacles[0])
		if t, err = c.search(ctx, safe); err != nil {
			return nil, err
		}
	}
	t.safe, t.obstacles = int64(safe.Size), first.obstaclePoints(obstacles)
	return t.task, nil
}

func (c *concession) try(ctx context.Context, r region.Region, mostObstacles int) (*trial, []separate.Obstacle, error) {
	if err := clock.Err(ctx); err != nil {
		return nil, nil, err
	}
	t := &trial{kept: r, border: r.Border(c.cell)}
	listOf := func(states []reach.State) markings {
		return markings{len(states), func(i int, m petri.Marking) petri.Marking { return r.Graph.Marking(states[i], m) }}
	}
	var err error
	o := outline{r.Rules, int64(r.Size), t.border.Monotone, r.Wandering, listOf(t.border.Inside), listOf(t.border.Outside)}
	if t.task, err = newTask(o, c.cell, c.maxWeight); err != nil {
		return nil, nil, err
	}
	obstacles, err := t.solver.Start(ctx, mostObstacles)
	c.work += r.Size + regionOverhead + int(t.solver.Work()/200)
	return t, obstacles, err
}

// search gives up markings in batches first, to have a supervisor soon. It then tries the open
// regions that are larger, the largest first, and keeps its best if it is interrupted.
func (c *concession) search(ctx context.Context, safe region.Region) (*trial, error) {
	best, err := c.inBatches(ctx, safe)
	promising := func() bool {
		return err == nil && len(c.open) > 0 && (best == nil || c.open[len(c.open)-1].Size > best.kept.Size)
	}
	for limit := c.work + concessionWork; promising() && c.work < limit; {
		var t *trial
		var obstacles []separate.Obstacle
		if t, obstacles, err = c.try(ctx, c.pop(), 1); err != nil {
			break
		}
		if len(obstacles) == 0 {
			return t, nil
		}
		c.branch(t, obstacles[0])
	}
	for limit := c.work + concessionWork; promising() && c.work < limit; {
		var t *trial
		if t, err = c.inBatches(ctx, c.pop()); t != nil && (best == nil || t.kept.Size > best.kept.Size) {
			best = t
		}
	}
	switch {
	case best != nil && (err == nil || interrupted(err)):
		return best, nil
	case err == nil:
		err = errNoMonitors
	}
	return nil, err
}

func (c *concession) pop() region.Region {
	last := len(c.open) - 1
	r := c.open[last]
	c.open = c.open[:last]
	return r
}

// branch opens each smallest way past an obstacle.
func (c *concession) branch(t *trial, obstacle separate.Obstacle) {
	var ways [][]reach.State
	// Closing the ways in spoils a monotone border, which only a small region can do without.
	if !t.border.Monotone || t.kept.Size <= smallRegion {
		ways = append(ways, t.kept.Entries(t.border.Outside[obstacle.Cut]))
	}
	for _, i := range obstacle.Keep {
		ways = append(ways, []reach.State{t.border.Inside[i]})
	}
	for _, way := range ways {
		r := t.kept.Without(way...)
		c.work += len(r.Holds) + regionOverhead/10
		if key := fingerprint(r); !c.seen[key] && r.Live() {
			at, _ := slices.BinarySearchFunc(c.open, r.Size+1, func(open region.Region, size int) int { return open.Size - size })
			c.open, c.seen[key] = slices.Insert(c.open, at, r), true
		}
	}
}

func fingerprint(r region.Region) uint64 {
	held := make([]byte, len(r.Holds))
	for s, in := range r.Holds {
		if in {
			held[s] = 1
		}
	}
	hash := fnv.New64a()
	hash.Write(held)
	return hash.Sum64()
}

// inBatches clears all obstacles at once, again and again. It returns nil if that leaves nothing live.
func (c *concession) inBatches(ctx context.Context, r region.Region) (*trial, error) {
	for r.Live() {
		t, obstacles, err := c.try(ctx, r, mostPoints)
		if err != nil || len(obstacles) == 0 {
			return t, err
		}
		points, planes, err := t.solver.Yield(ctx, obstacles)
		if err != nil {
			return nil, err
		}
		var lost []reach.State
		for _, i := range points {
			lost = append(lost, t.border.Inside[i])
		}
		for _, plane := range planes {
			lost = append(lost, breaking(r.Plant, t.constraintOf(plane))...)
		}
		if r = t.kept.Without(lost...); r.Size == t.kept.Size || !r.Live() {
			r = t.kept.Without(t.kept.Entries(t.border.Outside[obstacles[0].Cut])...)
		}
	}
	return nil, nil
}
