package cell

// coverEffort bounds the search for idle places, in offers looked at. The choice is
// an exact cover problem, so a net can be built to make it hard; a real cell needs
// a few looks a route.
const coverEffort = 20_000_000

const uncovered = -1

// A cover chooses candidates so that each route has exactly one.
type cover struct {
	candidates []candidate
	// offers lists each route's candidates, best first, and chosen holds the one taken.
	offers [][]int
	chosen []int
	// blocked counts, by candidate, its routes that are already covered.
	blocked []int
	taken   []int
	effort  int

	// routeSeen and candidateSeen hold the last pass of split that met each.
	routeSeen, candidateSeen []int
	pass                     int
}

func newCover(routes int, candidates []candidate) *cover {
	c := &cover{
		candidates: candidates, effort: coverEffort,
		offers: make([][]int, routes), chosen: make([]int, routes), routeSeen: make([]int, routes),
		blocked: make([]int, len(candidates)), candidateSeen: make([]int, len(candidates)),
	}
	for route := range c.chosen {
		c.chosen[route] = uncovered
	}
	for i, candidate := range candidates {
		for _, route := range candidate.routes {
			c.offers[route] = append(c.offers[route], i)
		}
	}
	return c
}

// solve covers all routes, or returns a group of them that it could not cover.
func (c *cover) solve() (failed []int) {
	all := make([]int, len(c.offers))
	for route := range all {
		all[route] = route
	}
	return c.solveAmong(all)
}

// solveAmong treats independent groups one by one, so that a failure in one never retries the others.
func (c *cover) solveAmong(routes []int) (failed []int) {
	for _, group := range c.split(routes) {
		if !c.solveGroup(group) {
			return group
		}
	}
	return nil
}

func (c *cover) solveGroup(group []int) bool {
	depth := len(c.taken)
	for _, i := range c.offers[c.hardest(group)] {
		if c.blocked[i] > 0 || c.effort < 0 {
			continue
		}
		c.take(i)
		if c.solveAmong(group) == nil {
			return true
		}
		for len(c.taken) > depth {
			c.assign(c.taken[len(c.taken)-1], uncovered, -1)
			c.taken = c.taken[:len(c.taken)-1]
		}
	}
	return false
}

// hardest returns a route that has no choice left, or else one that the best open candidate serves.
func (c *cover) hardest(group []int) int {
	hardest, best := group[0], len(c.candidates)
	for _, route := range group {
		open := 0
		for _, i := range c.offers[route] {
			if c.blocked[i] == 0 {
				if open++; i < best {
					hardest, best = route, i
				}
			}
		}
		if open <= 1 {
			return route
		}
	}
	return hardest
}

func (c *cover) take(i int) {
	c.taken = append(c.taken, i)
	c.assign(i, i, 1)
}

func (c *cover) assign(i, chosen, block int) {
	for _, route := range c.candidates[i].routes {
		c.chosen[route] = chosen
		for _, rival := range c.offers[route] {
			c.blocked[rival] += block
		}
	}
}

// split groups the uncovered ones among routes by the open candidates that they share.
func (c *cover) split(routes []int) (groups [][]int) {
	c.pass++
	for _, first := range routes {
		if c.chosen[first] != uncovered || c.routeSeen[first] == c.pass {
			continue
		}
		c.routeSeen[first] = c.pass
		group := []int{first}
		for next := 0; next < len(group); next++ {
			c.effort -= len(c.offers[group[next]])
			for _, i := range c.offers[group[next]] {
				if c.blocked[i] > 0 || c.candidateSeen[i] == c.pass {
					continue
				}
				c.candidateSeen[i] = c.pass
				for _, route := range c.candidates[i].routes {
					if c.routeSeen[route] != c.pass {
						c.routeSeen[route], group = c.pass, append(group, route)
					}
				}
			}
		}
		groups = append(groups, group)
	}
	return groups
}
