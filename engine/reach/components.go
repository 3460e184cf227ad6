package reach

import (
	"math"
	"slices"

	"github.com/sluice-petri/sluice/engine/petri"
)

// classes holds what follows from the strongly connected components of a complete graph.
// The legal markings are the component of the initial one. A transition is live when it
// fires in every terminal component, that is, one which no edge leaves.
type classes struct {
	legal, firstBad int64
	live            []bool
	// jammed is the first state of any terminal component that lacks a transition, and
	// stuck is what that component lacks.
	jammed state
	stuck  []petri.TransitionIndex
}

// The ranks of states whose component is complete. They are above every rank of a visit.
const (
	legalRank    = math.MaxUint32
	badRank      = legalRank - 1
	firstBadRank = legalRank - 2
)

// A visit is a state on the depth-first path.
type visit struct {
	state state
	// next is the transition to try next.
	next uint32
	// joined is true once the state is known to share a component with an earlier one.
	joined bool
	// leaves is true once an edge out of the component is known.
	leaves bool
}

// A classifier runs Pearce's variant of Tarjan's algorithm, which needs one number a
// state, without recursion. It breaks off when it meets a legal state, since all that is
// open is then legal too. So most edges between legal states are never followed.
type classifier struct {
	*graph
	classes
	// ranks is 0 for a state not visited, then the least visit number that it is known to reach.
	ranks   []uint32
	visited uint32
	visits  paged[visit]
	// open holds the visited states, off the path, whose component is not complete.
	open  paged[state]
	fires []bool
}

// classify takes a complete graph, and the transitions that fire in it.
func classify(g *graph, fires []bool) (*classes, error) {
	if err := g.budget.reserve(4 * int64(g.len())); err != nil {
		return nil, err
	}
	c := &classifier{
		graph:   g,
		classes: classes{live: slices.Repeat([]bool{true}, len(g.moves))},
		ranks:   newTable(int(g.len())),
		visits:  newPaged[visit](g.budget, 1),
		open:    newPaged[state](g.budget, 1),
		fires:   make([]bool, len(g.moves)),
	}
	c.ranks[0], c.legal = legalRank, 1
	var err error
	for s := state(1); s < g.len() && err == nil; s++ {
		if c.ranks[s] == 0 {
			err = c.enter(s)
		}
		for err == nil && c.visits.len > 0 {
			err = c.advance()
		}
	}
	if err == nil && c.legal < int64(g.len()) {
		err = c.countFirstBad()
	} else if err == nil && slices.Contains(fires, false) {
		c.fires = fires // the whole graph is the one terminal component
		c.noteJam(0)
	}
	if err != nil {
		return nil, err
	}
	found := c.classes // a copy, so that the result does not keep the graph alive
	return &found, nil
}

func (c *classifier) enter(s state) error {
	c.visited++
	c.ranks[s] = c.visited
	if err := c.visits.push(visit{state: s}); err != nil {
		return err
	}
	return c.budget.spend(c.effort())
}

// advance goes on with the last visit until it enters another state or is over.
func (c *classifier) advance() error {
	v := c.visits.at(c.visits.len - 1)
	m := c.marking(v.state)
	for t := c.moves.next(m, int(v.next)); t < len(c.moves); t = c.moves.next(m, t+1) {
		to := c.successor(m, t)
		switch c.ranks[to] {
		case legalRank:
			c.acquit()
			return nil
		case 0:
			v.next = uint32(t + 1)
			return c.enter(to)
		}
		c.meet(v, to)
	}
	done := *v
	v = &done
	c.visits.pop()
	if err := c.open.push(v.state); err != nil {
		return err
	}
	if !v.joined {
		if err := c.closeComponent(v); err != nil {
			return err
		}
	}
	if c.visits.len > 0 {
		parent := c.visits.at(c.visits.len - 1)
		parent.leaves = parent.leaves || v.leaves
		c.meet(parent, v.state)
	}
	return c.budget.spend(c.effort())
}

// acquit ends a search that has met a legal state, which all its open states can reach.
func (c *classifier) acquit() {
	c.legal += int64(c.visits.len) + int64(c.open.len)
	for ; c.visits.len > 0; c.visits.pop() {
		c.ranks[c.visits.at(c.visits.len-1).state] = legalRank
	}
	for ; c.open.len > 0; c.open.pop() {
		c.ranks[*c.open.at(c.open.len - 1)] = legalRank
	}
}

// meet takes in an edge to a state that has been visited.
func (c *classifier) meet(v *visit, to state) {
	switch rank := c.ranks[to]; {
	case rank >= firstBadRank:
		v.leaves = true
	case rank < c.ranks[v.state]:
		c.ranks[v.state], v.joined = rank, true
	}
}

// closeComponent takes the component whose first visit was root off the open states.
func (c *classifier) closeComponent(root *visit) error {
	least, first := c.ranks[root.state], root.state
	missing := 0
	if !root.leaves {
		clear(c.fires)
		missing = len(c.moves)
	}
	for c.open.len > 0 && c.ranks[*c.open.at(c.open.len - 1)] >= least {
		c.open.pop()
		s := *c.open.at(c.open.len)
		c.ranks[s], first = badRank, min(first, s)
		if missing > 0 {
			missing -= c.noteEnabled(c.marking(s))
			if err := c.budget.spend(c.effort()); err != nil {
				return err
			}
		}
	}
	if missing > 0 {
		c.noteJam(first)
	}
	return nil
}

// noteEnabled adds what m enables to fires, and counts what was not there yet.
func (c *classifier) noteEnabled(m packed) (added int) {
	for t := c.moves.next(m, 0); t < len(c.moves); t = c.moves.next(m, t+1) {
		if !c.fires[t] {
			c.fires[t] = true
			added++
		}
	}
	return added
}

// noteJam records a terminal component in which only the transitions in fires occur.
func (c *classifier) noteJam(first state) {
	nearest := c.stuck == nil || first < c.jammed
	if nearest {
		c.jammed, c.stuck = first, c.stuck[:0]
	}
	for t, fires := range c.fires {
		c.live[t] = c.live[t] && fires
		if nearest && !fires {
			c.stuck = append(c.stuck, petri.TransitionIndex(t))
		}
	}
}

func (c *classifier) countFirstBad() error {
	bad := int64(c.len()) - c.legal
	return c.follow(
		func(s state, chosen transitionSet) {
			if c.ranks[s] == legalRank && c.firstBad < bad {
				c.enabled(c.marking(s), chosen)
			}
		},
		func(_ state, _ int32, to state) {
			if c.ranks[to] == badRank {
				c.ranks[to] = firstBadRank
				c.firstBad++
			}
		})
}
