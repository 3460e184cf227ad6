package symbolic

import (
	"math/big"
	"slices"
)

// An event changes nothing above its first level, so the operations here fire it only on that level's
// nodes. Their cost then grows with the diagram, and not with that times the number of transitions.

// Next returns the markings of within that one firing leads to from the set.
func (s *Space) Next(from, within Set) Set {
	op := s.newOperation()
	var image func(level int, from, within node) node
	image = func(level int, from, within node) node {
		if from <= terminal || within == empty {
			return empty
		}
		if answer, known := s.memo.get(question{op, from, within}); known || s.err != nil {
			return answer
		}
		mark := len(s.scratch)
		for _, e := range s.edges(from) {
			s.push(e.value, image(level+1, e.child, s.child(within, e.value)))
		}
		next := s.pop(mark)
		for _, e := range s.forward.byTop[level] {
			next = s.union(next, s.fire(e, e.steps, nil, level, from, within))
		}
		return s.memo.put(question{op, from, within}, next)
	}
	next := image(0, from.root, within.root)
	if s.hasIdleEvent() {
		next = s.union(next, s.intersection(from.root, within.root))
	}
	return Set{next}
}

// hasIdleEvent reports whether some transition has no arcs, and so always fires.
func (s *Space) hasIdleEvent() bool {
	return slices.ContainsFunc(s.forward.events, func(e *event) bool { return len(e.steps) == 0 })
}

// Dead returns the reachable markings that enable nothing.
func (s *Space) Dead() Set {
	if s.hasIdleEvent() {
		return Set{}
	}
	op := s.newOperation()
	var dead func(level int, n node) node
	dead = func(level int, n node) node {
		if n <= terminal {
			return n
		}
		if answer, known := s.memo.get(question{op, n, empty}); known || s.err != nil {
			return answer
		}
		mark := len(s.scratch)
		for _, e := range s.edges(n) {
			s.push(e.value, dead(level+1, e.child))
		}
		left := s.pop(mark)
		for _, e := range s.backward.byTop[level] {
			if left != empty {
				left = s.difference(left, s.fire(e, e.steps, nil, level, n, left))
			}
		}
		return s.memo.put(question{op, n, empty}, left)
	}
	return Set{dead(0, s.Reachable.root)}
}

// firings returns, for each transition, the number of reachable markings that enable it.
func (s *Space) firings() []*big.Int {
	count, totals := s.counter(), map[*event]*big.Int{}
	for _, e := range s.backward.events {
		if totals[e] = new(big.Int); len(e.steps) == 0 {
			totals[e] = count(s.Reachable.root)
		}
	}
	// paths counts the ways from the root to each node of a level.
	nodes, paths := []node{s.Reachable.root}, map[node]*big.Int{s.Reachable.root: big.NewInt(1)}
	var product big.Int
	for level, events := range s.backward.byTop {
		var below []node
		for _, n := range nodes {
			for _, e := range events {
				totals[e].Add(totals[e], product.Mul(paths[n], count(s.fire(e, e.steps, nil, level, n, n))))
			}
			for _, e := range s.edges(n) {
				if paths[e.child] == nil {
					paths[e.child], below = new(big.Int), append(below, e.child)
				}
				paths[e.child].Add(paths[e.child], paths[n])
			}
		}
		nodes = below
	}
	firings := make([]*big.Int, len(s.backward.events))
	for t, e := range s.backward.events {
		firings[t] = totals[e]
	}
	return firings
}
