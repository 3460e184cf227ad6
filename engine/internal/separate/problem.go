// Package separate cuts one set of integer points off from another with as few planes as it can.
//
// A group of points can share a plane when one small linear program is feasible, so the
// task is a colouring: points of which no two can share bound it from below, and a search
// that asks the program about each growing group closes the gap.
package separate

import "slices"

// A Point has a coordinate for each weight of a plane.
type Point []int32

// A Problem asks for planes that all keep the origin and every point of Keep, and of which
// one cuts off each point of Cut.
type Problem struct {
	Dimension int
	Keep, Cut []Point
	// Signed allows negative weights.
	Signed bool
	Moves  []Move
	// MaxArc, if above 0, bounds how much a move may change a plane's sum.
	MaxArc int64
}

// A Move is a transition's change to a point. One that changes a plane's sum costs an arc.
type Move struct {
	By []int64
	// Free forbids a plane whose sum the move raises, since that could block it.
	Free bool
}

// A Plane keeps the points whose weighted sum is at most Bound.
type Plane struct {
	Weights []int64
	Bound   int64
}

func dot[N int32 | int64](weights []int64, p []N) (sum int64) {
	p = p[:len(weights)]
	for i, w := range weights {
		sum += w * int64(p[i])
	}
	return sum
}

// Cuts reports whether the plane cuts p off.
func (pl Plane) Cuts(p Point) bool { return dot(pl.Weights, p) > pl.Bound }

// A cost orders planes: fewer arcs first, then lighter ones.
type cost struct{ arcs, weight int64 }

func (c cost) less(d cost) bool { return c.arcs < d.arcs || c.arcs == d.arcs && c.weight < d.weight }

func (p *Problem) cost(pl Plane) (c cost) {
	for _, move := range p.Moves {
		if change := dot(pl.Weights, move.By); change != 0 {
			c.arcs++
			c.weight += max(change, -change)
		}
	}
	return c
}

// A cutter is a plane with the points of Cut that it cuts off.
type cutter struct {
	Plane
	cuts set
}

func (p *Problem) cutter(pl Plane) *cutter {
	c := &cutter{pl, newSet(len(p.Cut))}
	for i, point := range p.Cut {
		if pl.Cuts(point) {
			c.cuts.add(i)
		}
	}
	return c
}

// uncut returns the points of Cut that none of the cutters cuts off.
func (p *Problem) uncut(cutters []*cutter) set {
	left := fullSet(len(p.Cut))
	for _, c := range cutters {
		left.subtract(c.cuts)
	}
	return left
}

// needed drops the cutters whose points the others cut off too.
func (p *Problem) needed(cutters []*cutter) []*cutter {
	for i := len(cutters) - 1; i >= 0; i-- {
		if others := slices.Delete(slices.Clone(cutters), i, i+1); p.uncut(others).len() == 0 {
			cutters = others
		}
	}
	return cutters
}
