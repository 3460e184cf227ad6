// Package region finds the markings that a supervisor may keep: the largest part of a
// reachability graph that is live by itself and that no uncontrollable firing leaves.
package region

import (
	"slices"

	"github.com/sluice-petri/sluice/engine/petri"
	"github.com/sluice-petri/sluice/engine/reach"
)

// A Plant is a reachability graph with the demands on its regions.
type Plant struct {
	Rules *petri.Rules
	Graph *reach.Graph
	// Wandering lets a region lose the way back to the initial marking, so long as it stays live.
	Wandering bool
	// Obedient lets a supervisor block even the uncontrollable transitions.
	Obedient bool
}

// A Region is a set of states, each reached from the initial one within the set.
type Region struct {
	Plant
	Holds []bool
	Size  int
}

// Whole returns the set of all states, from which Without makes regions.
func (p Plant) Whole() Region {
	return Region{p, slices.Repeat([]bool{true}, p.Graph.Len()), p.Graph.Len()}
}

// safeWithin returns the largest region within allowed, which it takes over.
func (p Plant) safeWithin(allowed []bool) Region {
	for {
		p.shunUncontrollable(allowed)
		goals := []reach.State{0}
		if p.Wandering {
			goals = p.liveComponents(allowed)
		}
		safe := spread(goals, allowed, p.Graph.Into)
		settled := slices.Equal(safe, allowed) || !p.hasUncontrollable()
		if allowed = safe; settled {
			break
		}
	}
	r := Region{Plant: p, Holds: spread([]reach.State{0}, allowed, p.Graph.From)}
	for _, held := range r.Holds {
		if held {
			r.Size++
		}
	}
	return r
}

// Without returns the largest region within r that lacks the given states. It may be
// empty, and unless the plant is Wandering some transitions may be Silent in it.
func (r Region) Without(states ...reach.State) Region {
	allowed := slices.Clone(r.Holds)
	for _, s := range states {
		allowed[s] = false
	}
	return r.safeWithin(allowed)
}

// Silent lists the transitions that never fire within r.
func (r Region) Silent() []petri.TransitionIndex {
	fires := make([]bool, len(r.Rules.Of))
	for s, held := range r.Holds {
		for _, e := range r.Graph.From(reach.State(s)) {
			fires[e.Transition] = fires[e.Transition] || held && r.Holds[e.State]
		}
	}
	var silent []petri.TransitionIndex
	for t, fired := range fires {
		if !fired {
			silent = append(silent, petri.TransitionIndex(t))
		}
	}
	return silent
}

// Live reports whether a net held to r is live.
func (r Region) Live() bool { return r.Size > 0 && len(r.Silent()) == 0 }

// Entries lists the states of r from which one firing leads to s.
func (r Region) Entries(s reach.State) []reach.State {
	var entries []reach.State
	for _, e := range r.Graph.Into(s) {
		if r.Holds[e.State] {
			entries = append(entries, e.State)
		}
	}
	return entries
}

func (p Plant) hasUncontrollable() bool {
	return !p.Obedient && slices.ContainsFunc(p.Rules.Net.Transitions, func(t petri.Transition) bool { return t.Uncontrollable })
}

// shunUncontrollable takes out of allowed each state from which uncontrollable firings leave it.
func (p Plant) shunUncontrollable(allowed []bool) {
	if !p.hasUncontrollable() {
		return
	}
	var outside []reach.State
	for s, in := range allowed {
		if !in {
			outside = append(outside, reach.State(s))
		}
	}
	for i := 0; i < len(outside); i++ {
		for _, e := range p.Graph.Into(outside[i]) {
			if allowed[e.State] && p.Rules.Net.Transitions[e.Transition].Uncontrollable {
				allowed[e.State], outside = false, append(outside, e.State)
			}
		}
	}
}

// spread returns the states that edges lead to from the seeds, without leaving within.
func spread(seeds []reach.State, within []bool, edges func(reach.State) []reach.Edge) []bool {
	seen := make([]bool, len(within))
	var queue []reach.State
	visit := func(s reach.State) {
		if within[s] && !seen[s] {
			seen[s], queue = true, append(queue, s)
		}
	}
	for _, s := range seeds {
		visit(s)
	}
	for i := 0; i < len(queue); i++ {
		for _, e := range edges(queue[i]) {
			visit(e.State)
		}
	}
	return seen
}
