package symbolic

import (
	"container/heap"
	"encoding/binary"
	"math"
	"slices"

	"github.com/sluice-petri/sluice/engine/petri"
)

// witnessWork bounds the search for a sequence, in counts looked at.
const witnessWork = 200_000_000

// Witness returns a firing sequence to a marking of the set, or nil if it finds none. It works back from
// the one that seems nearest, through reachable markings only, so the sequence is short but need not be shortest.
func (s *Space) Witness(goals Set) []petri.TransitionIndex {
	if goals.root == empty || s.err != nil {
		return nil
	}
	depths := s.depths()
	goal := s.nearest(goals, depths)
	open, seen := &trailQueue{{marking: goal, distance: s.distance(goal, depths)}}, map[string]bool{keyOf(goal): true}
	for work := 0; open.Len() > 0 && work < witnessWork && len(seen)*len(s.initial) < witnessWork/20 && s.err == nil; {
		t := heap.Pop(open).(*trail)
		if slices.Equal(t.marking, s.initial) {
			return t.sequence()
		}
		// As soon as a step leads nearer, it is followed, and the other steps wait. The one that helped last is tried first.
		for nearer := false; !nearer && int(t.tried) < len(s.rules.Of); t.tried++ {
			by := (t.by + t.tried) % petri.TransitionIndex(len(s.rules.Of))
			for _, earlier := range s.earlier(t.marking, by) {
				if key := keyOf(earlier); !seen[key] {
					seen[key] = true
					distance := s.distance(earlier, depths)
					heap.Push(open, &trail{marking: earlier, distance: distance, by: by, next: t})
					nearer = nearer || distance < t.distance
				}
				work += len(earlier)
			}
			work++
			s.spend(1)
		}
		if int(t.tried) < len(s.rules.Of) {
			heap.Push(open, t)
		}
	}
	return nil
}

// earlier returns reachable markings from which t leads to m: all of them, or for a reset a few.
func (s *Space) earlier(m petri.Marking, t petri.TransitionIndex) []petri.Marking {
	const mostBeforeReset = 8
	rule := s.rules.Of[t]
	if len(rule.Resets) > 0 {
		var found []petri.Marking
		for earlier := range s.Markings(s.once(s.backward.events[t], s.Only(m), s.Reachable)) {
			if found = append(found, slices.Clone(earlier)); len(found) == mostBeforeReset {
				break
			}
		}
		return found
	}
	if slices.ContainsFunc(rule.Gives, func(f petri.Flow) bool { return m[f.Place] < f.Weight }) {
		return nil
	}
	earlier := slices.Clone(m)
	for _, f := range rule.Change() {
		earlier[f.Place] -= f.Weight
	}
	if !s.rules.Enabled(earlier, t) || !s.Has(s.Reachable, earlier) {
		return nil
	}
	return []petri.Marking{earlier}
}

func keyOf(m petri.Marking) string {
	var key []byte
	for _, tokens := range m {
		key = binary.AppendUvarint(key, uint64(tokens))
	}
	return string(key)
}

// depths returns, for each place, how many rounds of firing it takes at least to put a token there.
func (s *Space) depths() []int64 {
	depths, reached := make([]int64, len(s.initial)), make([]bool, len(s.initial))
	for p, tokens := range s.initial {
		reached[p] = tokens > 0
	}
	for round, grew := int64(1), true; grew; round++ {
		before := slices.Clone(reached)
		grew = false
		for _, rule := range s.rules.Of {
			if slices.ContainsFunc(rule.Takes, func(f petri.Flow) bool { return !before[f.Place] }) {
				continue
			}
			for _, f := range rule.Gives {
				if !reached[f.Place] {
					reached[f.Place], depths[f.Place], grew = true, round, true
				}
			}
		}
	}
	return depths
}

// strain guesses how many firings a change to one place's count takes.
func strain(change, depth int64) int64 { return max(change, -change) * (1 + 4*depth) }

func (s *Space) distance(m petri.Marking, depths []int64) (distance int64) {
	for _, p := range s.placeAt {
		distance += strain(m[p]-s.initial[p], depths[p])
	}
	return distance
}

// nearest returns the marking of the set with the least distance.
func (s *Space) nearest(set Set, depths []int64) petri.Marking {
	type choice struct {
		edge
		distance int64
	}
	best := map[node]choice{terminal: {}}
	var choose func(level int, n node) int64
	choose = func(level int, n node) int64 {
		c, known := best[n]
		if known {
			return c.distance
		}
		c.distance = math.MaxInt64
		for _, e := range s.edges(n) {
			if d := strain(int64(e.value), depths[s.placeAt[level]]) + choose(level+1, e.child); d < c.distance {
				c = choice{e, d}
			}
		}
		best[n] = c
		return c.distance
	}
	choose(0, set.root)
	m, n := slices.Clone(s.initial), set.root
	for _, p := range s.placeAt {
		m[p], n = m[p]+int64(best[n].value), best[n].child
	}
	return s.withSlacks(m)
}

// A trail is a marking, and the way from it to the goal.
type trail struct {
	marking  petri.Marking
	distance int64
	by       petri.TransitionIndex
	next     *trail
	// tried counts the transitions that have been taken back from here.
	tried petri.TransitionIndex
}

func (t *trail) sequence() []petri.TransitionIndex {
	sequence := []petri.TransitionIndex{}
	for ; t.next != nil; t = t.next {
		sequence = append(sequence, t.by)
	}
	return sequence
}

type trailQueue []*trail

func (q trailQueue) Len() int           { return len(q) }
func (q trailQueue) Less(i, j int) bool { return q[i].distance < q[j].distance }
func (q trailQueue) Swap(i, j int)      { q[i], q[j] = q[j], q[i] }
func (q *trailQueue) Push(t any)        { *q = append(*q, t.(*trail)) }

func (q *trailQueue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}
