package structure

import (
	"slices"

	"github.com/sluice-petri/sluice/engine/petri"
)

// A siphon is minimal when taking away any one place makes it collapse: some
// transition loses its last input, so its outputs fall too, and so on to the last place.
//
// The search plays this out on a partly decided siphon, hoping for the best: an
// undecided place may fall and pass the fall on, but holds nothing up. A place
// that stands even so stands in every completion, and the branch can be left early.
// Once no transition is open, the undecided places make no difference and the test is exact.

// collapse is the working space for that. Its entries hold for the round that they name.
type collapse struct {
	round int64
	// fellIn and neededIn are by place, and losses by transition.
	fellIn, neededIn []int64
	losses           []loss
	fallen           []place
	// links are by place, and only hints: each is checked before use.
	links []link
}

// A link is a single step by which a member's fall once reached an earlier member.
type link struct {
	through transition
	to      place
}

// A loss counts the inputs inside the siphon that still stand, or is spent once the outputs fell.
type loss struct {
	round    int64
	standing int32
}

const spent = -1

func newCollapse(rules *petri.Rules) collapse {
	places := len(rules.Net.Places)
	c := collapse{
		fellIn: make([]int64, places), neededIn: make([]int64, places),
		losses: make([]loss, len(rules.Of)), links: make([]link, places),
	}
	for p := range c.links {
		c.links[p].to = place(p) // no place is earlier than itself
	}
	return c
}

// fall takes start away, and reports whether that brings down a place whose neededIn is goal.
func (s *search) fall(start place, goal int64) bool {
	s.round++
	round := s.round
	s.fellIn[start] = round
	s.fallen = append(s.fallen[:0], start)
	for i := 0; i < len(s.fallen); i++ {
		p := s.fallen[i]
		member := s.sides[p] == inside
		s.effort += int64(1 + len(s.consumers[p]))
		for _, t := range s.consumers[p] {
			loss := &s.losses[t]
			if loss.round != round {
				loss.round, loss.standing = round, s.tallies[t].inputsInside
			}
			if member {
				loss.standing--
			}
			if loss.standing != 0 {
				continue
			}
			loss.standing = spent
			for _, q := range s.outputs[t] {
				if s.sides[q] == outside || s.fellIn[q] == round {
					continue
				}
				if s.neededIn[q] == goal {
					if i == 0 {
						s.links[start] = link{t, q}
					}
					return true
				}
				s.fellIn[q], s.fallen = round, append(s.fallen, q)
			}
		}
	}
	return false
}

// membersNeeded reports whether the fall of each member can bring down the seed. It is
// enough to reach an earlier member, which mostly takes one step, since that is why it joined.
// It may put places outside, so propagate must follow.
func (s *search) membersNeeded() bool {
	s.round++
	goal := s.round
	s.effort += int64(len(s.members))
	s.neededIn[s.members[0]] = goal
	for _, p := range s.members[1:] {
		link := s.links[p]
		linked := s.neededIn[link.to] == goal && s.tallies[link.through].inputsInside == 1
		if !linked && !s.fall(p, goal) {
			return false
		}
		if !linked || s.tallies[link.through].inputsPossible > 1 {
			s.keepNeeded(p)
		}
		s.neededIn[p] = goal
	}
	return true
}

// keepNeeded puts p's rivals outside when only one transition is left that could need it. In a minimal
// siphon of several places, each is the only input of some transition that gives to another.
func (s *search) keepNeeded(p place) {
	var only []place
	for _, t := range s.consumers[p] {
		s.effort++
		if s.tallies[t].inputsInside != 1 || !slices.ContainsFunc(s.outputs[t], func(q place) bool { return q != p && s.sides[q] != outside }) {
			continue
		}
		if only != nil {
			return
		}
		only = s.inputs[t]
	}
	for _, rival := range only {
		if s.sides[rival] == undecided {
			s.decide(rival, outside)
		}
	}
}

// closedSmaller reports whether it finds a siphon among the members, around the newest and without
// the seed. That is the commonest dead end, and narrow would cross much of the net to see it.
func (s *search) closedSmaller() bool {
	seed, newest := s.members[0], s.members[len(s.members)-1]
	if newest == seed {
		return false
	}
	s.round++
	s.fellIn[newest] = s.round
	s.fallen = append(s.fallen[:0], newest)
	for i := 0; i < len(s.fallen); i++ {
	producers:
		for _, t := range s.producers[s.fallen[i]] {
			s.effort += int64(len(s.inputs[t]))
			farthest := seed
			for _, p := range s.inputs[t] {
				if s.fellIn[p] == s.round {
					continue producers
				}
				if s.sides[p] == inside && s.causes[p].step > s.causes[farthest].step {
					farthest = p
				}
			}
			if farthest == seed {
				return false
			}
			s.fellIn[farthest], s.fallen = s.round, append(s.fallen, farthest)
		}
	}
	return true
}
