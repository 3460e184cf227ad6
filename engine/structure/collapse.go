package structure

import "github.com/sluice-petri/sluice/engine/petri"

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
}

// A loss counts the inputs inside the siphon that still stand, or is spent once the outputs fell.
type loss struct {
	round    int64
	standing int32
}

const spent = -1

func newCollapse(rules *petri.Rules) collapse {
	places := len(rules.Net.Places)
	return collapse{fellIn: make([]int64, places), neededIn: make([]int64, places), losses: make([]loss, len(rules.Of))}
}

// fall takes start away, and leaves what falls in s.fallen. It stops early, with
// true, at a place whose neededIn is goal.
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
func (s *search) membersNeeded() bool {
	s.round++
	goal := s.round
	for i, p := range s.members {
		if i > 0 && !s.fall(p, goal) {
			return false
		}
		s.neededIn[p] = goal
	}
	return true
}

// collapsesFromSeed reports whether the fall of the seed can bring down every member.
func (s *search) collapsesFromSeed() bool {
	const noGoal = -1
	s.fall(s.members[0], noGoal)
	for _, p := range s.members {
		if s.fellIn[p] != s.round {
			return false
		}
	}
	return true
}

// narrow puts outside each place that would survive the fall of the seed, and fails if a member would.
func (s *search) narrow() bool {
	if !s.collapsesFromSeed() {
		return false
	}
	s.effort += int64(len(s.sides) / 4)
	for p, side := range s.sides {
		if side == undecided && s.fellIn[p] != s.round {
			s.decide(place(p), outside)
		}
	}
	return true
}
