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
// state, without recursion.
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

func classify(g *graph) (*classes, error) {
	if err := g.budget.reserve(4 * int64(g.len())); err != nil {
		return nil, err
	}
	c := &classifier{
		graph:   g,
		classes: classes{live: slices.Repeat([]bool{true}, len(g.moves))},
		ranks:   make([]uint32, g.len()),
		visits:  newPaged[visit](g.budget, 1),
		open:    newPaged[state](g.budget, 1),
		fires:   make([]bool, len(g.moves)),
	}
	err := c.enter(0)
	for err == nil && c.visits.len > 0 {
		err = c.advance()
	}
	if err == nil {
		err = c.countFirstBad()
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
		if c.ranks[to] == 0 {
			v.next = uint32(t + 1)
			return c.enter(to)
		}
		c.meet(v, to)
	}
	c.visits.len--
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
		c.open.len--
		s := *c.open.at(c.open.len)
		c.ranks[s], first = badRank, min(first, s)
		if root.state == 0 {
			c.ranks[s] = legalRank
			c.legal++
		}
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
	for s := state(0); s < c.len() && c.firstBad < bad; s++ {
		if c.ranks[s] != legalRank {
			continue
		}
		m := c.marking(s)
		for t := c.moves.next(m, 0); t < len(c.moves); t = c.moves.next(m, t+1) {
			if to := c.successor(m, t); c.ranks[to] == badRank {
				c.ranks[to] = firstBadRank
				c.firstBad++
			}
		}
		if err := c.budget.spend(c.effort()); err != nil {
			return err
		}
	}
	return nil
}
