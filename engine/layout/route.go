package layout

import (
	"cmp"
	"math"
	"slices"

	"github.com/sluice-petri/sluice/engine/petri"
)

// A route is one part type in rows, from its idle place downward, as in the
// layered drawings of Sugiyama, Tagawa and Toda.
type route struct {
	rows [][]*stop
	// passes lists, for each arc that skips rows or returns to the idle place, the room kept for it.
	passes []pass
	// lanes is the distance between the outermost stops.
	lanes float64
}

// A stop is a node, or the spot where an arc passes through a row.
type stop struct {
	node, row    int
	lane         float64
	above, below []*stop
}

type pass struct {
	arc     int
	stops   []*stop // from the arc's source to its target, or to the last row
	returns bool
}

func (d *drawing) routeFrom(idle int, roles []petri.Role) *route {
	onward := func(v int) (arcs []int) {
		for _, a := range d.arcsAt[v] {
			if from, to := d.ends(a); from == v && (!d.isPlace(to) || to == idle || roles[to] == petri.OperationRole) {
				arcs = append(arcs, a)
			}
		}
		return arcs
	}
	// Every cycle passes the idle place, so the reverse of this order is topological.
	stops := map[int]*stop{}
	var order []*stop
	var visit func(v int)
	visit = func(v int) {
		stops[v] = &stop{node: v}
		for _, a := range slices.Backward(onward(v)) {
			if next := d.across(a, v); stops[next] == nil {
				visit(next)
			}
		}
		order = append(order, stops[v])
	}
	visit(idle)
	slices.Reverse(order)
	lastRow := 0
	for _, s := range order {
		lastRow = max(lastRow, s.row)
		for _, a := range onward(s.node) {
			if next := stops[d.across(a, s.node)]; next.node != idle {
				next.row = max(next.row, s.row+1)
			}
		}
	}
	r := &route{rows: make([][]*stop, lastRow+1)}
	for _, s := range order {
		r.rows[s.row] = append(r.rows[s.row], s)
		for _, a := range onward(s.node) {
			r.join(a, s, stops[d.across(a, s.node)])
		}
	}
	r.assignLanes()
	return r
}

func (r *route) join(arc int, from, to *stop) {
	p := pass{arc: arc, stops: []*stop{from}, returns: to.row == 0}
	end := to.row
	if p.returns {
		end = len(r.rows)
	}
	for row := from.row + 1; row < end; row++ {
		through := &stop{node: noNode, row: row}
		r.rows[row], p.stops = append(r.rows[row], through), append(p.stops, through)
	}
	if !p.returns {
		p.stops = append(p.stops, to)
	}
	for i, lower := range p.stops[1:] {
		upper := p.stops[i]
		upper.below, lower.above = append(upper.below, lower), append(lower.above, upper)
	}
	if p.returns || len(p.stops) > 2 {
		r.passes = append(r.passes, p)
	}
}

// assignLanes keeps each stop under those above it, and centres forks and joins on their branches.
func (r *route) assignLanes() {
	const sweeps = 30
	for _, row := range r.rows {
		for _, s := range row {
			if len(s.above) > 0 {
				s.lane = meanLane(s.above)
			}
		}
		slices.SortStableFunc(row, func(a, b *stop) int { return cmp.Compare(a.lane, b.lane) })
		settle(row, func(s *stop) float64 { return s.lane })
	}
	between := func(s *stop) float64 {
		if len(s.above) == 0 || len(s.below) == 0 {
			return meanLane(s.above) + meanLane(s.below)
		}
		return (meanLane(s.above) + meanLane(s.below)) / 2
	}
	for range sweeps {
		for _, row := range r.rows {
			settle(row, between)
		}
	}
	left := math.Inf(1)
	for _, row := range r.rows {
		left = min(left, row[0].lane)
	}
	for _, row := range r.rows {
		for _, s := range row {
			s.lane = math.Round(2*(s.lane-left)) / 2
			r.lanes = max(r.lanes, s.lane)
		}
	}
}

func settle(row []*stop, wanted func(*stop) float64) {
	lanes := make([]float64, len(row))
	for i, s := range row {
		lanes[i] = wanted(s)
	}
	spread(lanes, 1)
	for i, s := range row {
		s.lane = lanes[i]
	}
}

func meanLane(stops []*stop) (mean float64) {
	for _, s := range stops {
		mean += s.lane / float64(len(stops))
	}
	return mean
}
