package region

import (
	"iter"
	"slices"

	"github.com/sluice-petri/sluice/engine/reach"
)

// liveComponents returns a state of each strongly connected component in which every transition fires.
func (p Plant) liveComponents(within []bool) []reach.State {
	var goals []reach.State
	for root, fired := range p.components(within) {
		if fired == len(p.Rules.Of) {
			goals = append(goals, root)
		}
	}
	return goals
}

// Cyclic reports whether some run goes on for ever.
func (p Plant) Cyclic() bool {
	for _, fired := range p.components(p.Whole().Holds) {
		if fired > 0 {
			return true
		}
	}
	return false
}

// components yields a state of each strongly connected component, with the number of
// transitions that fire inside it. It is Kosaraju's algorithm.
func (p Plant) components(within []bool) iter.Seq2[reach.State, int] {
	return func(yield func(reach.State, int) bool) {
		component, lastFiredIn := make([]uint32, len(within)), make([]uint32, len(p.Rules.Of))
		var members []reach.State
		for _, root := range slices.Backward(p.finishingOrder(within)) {
			if component[root] != 0 {
				continue
			}
			id, fired := root+1, 0
			component[root], members = id, append(members[:0], root)
			for i := 0; i < len(members); i++ {
				for _, e := range p.Graph.Into(members[i]) {
					if within[e.State] && component[e.State] == 0 {
						component[e.State], members = id, append(members, e.State)
					}
					if component[e.State] == id && lastFiredIn[e.Transition] != id {
						lastFiredIn[e.Transition] = id
						fired++
					}
				}
			}
			if !yield(root, fired) {
				return
			}
		}
	}
}

// finishingOrder lists the states as a depth-first search leaves them.
func (p Plant) finishingOrder(within []bool) []reach.State {
	type visit struct {
		state reach.State
		next  uint32
	}
	var order []reach.State
	var path []visit
	unseen := slices.Clone(within)
	enter := func(s reach.State) {
		if unseen[s] {
			unseen[s], path = false, append(path, visit{state: s})
		}
	}
	for root := range reach.State(len(within)) {
		for enter(root); len(path) > 0; {
			v := &path[len(path)-1]
			if edges := p.Graph.From(v.state); int(v.next) < len(edges) {
				v.next++
				enter(edges[v.next-1].State)
			} else {
				order, path = append(order, v.state), path[:len(path)-1]
			}
		}
	}
	return order
}
