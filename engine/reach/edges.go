package reach

import (
	"context"

	"github.com/sluice-petri/sluice/engine/petri"
)

// A State numbers a marking of a Graph, breadth first. The initial marking is 0.
type State = uint32

// An Edge is a firing, and the state at its other end.
type Edge struct {
	Transition int32
	State      State
}

// A Graph is a whole reachability graph with its edges. It is not safe for concurrent use.
type Graph struct {
	markings *graph
	out, in  adjacency
}

// An adjacency holds the edges of state s from starts[s] up to starts[s+1].
type adjacency struct {
	starts []int64
	edges  []Edge
}

func (a adjacency) of(s State) []Edge { return a.edges[a.starts[s]:a.starts[s+1]] }

// Build is List that also keeps the graph. The graph is nil unless the space is
// complete and was not stopped.
func Build(ctx context.Context, rules *petri.Rules, limits Limits) (*Graph, *Space, error) {
	s := newSearch(ctx, rules, limits)
	s.run()
	var g *Graph
	if s.space.complete {
		g, s.space.stopped = connect(s.graph, s.space.edges)
	}
	space, err := s.finish()
	return g, space, err
}

func connect(markings *graph, edges int64) (*Graph, error) {
	const bytesEach, directions = 8, 2
	n := markings.len()
	if err := markings.budget.reserve(directions * bytesEach * (edges + int64(n))); err != nil {
		return nil, err
	}
	out := adjacency{make([]int64, n+1), make([]Edge, 0, edges)}
	// The counts start two places on, so that filling in the edges leaves each start in its place.
	in := adjacency{make([]int64, n+2), make([]Edge, edges)}
	err := markings.follow(n, markings.chooseAll,
		func(from state, t int32, to state, _ packed) {
			out.edges = append(out.edges, Edge{t, to})
			out.starts[from+1]++
			in.starts[to+2]++
		})
	if err != nil {
		return nil, err
	}
	for s := range n {
		out.starts[s+1] += out.starts[s]
		in.starts[s+2] += in.starts[s+1]
	}
	for s := range n {
		for _, e := range out.of(s) {
			in.edges[in.starts[e.State+1]] = Edge{e.Transition, s}
			in.starts[e.State+1]++
		}
	}
	return &Graph{markings, out, in}, nil
}

// Len counts the states.
func (g *Graph) Len() int { return int(g.markings.len()) }

// From lists the firings that s enables, by transition.
func (g *Graph) From(s State) []Edge { return g.out.of(s) }

// Into lists the firings that lead to s.
func (g *Graph) Into(s State) []Edge { return g.in.of(s) }

// Marking writes the marking of s into m, which has room for every place, and returns m.
func (g *Graph) Marking(s State, m petri.Marking) petri.Marking {
	g.markings.packing.unpack(g.markings.marking(s), m)
	return m
}

// Find returns the state that has the marking m, if it is reachable.
func (g *Graph) Find(m petri.Marking) (State, bool) {
	stored := g.markings
	for p, f := range stored.packing.fields {
		if m[p] < 0 || m[p] > f.most() {
			return 0, false
		}
	}
	stored.packing.pack(m, stored.scratch)
	slot := stored.probe(stored.scratch, hash(stored.scratch))
	return stored.stateIn(slot), *slot != 0
}

// Path returns a shortest sequence from the initial marking to s.
func (g *Graph) Path(s State) []petri.TransitionIndex { return g.markings.path(0, s) }
