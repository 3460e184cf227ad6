package mip

import (
	"container/heap"
	"math"
	"math/big"
)

// node is the part of its parent that meets one more limit.
type node struct {
	parent *node
	limit  limit
	depth  int
	mark   int      // the length of the domain's trail before the limit, while the node is on the path
	bound  *big.Rat // proved; nil if none is known

	// These only steer the search.
	estimate float64 // the parent's relaxed objective
	distance float64 // how far the limit is from the parent's relaxed point
	tier     int     // rises with depth, so that an endless dive cannot starve the rest
	serial   int
}

// frontier is a heap of nodes: the lowest estimate first, and among equals the newest.
type frontier []*node

func (f frontier) Len() int      { return len(f) }
func (f frontier) Swap(i, j int) { f[i], f[j] = f[j], f[i] }
func (f *frontier) Push(n any)   { *f = append(*f, n.(*node)) }

func (f *frontier) Pop() any {
	last := (*f)[len(*f)-1]
	*f = (*f)[:len(*f)-1]
	return last
}

func (f frontier) Less(i, j int) bool {
	a, b := f[i], f[j]
	if a.estimate != b.estimate {
		return a.estimate < b.estimate
	}
	if a.tier != b.tier {
		return a.tier < b.tier
	}
	return a.serial > b.serial
}

// enter makes the domain describe n, and reports whether it can hold a better solution.
func (s *search) enter(n *node) bool {
	if n.parent != nil && (len(s.path) < n.depth || s.path[n.depth-1] != n.parent) && !s.enter(n.parent) {
		return false
	}
	d := s.domain
	if len(s.path) > n.depth {
		d.undo(s.path[n.depth].mark)
	}
	s.path, n.mark = s.path[:n.depth], len(d.trail)
	if s.cutoff >= 0 {
		d.enqueue(s.cutoff)
	}
	if n.parent != nil && !d.tighten(n.limit) || !d.propagate() {
		d.undo(n.mark)
		return false
	}
	s.path = append(s.path, n)
	return true
}

// syncBounds gives the LP the domain's bounds.
func (s *search) syncBounds() {
	for j := range s.lp.program.columns {
		v, c := Var(j), &s.lp.program.columns[j]
		if lo, hi := s.domain.lo(v), s.domain.hi(v); lo != c.lo || hi != c.hi {
			s.lp.SetBounds(v, lo, hi)
		}
	}
}

// relax solves the relaxation within the domain, in floating point.
func (s *search) relax(pivots int) Status {
	s.syncBounds()
	return s.lp.simplex.solve(s.ctx, pivots)
}

// visit closes n with a proof, or splits it and perhaps returns the child to visit next.
// If it can do neither, finished is false.
func (s *search) visit(n *node) (next *node, finished bool) {
	if !s.enter(n) {
		return nil, true
	}
	// Forced branches can raise an open bound for ever, so after this many they count as nodes.
	const mostForced = 50
	for round := 0; ; round++ {
		first := round == 0
		claim := s.relax(s.lp.simplex.pivotLimit())
		if claim == Infeasible {
			if _, ok := s.lp.proveInfeasible(); ok {
				return nil, true
			}
		}
		if claim != Optimal {
			return s.visitExactly(n)
		}
		point, objective := s.point(), s.lp.simplex.objective()
		if first && n.parent != nil {
			s.learn(n.limit, objective-n.estimate, n.distance, len(s.domain.trail)-n.mark)
		}
		candidates := s.fractional(point)
		s.raiseBound(n, objective)
		promising := first && s.nodes%roundingInterval == 1
		if len(candidates) == 0 {
			promising = !s.mixed // visitExactly will find the continuous values anyway
		}
		if promising && !s.beaten(n.bound) {
			s.round(point)
		}
		if s.beaten(n.bound) {
			return nil, true
		}
		if len(candidates) == 0 {
			return s.visitExactly(n)
		}
		down, forced := s.choose(candidates, point, objective)
		if !forced || round == mostForced {
			return s.split(n, down, point[down.v], objective), true
		}
		if !s.domain.assume(down) {
			return nil, true
		}
	}
}

// visitExactly settles a node on which floating point was wrong, or could not be shown right.
func (s *search) visitExactly(n *node) (next *node, finished bool) {
	s.syncBounds()
	result := s.lp.solve(s.ctx)
	if result.Status != Optimal {
		s.unbounded = result.Status == Unbounded
		return nil, result.Status != Stopped
	}
	n.bound = s.roundUp(result.Objective)
	v := s.firstFractional(result.Values)
	if v < 0 {
		s.offer(result.Values)
	}
	if closed := s.beaten(n.bound); closed || v < 0 {
		return nil, closed
	}
	below := floor(result.Values[v])
	if !below.IsInt64() || !inRange(below.Int64()) || !inRange(below.Int64()+1) {
		return nil, false
	}
	value, _ := result.Values[v].Float64()
	objective, _ := result.Objective.Float64()
	return s.split(n, limit{v, true, below.Int64()}, value, objective), true
}

// raiseBound proves what it can of the relaxed objective, and uses the proof to narrow the domain.
func (s *search) raiseBound(n *node, objective float64) {
	if len(s.original.objective) == 0 {
		return
	}
	near := objective - integerTolerance*(1+math.Abs(objective))
	p, ok := s.lp.proveBound(func(p proof) bool { return float64(p.bound)/float64(p.weight) >= near })
	if !ok {
		if best := s.objective; best != nil {
			if value, _ := best.Float64(); objective > value-float64(s.step)+integerTolerance {
				s.boundExactly(n)
			}
		}
		return
	}
	if bound := s.roundUp(p.value()); n.bound == nil || bound.Cmp(n.bound) > 0 {
		n.bound = bound
	}
	if s.cutoff >= 0 && !s.beaten(n.bound) {
		s.fixByReducedCost(p)
	}
}

func (s *search) boundExactly(n *node) {
	if result := s.lp.solve(s.ctx); result.Status == Optimal {
		n.bound = s.roundUp(result.Objective)
	}
}

// fixByReducedCost stops each variable from going so far from its bound that p would exclude a better solution.
func (s *search) fixByReducedCost(p proof) {
	var c checked
	d := s.domain
	slack := c.add(c.mul(d.inequalities[s.cutoff].most, p.weight), -p.bound)
	if c.overflow || slack < 0 {
		return
	}
	for _, t := range p.pressure {
		if l, ok := d.reach(t, d.bound[side(t.Var, t.Coef < 0)], slack); ok && d.columns[t.Var].integer {
			d.tighten(l)
		}
	}
}

// split makes the children of n, on either side of down. It returns the one to dive into, if any.
func (s *search) split(n *node, down limit, value, objective float64) *node {
	limits := [2]limit{down, down.opposite()}
	if value-float64(down.value) < 0.5 {
		limits[0], limits[1] = limits[1], limits[0]
	}
	var child *node
	for _, l := range limits {
		if child != nil {
			heap.Push(&s.open, child)
		}
		s.made++
		child = &node{
			parent: n, limit: l, depth: n.depth + 1, bound: n.bound, serial: s.made,
			estimate: objective, distance: math.Abs(value - float64(l.value)), tier: (n.depth + 1) / (20 + 2*s.lp.simplex.n),
		}
	}
	if child.tier > n.tier {
		heap.Push(&s.open, child)
		return nil
	}
	return child
}
