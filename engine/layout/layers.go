package layout

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"github.com/sluice-petri/sluice/engine/internal/clock"
	"github.com/sluice-petri/sluice/engine/petri"
)

// layeredFavour is how much dearer a layered drawing may be and still be taken,
// since straight rows and one direction of flow have a worth that the cost does not see.
const layeredFavour = 1.25

// errTangled gives up on layers for a piece whose arcs pass more than mostPassed layers each, on average.
var errTangled = errors.New("too many long arcs")

const mostPassed = 6

// arrangeGeneral draws a net by forces and in layers, and returns the drawing that reads better.
func (d *drawing) arrangeGeneral(ctx context.Context) (*drawing, error) {
	layered := newDrawing(d.net.Clone())
	if err := d.arrangePieces(ctx, d.drawByForces); err != nil || !d.polish {
		return d, err
	}
	err := layered.arrangePieces(ctx, layered.drawInLayers)
	if errors.Is(err, errTangled) {
		return d, nil
	} else if err != nil {
		return nil, err
	}
	if layered.readingCost() <= layeredFavour*d.readingCost() {
		return layered, nil
	}
	return d, nil
}

// readingCost is the price of all arcs: their length, crossings and crowding, and the nodes in their way.
func (d *drawing) readingCost() float64 {
	all := d.sceneWithout()
	return (&scene{discs: all.discs}).cost(all.stretches, math.Inf(1))
}

// drawInLayers draws a piece flowing from left to right.
func (d *drawing) drawInLayers(ctx context.Context, p *piece) error {
	const layerGap, laneGap = 80.0, 80.0
	order := d.flowOrder(p)
	rank, stops := map[int]int{}, map[int]*stop{}
	for i, v := range order {
		rank[v], stops[v] = i, &stop{node: v}
	}
	// An arc against the order closes a cycle, and is laid out as if it were turned round.
	lastRow := 0
	for _, v := range order {
		lastRow = max(lastRow, stops[v].row)
		for _, a := range d.arcsAt[v] {
			if w := d.across(a, v); rank[w] > rank[v] {
				stops[w].row = max(stops[w].row, stops[v].row+1)
			}
		}
	}
	// A node that nothing leads to moves up to its nearest follower.
	for _, v := range order {
		nearest := lastRow + 1
		for _, a := range d.arcsAt[v] {
			nearest = min(nearest, stops[d.across(a, v)].row)
		}
		stops[v].row = max(stops[v].row, nearest-1)
	}
	passed := 0
	for _, v := range order {
		for _, a := range d.arcsAt[v] {
			if span := stops[d.across(a, v)].row - stops[v].row; span > 0 {
				passed += span - 1 - mostPassed
			}
		}
	}
	if passed > 0 {
		return errTangled
	}
	r := &route{rows: make([][]*stop, lastRow+1)}
	for _, v := range order {
		r.rows[stops[v].row] = append(r.rows[stops[v].row], stops[v])
		for _, a := range d.arcsAt[v] {
			if w := d.across(a, v); rank[w] > rank[v] {
				r.join(a, stops[v], stops[w])
			}
		}
	}
	r.rows = slices.DeleteFunc(r.rows, func(row []*stop) bool { return len(row) == 0 })
	if err := r.untangle(ctx); err != nil {
		return err
	}
	r.assignLanes()
	at := func(s *stop) petri.Point {
		return petri.Point{X: float64(s.row) * (layerGap + math.Ceil(d.labelRoom/gridStep/2)*gridStep), Y: s.lane * laneGap}
	}
	for _, v := range order {
		d.nodes[v].At = at(stops[v])
	}
	for _, pass := range r.passes {
		bends := pass.bends(at, 0, petri.Point{})
		if from, _ := d.ends(pass.arc); from != pass.stops[0].node {
			slices.Reverse(bends)
		}
		d.net.Arcs[pass.arc].Bends = bends
	}
	return nil
}

// flowOrder lists a piece so that few arcs run backward, starting from its sources and then its marked places.
func (d *drawing) flowOrder(p *piece) (order []int) {
	lateness := func(v int) int {
		switch {
		case !slices.ContainsFunc(d.arcsAt[v], func(a int) bool { _, to := d.ends(a); return to == v }):
			return 0
		case d.isPlace(v) && d.net.Places[v].Tokens > 0:
			return len(d.arcsAt[v]) // a busy one is more likely shared than a start
		}
		return math.MaxInt
	}
	seen := map[int]bool{}
	var visit func(v int)
	visit = func(v int) {
		if seen[v] {
			return
		}
		seen[v] = true
		for _, a := range slices.Backward(d.arcsAt[v]) {
			if from, to := d.ends(a); from == v {
				visit(to)
			}
		}
		order = append(order, v)
	}
	for _, v := range slices.SortedStableFunc(slices.Values(p.nodes), func(a, b int) int { return cmp.Compare(lateness(a), lateness(b)) }) {
		visit(v)
	}
	slices.Reverse(order)
	return order
}

// untangle sorts each row by the mean position of its neighbours, to and fro.
func (r *route) untangle(ctx context.Context) error {
	const sweeps = 6
	sortBy := func(row []*stop, neighbours ...func(*stop) []*stop) {
		for _, s := range row {
			for _, of := range neighbours {
				if len(of(s)) > 0 {
					s.lane = meanLane(of(s))
					break
				}
			}
		}
		slices.SortStableFunc(row, func(a, b *stop) int { return cmp.Compare(a.lane, b.lane) })
		settle(row, func(s *stop) float64 { return s.lane })
	}
	above, below := func(s *stop) []*stop { return s.above }, func(s *stop) []*stop { return s.below }
	for range sweeps {
		if err := clock.Err(ctx); err != nil {
			return err
		}
		for _, row := range r.rows {
			sortBy(row, above, below)
		}
		for _, row := range slices.Backward(r.rows) {
			sortBy(row, below, above)
		}
	}
	return nil
}
