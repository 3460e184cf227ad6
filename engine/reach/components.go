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

// badRank is the rank of a state whose component is complete. It is above every rank of a visit.
const badRank = math.MaxUint32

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
	*classes
	known *stateSet // the states known to be legal
	// ranks is 0 for a state not visited, then the least visit number that it is known to reach.
	ranks   []uint32
	visited uint32
	visits  paged[visit]
	// open holds the visited states, off the path, whose component is not complete.
	open  paged[state]
	fires []bool
}

// classify takes a complete graph and what its search found. A search backwards finds all
// or nearly all of the legal states, and the slower one for components gets only the rest.
func classify(g *graph, space *Space) (*classes, error) {
	legal, err := newStateSet(g)
	if err != nil {
		return nil, err
	}
	back := g.reversed()
	r := newRetreat(back, legal)
	r.admit(0, g.marking(0), noTransition)
	if err := r.run(back.shortcuts()); err != nil {
		return nil, err
	}
	// A dead marking leaves no transition live, whatever the other components are.
	found := &classes{live: slices.Repeat([]bool{space.dead == 0}, len(g.moves))}
	switch {
	case legal.len == int64(g.len()):
	case space.dead > 0 && g.rules.Plain:
		err = r.finish(g)
	default:
		r.free()
		err = found.findComponents(g, legal)
	}
	if err != nil {
		return nil, err
	}
	if found.legal = legal.len; legal.len < int64(g.len()) {
		if found.firstBad, err = countFirstBad(g, back, legal); err != nil {
			return nil, err
		}
	} else if slices.Contains(space.fires, false) {
		found.noteJam(0, space.fires) // the whole graph is the one terminal component
	}
	return found, nil
}

// findComponents completes the set of legal states, and notes the terminal components outside it.
func (found *classes) findComponents(g *graph, legal *stateSet) error {
	err := g.budget.reserve(4 * int64(g.len()))
	if err != nil {
		return err
	}
	c := &classifier{
		graph:   g,
		classes: found,
		known:   legal,
		ranks:   newTable(int(g.len())),
		visits:  newPaged[visit](g.budget, 1),
		open:    newPaged[state](g.budget, 1),
		fires:   make([]bool, len(g.moves)),
	}
	for s := state(1); s < g.len() && err == nil; s++ {
		if c.ranks[s] == 0 && !legal.has(s) {
			err = c.enter(s)
		}
		for err == nil && c.visits.len > 0 {
			err = c.advance()
		}
	}
	return err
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
		if c.known.has(to) {
			c.acquit()
			return nil
		}
		if c.ranks[to] == 0 {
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
	for ; c.visits.len > 0; c.visits.pop() {
		c.known.add(c.visits.at(c.visits.len - 1).state)
	}
	for ; c.open.len > 0; c.open.pop() {
		c.known.add(*c.open.at(c.open.len - 1))
	}
}

// meet takes in an edge to a state that has been visited.
func (c *classifier) meet(v *visit, to state) {
	switch rank := c.ranks[to]; {
	case rank == badRank:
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
		c.noteJam(first, c.fires)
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

// noteJam records a terminal component in which only the marked transitions occur.
func (c *classes) noteJam(first state, occur []bool) {
	nearest := c.stuck == nil || first < c.jammed
	if nearest {
		c.jammed, c.stuck = first, c.stuck[:0]
	}
	for t, fires := range occur {
		c.live[t] = c.live[t] && fires
		if nearest && !fires {
			c.stuck = append(c.stuck, petri.TransitionIndex(t))
		}
	}
}
