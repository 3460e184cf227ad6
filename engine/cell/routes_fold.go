package cell

import (
	"fmt"
	"maps"
	"slices"
)

// A folding shrinks a route's graph to one node, by the series and parallel reductions
// of Valdes, Tarjan and Lawler and by one for a piece that can be skipped.
// A node is known by one of its places.
type folding struct {
	idle       int
	trees      map[int]*routeTree
	prev, next map[int]map[int]bool
	// skipped holds the links that a skip stands for. Several skips may stand for one.
	skipped map[link]bool
}

func (c *Cell) fold(part Part) (*routeTree, error) {
	net, idle := c.Rules.Net, int(part.Idle)
	f := folding{idle, map[int]*routeTree{}, map[int]map[int]bool{idle: {}}, map[int]map[int]bool{idle: {}}, map[link]bool{}}
	for _, p := range part.Operations {
		f.trees[int(p)], f.prev[int(p)], f.next[int(p)] = &routeTree{operation: int(p)}, map[int]bool{}, map[int]bool{}
	}
	steps := map[link]bool{}
	for _, t := range part.Transitions {
		l := link{int(c.Steps[t].From), int(c.Steps[t].To)}
		if steps[l] {
			return nil, fmt.Errorf("two transitions lead from %s to %s, and routes have only one", net.Places[l.from].Label(), net.Places[l.to].Label())
		}
		steps[l], f.next[l.from][l.to], f.prev[l.to][l.from] = true, true, true
	}
	for f.sweep(f.series) || f.sweep(f.parallel) || f.skipOne() {
	}
	nodes := slices.Sorted(maps.Keys(f.trees))
	// The text must give exactly the steps of the net.
	if tree := f.trees[nodes[0]]; len(nodes) == 1 {
		if links := tree.links(idle, len(steps)); len(links) == len(steps) && !slices.ContainsFunc(links, func(l link) bool { return !steps[l] }) {
			return tree, nil
		}
	}
	return nil, fmt.Errorf("the route of %s cannot be written with brackets: its alternatives cross near %s instead of nesting",
		net.Places[idle].Label(), net.Places[nodes[len(nodes)/2]].Label())
}

func (f folding) sweep(reduce func(v int) bool) (reduced bool) {
	for _, v := range slices.Sorted(maps.Keys(f.trees)) {
		for f.trees[v] != nil && reduce(v) {
			reduced = true
		}
	}
	return reduced
}

func (f folding) series(v int) bool {
	for w := range f.next[v] {
		if len(f.next[v]) > 1 || w == f.idle || len(f.prev[w]) > 1 {
			break
		}
		for after := range f.next[w] {
			f.next[v][after], f.prev[after][v] = true, true
		}
		f.merge(seriesRoute, v, w)
		return true
	}
	return false
}

func (f folding) parallel(v int) (merged bool) {
	before := slices.Min(slices.Collect(maps.Keys(f.prev[v])))
	for _, w := range slices.Sorted(maps.Keys(f.next[before])) {
		if w != v && w != f.idle && maps.Equal(f.prev[v], f.prev[w]) && maps.Equal(f.next[v], f.next[w]) {
			f.merge(choiceRoute, v, w)
			merged = true
		}
	}
	return merged
}

func (f folding) merge(kind routeKind, v, w int) {
	f.trees[v] = &routeTree{kind: kind, pieces: []*routeTree{f.trees[v], f.trees[w]}}
	for before := range f.prev[w] {
		delete(f.next[before], w)
	}
	for after := range f.next[w] {
		delete(f.prev[after], w)
	}
	delete(f.trees, w)
}

// skipOne lets a part skip the first node that is bypassed from all before it to all after it.
func (f folding) skipOne() bool {
	for _, v := range slices.Sorted(maps.Keys(f.trees)) {
		bypasses := f.bypasses(v)
		for _, l := range bypasses {
			f.skipped[l] = true
			delete(f.next[l.from], l.to)
			delete(f.prev[l.to], l.from)
		}
		if len(bypasses) > 0 {
			f.trees[v] = &routeTree{kind: choiceRoute, pieces: []*routeTree{f.trees[v], {kind: skipRoute}}}
			return true
		}
	}
	return false
}

func (f folding) bypasses(v int) (links []link) {
	for before := range f.prev[v] {
		for after := range f.next[v] {
			if l := (link{before, after}); f.next[before][after] {
				links = append(links, l)
			} else if !f.skipped[l] {
				return nil
			}
		}
	}
	return links
}
