package symbolic

import (
	"iter"
	"math"
	"math/big"
	"slices"

	"github.com/sluice-petri/sluice/engine/petri"
)

// Count returns the number of markings in each set.
func (s *Space) Count(sets ...Set) []*big.Int {
	count, counts := s.counter(), make([]*big.Int, len(sets))
	for i, set := range sets {
		counts[i] = count(set.root)
	}
	return counts
}

// counter returns a function that counts the members of a node, and remembers.
func (s *Space) counter() func(node) *big.Int {
	known := map[node]*big.Int{empty: new(big.Int), terminal: big.NewInt(1)}
	var count func(node) *big.Int
	count = func(n node) *big.Int {
		if known[n] == nil {
			total := new(big.Int)
			for _, e := range s.edges(n) {
				total.Add(total, count(e.child))
			}
			known[n] = total
		}
		return known[n]
	}
	return count
}

// Bounds returns the most tokens that each place holds.
func (s *Space) Bounds() petri.Marking {
	bounds, seen := slices.Clone(s.initial), make([]bool, len(s.spans))
	var visit func(level int, n node)
	visit = func(level int, n node) {
		if n <= terminal || seen[n] {
			return
		}
		seen[n] = true
		for _, e := range s.edges(n) {
			p := s.placeAt[level]
			if int64(e.value) > math.MaxInt64-s.initial[p] {
				s.err = errRange
			}
			bounds[p] = max(bounds[p], s.initial[p]+int64(e.value))
			visit(level+1, e.child)
		}
	}
	visit(0, s.Reachable.root)
	for _, slack := range s.slacks {
		u := s.sumOf(slack.weights)
		bounds[slack.place] = slack.bound - u.offset - u.rangeOf(0, s.Reachable.root).low
	}
	return bounds
}

// Has reports whether m is in the set.
func (s *Space) Has(set Set, m petri.Marking) bool {
	n := set.root
	for _, p := range s.placeAt {
		value := m[p] - s.initial[p]
		if n == empty || value != int64(int32(value)) {
			return false
		}
		n = s.child(n, int32(value))
	}
	return n == terminal
}

// Only returns the set of one reachable marking.
func (s *Space) Only(m petri.Marking) Set {
	n := terminal
	for _, p := range slices.Backward(s.placeAt) {
		s.push(int32(m[p]-s.initial[p]), n)
		n = s.pop(0)
	}
	return Set{n}
}

// Markings yields the markings of the set, in one slice that it uses again.
func (s *Space) Markings(set Set) iter.Seq[petri.Marking] {
	return func(yield func(petri.Marking) bool) {
		m := slices.Clone(s.initial)
		var visit func(level int, n node) bool
		visit = func(level int, n node) bool {
			if n == terminal {
				return yield(s.withSlacks(m))
			}
			for _, e := range s.edges(n) {
				p := s.placeAt[level]
				if m[p] = s.initial[p] + int64(e.value); !visit(level+1, e.child) {
					return false
				}
			}
			return true
		}
		visit(0, set.root)
	}
}

func (s *Space) withSlacks(m petri.Marking) petri.Marking {
	for _, slack := range s.slacks {
		m[slack.place] = slack.bound
		for _, f := range slack.weights {
			m[slack.place] -= f.Weight * m[f.Place]
		}
	}
	return m
}
