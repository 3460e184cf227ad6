package layout

import (
	"context"
	"iter"
	"math"
	"slices"

	"github.com/sluice-petri/sluice/engine/internal/clock"
	"github.com/sluice-petri/sluice/engine/petri"
)

const (
	rowStep  = 60.0
	laneStep = 180.0
	// returnGap is the distance from a return arc to the nearest node's centre.
	returnGap = 60.0
	// outerRoom is left inside an outer return arc for resources. What they do not use is taken back.
	outerRoom = 100.0
)

// A column is a route with its place in the drawing.
type column struct {
	*route
	mirrored, returnsLeft bool
	// drop is the number of rows above the idle place.
	drop int
}

// A plan lists the columns from left to right.
type plan []column

type cellDrawing struct {
	*drawing
	resources []int
	// routeRoom is where no resource may stand.
	routeRoom floor
	height    int // in rows
}

func (d *drawing) arrangeCell(ctx context.Context, roles []petri.Role) error {
	// The work of judging a plan grows with the square of the net's size.
	const roughWork, fineWork, mostFineTries = 2_000_000, 150_000, 16
	c := &cellDrawing{drawing: d}
	var p plan
	for v, role := range roles {
		switch role {
		case petri.IdleRole:
			p = append(p, column{route: d.routeFrom(v, roles)})
			c.height = max(c.height, len(p[len(p)-1].rows))
		case petri.ResourceRole, petri.MonitorRole:
			c.resources = append(c.resources, v)
		}
	}
	for i := range p {
		p[i].drop = (c.height - len(p[i].rows)) / 4 * 2
	}
	// The busiest resources choose first.
	slices.SortStableFunc(c.resources, func(a, b int) int { return len(d.arcsAt[b]) - len(d.arcsAt[a]) })
	arcs := len(d.net.Arcs)
	p, err := improve(ctx, p, roughWork/arcs/10, c.reorderings, func(p plan) (float64, error) { return c.roughCost(p), nil })
	if err != nil {
		return err
	}
	fineCost := func(p plan) (float64, error) {
		c.drawColumns(p)
		return c.placeResources(ctx)
	}
	if p, err = improve(ctx, p, min(mostFineTries, fineWork/arcs/arcs), c.adjustments, fineCost); err != nil {
		return err
	}
	if _, err := fineCost(p); err != nil {
		return err
	}
	if err := c.tradePlaces(ctx); err != nil {
		return err
	}
	c.tightenReturns(p)
	return nil
}

// improve climbs from p to cheaper plans until none of its changes helps or the tries run out.
func improve(ctx context.Context, p plan, tries int, changes func(plan) iter.Seq[func(plan)], cost func(plan) (float64, error)) (plan, error) {
	if tries == 0 {
		return p, nil
	}
	best, err := cost(p)
	for improved := err == nil; improved; {
		improved = false
		for change := range changes(p) {
			if err := clock.Err(ctx); err != nil || tries == 0 {
				return p, err
			}
			tries--
			next := slices.Clone(p)
			change(next)
			if slices.Equal(next, p) {
				continue
			}
			price, err := cost(next)
			if err != nil {
				return nil, err
			}
			if price < best-1 {
				p, best, improved = next, price, true
			}
		}
	}
	return p, err
}

// reorderings are the changes that bring sharers together.
func (c *cellDrawing) reorderings(p plan) iter.Seq[func(plan)] {
	return func(yield func(func(plan)) bool) {
		for span := range p {
			for i := range len(p) - span {
				reverse := func(p plan) {
					slices.Reverse(p[i : i+span+1])
					for j := i; j <= i+span; j++ {
						p[j].mirrored = !p[j].mirrored
					}
				}
				swap := func(p plan) { p[i], p[i+span] = p[i+span], p[i] }
				if !yield(reverse) || span > 0 && !yield(swap) {
					return
				}
			}
		}
	}
}

// adjustments are the changes whose worth shows only once the resources are placed.
func (c *cellDrawing) adjustments(p plan) iter.Seq[func(plan)] {
	var changes []func(plan)
	for i, col := range p {
		if i > 0 && i < len(p)-1 {
			changes = append(changes, func(p plan) { p[i].returnsLeft = !p[i].returnsLeft })
		}
		if col.lanes > 0 {
			changes = append(changes, func(p plan) { p[i].mirrored = !p[i].mirrored })
		}
		if slack := c.height - len(col.rows); slack > 0 {
			changes = append(changes,
				func(p plan) { p[i].drop = max(0, p[i].drop-2) },
				func(p plan) { p[i].drop = min(slack, p[i].drop+2) })
		}
	}
	return slices.Values(changes)
}

// roughCost is how far the users of each resource lie from their middle.
func (c *cellDrawing) roughCost(p plan) (cost float64) {
	c.drawSpaced(p, func(int) float64 { return 2 * laneStep })
	for _, r := range c.resources {
		centre := c.centreOfUsers(r)
		for _, a := range c.arcsAt[r] {
			cost += math.Abs(c.nodes[c.across(a, r)].At.X - centre.X)
		}
	}
	return cost
}

// drawColumns makes each gap as wide as the resources that are shared across it need.
func (c *cellDrawing) drawColumns(p plan) {
	const narrowest, perResource, mostResources, widest, aspect = 180.0, 45.0, 6, 420.0, 1.15
	lefts := c.drawSpaced(p, func(int) float64 { return laneStep })
	shared := make([]int, len(p))
	for _, r := range c.resources {
		first, last := len(p), 0
		for _, a := range c.arcsAt[r] {
			i, _ := slices.BinarySearch(lefts, c.nodes[c.across(a, r)].At.X+1)
			first, last = min(first, i-1), max(last, i-1)
		}
		for i := first; i < last; i++ {
			shared[i]++
		}
	}
	// A tall cell with few columns is widened toward a landscape figure.
	spare := aspect * rowStep * float64(c.height)
	for _, col := range p {
		spare -= col.lanes * laneStep
	}
	least := min(widest, (spare-2*returnGap)/float64(max(1, len(p)-1)))
	c.drawSpaced(p, func(i int) float64 {
		gap := max(least, narrowest+perResource*float64(min(shared[i], mostResources))) + 2*c.labelRoom
		return math.Round(gap/rowStep) * rowStep
	})
}

// drawSpaced draws the routes with gapAfter(i) to the right of column i, and returns their left edges.
func (c *cellDrawing) drawSpaced(p plan, gapAfter func(int) float64) (lefts []float64) {
	left, step := 0.0, laneStep+math.Ceil(c.labelRoom/resourceStep)*resourceStep
	for i, col := range p {
		at := func(s *stop) petri.Point {
			lane := s.lane
			if col.mirrored {
				lane = col.lanes - lane
			}
			return petri.Point{X: left + lane*step, Y: float64(col.drop+s.row) * rowStep}
		}
		for _, row := range col.rows {
			for _, s := range row {
				if s.node != noNode {
					c.nodes[s.node].At = at(s)
				}
			}
		}
		right, clear := left+col.lanes*step, returnGap+c.labelRoom
		if i == 0 || i == len(p)-1 {
			clear += outerRoom
		}
		side := right + clear
		if i == 0 || col.returnsLeft && i < len(p)-1 {
			side = left - clear
		}
		for _, pass := range col.passes {
			c.net.Arcs[pass.arc].Bends = pass.bends(at, side, at(col.rows[0][0]))
		}
		lefts, left = append(lefts, left), right+gapAfter(i)
	}
	return lefts
}

// bends leads an arc through its stops. A return goes on under the route, and up at x = side.
func (p pass) bends(at func(*stop) petri.Point, side float64, idle petri.Point) (bends []petri.Point) {
	const underRoute = 36.0
	var path []petri.Point
	for _, s := range p.stops {
		path = append(path, at(s))
	}
	if p.returns {
		under := path[len(path)-1].Add(petri.Point{Y: underRoute})
		path = append(path, under, petri.Point{X: side, Y: under.Y}, petri.Point{X: side, Y: idle.Y}, idle)
	}
	for i := 1; i < len(path)-1; i++ {
		if cross(path[i].Sub(path[i-1]), path[i+1].Sub(path[i])) != 0 {
			bends = append(bends, path[i])
		}
	}
	return bends
}

// tightenReturns pulls the two outer return arcs in to the nodes that they go around.
func (c *cellDrawing) tightenReturns(p plan) {
	left, right := math.Inf(1), math.Inf(-1)
	for _, node := range c.nodes {
		left, right = min(left, node.At.X), max(right, node.At.X)
	}
	for _, arc := range c.net.Arcs {
		for _, bend := range arc.Bends[:max(0, len(arc.Bends)-2)] {
			left, right = min(left, bend.X), max(right, bend.X)
		}
	}
	moveTo := func(col column, side float64) {
		for _, pass := range col.passes {
			if bends := c.net.Arcs[pass.arc].Bends; pass.returns {
				bends[len(bends)-2].X, bends[len(bends)-1].X = side, side
			}
		}
	}
	moveTo(p[len(p)-1], right+returnGap+c.labelRoom)
	moveTo(p[0], left-returnGap-c.labelRoom)
}
