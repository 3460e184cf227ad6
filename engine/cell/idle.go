package cell

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/sluice-petri/sluice/engine/petri"
)

// findIdlePlaces gives each route exactly one idle place. A route here is a largest
// set of operations joined by steps, so a part type may have several.
func (r *reading) findIdlePlaces() error {
	routes, routeOf := r.findRoutes()
	candidates, err := r.findCandidates(routes, routeOf)
	if err != nil {
		return err
	}
	c := newCover(len(routes), candidates)
	for route, offers := range c.offers {
		if len(offers) == 0 {
			return r.withoutIdle(routes[route], routes, routeOf)
		}
	}
	for i, pinned := range candidates {
		if !pinned.pinned {
			continue
		}
		for _, route := range pinned.routes {
			if other := c.chosen[route]; other != uncovered {
				return refuse("%v and %v are both pinned as the idle place of the route through %v",
					r.place(candidates[other].place), r.place(pinned.place), r.place(routes[route][0]))
			}
		}
		c.take(i)
	}
	if failed := c.solve(); failed != nil {
		operation := r.place(routes[failed[0]][0])
		if c.effort < 0 {
			return refuse("too many places could be the idle places of the routes around %v; pin some of them", operation)
		}
		return refuse("the route through %v has no idle place of its own: %v would do, but then another route has none or two",
			operation, r.place(candidates[c.offers[failed[0]][0]].place))
	}
	r.idleOf = make([]petri.PlaceIndex, len(r.Roles))
	for _, p := range r.order {
		r.idleOf[p] = candidates[c.chosen[routeOf[p]]].place
		r.Roles[r.idleOf[p]] = petri.IdleRole
	}
	return nil
}

// findRoutes returns the operations of each route, a first operation first, and each operation's route.
func (r *reading) findRoutes() (routes [][]petri.PlaceIndex, routeOf []int) {
	routeOf, seen := make([]int, len(r.Roles)), make([]bool, len(r.Roles))
	for _, first := range r.order {
		if seen[first] {
			continue
		}
		seen[first] = true
		route := []petri.PlaceIndex{first}
		for i := 0; i < len(route); i++ {
			routeOf[route[i]] = len(routes)
			for _, t := range slices.Concat(r.Rules.Producers[route[i]], r.Rules.Consumers[route[i]]) {
				for _, p := range [...]petri.PlaceIndex{r.Steps[t].From, r.Steps[t].To} {
					if p != outside && !seen[p] {
						seen[p], route = true, append(route, p)
					}
				}
			}
		}
		routes = append(routes, route)
	}
	return routes, routeOf
}

// A candidate is a place that could be the idle place of some routes, if it is that of them all.
type candidate struct {
	place  petri.PlaceIndex
	tokens int64
	pinned bool
	routes []int
}

// findCandidates lists the candidates, the most natural first. Of several that
// serve the same routes it keeps only that one, since the rest would fare no better.
func (r *reading) findCandidates(routes [][]petri.PlaceIndex, routeOf []int) ([]candidate, error) {
	var candidates []candidate
	for i, place := range r.Rules.Net.Places {
		p := petri.PlaceIndex(i)
		if r.Roles[p] != petri.ResourceRole || place.Pinned == petri.ResourceRole {
			continue
		}
		served, misfit := r.routesServed(p, routes, routeOf)
		pinned := place.Pinned == petri.IdleRole
		switch {
		case misfit == outside && len(served) > 0:
			candidates = append(candidates, candidate{p, place.Tokens, pinned, served})
		case pinned && misfit == outside:
			return nil, refuse("%v is pinned as an idle place, but no route starts there", place.Node)
		case pinned:
			return nil, refuse("%v is pinned as an idle place, but a part in %v holds %d of its tokens, not 1",
				place.Node, r.place(misfit), weightOf(r.uses[misfit], p))
		}
	}
	slices.SortStableFunc(candidates, func(a, b candidate) int {
		return cmp.Or(cmp.Compare(b.tokens, a.tokens), len(a.routes)-len(b.routes))
	})
	seen := map[string]bool{}
	return slices.DeleteFunc(candidates, func(c candidate) bool {
		key := fmt.Sprint(c.routes)
		twin := seen[key]
		seen[key] = true
		return twin && !c.pinned
	}), nil
}

// routesServed lists the routes that hold p. If one of their operations does not
// hold exactly one token of p, it is the misfit; otherwise the misfit is outside.
func (r *reading) routesServed(p petri.PlaceIndex, routes [][]petri.PlaceIndex, routeOf []int) (served []int, misfit petri.PlaceIndex) {
	for _, h := range r.holders[p] {
		served = append(served, routeOf[h.Place])
	}
	slices.Sort(served)
	served = slices.Compact(served)
	for _, route := range served {
		for _, operation := range routes[route] {
			if weightOf(r.uses[operation], p) != 1 {
				return served, operation
			}
		}
	}
	return served, outside
}

// withoutIdle explains why a route has no candidate.
func (r *reading) withoutIdle(route []petri.PlaceIndex, routes [][]petri.PlaceIndex, routeOf []int) error {
	first := r.place(route[0])
	for _, f := range r.uses[route[0]] {
		if slices.ContainsFunc(route, func(p petri.PlaceIndex) bool { return weightOf(r.uses[p], f.Place) != 1 }) {
			continue
		}
		if _, misfit := r.routesServed(f.Place, routes, routeOf); misfit != outside {
			return refuse("the route through %v has no idle place: %v would do, but the route through %v uses it as a resource",
				first, r.place(f.Place), r.place(misfit))
		}
		return refuse("the route through %v has no idle place: %v would do, but it is a monitor or is pinned as a resource", first, r.place(f.Place))
	}
	return refuse("the route through %v has no idle place: a marked place that gives one token as a part enters, and gets it back as the part leaves", first)
}
