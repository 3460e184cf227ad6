package structure

import "math"

// A descent is the proof that the fall of the seed can bring down each place that is not outside: the
// step at which the place falls, and through which transition. A decision spoils little of it, so it is
// mended rather than made again, as answer-set solvers do with source pointers.
type descent struct {
	causes []cause
	// history holds the causes that were overwritten, oldest first.
	history []pastCause
	// mended is how many decisions of the trail the causes allow for.
	mended           int
	lifted, dropping []place
}

type cause struct {
	step    int64
	through transition
}

type pastCause struct {
	cause
	of place
}

const never = math.MaxInt64

// standing is the cause of a place that does not fall.
var standing = cause{step: never, through: noTransition}

func newDescent(places int) descent {
	causes := make([]cause, places)
	for p := range causes {
		causes[p] = standing
	}
	return descent{causes: causes}
}

func (d *descent) setCause(p place, c cause) {
	d.history = append(d.history, pastCause{d.causes[p], p})
	d.causes[p] = c
}

// rewind takes back all but the first keep changes.
func (d *descent) rewind(keep, mended int) {
	for i := len(d.history) - 1; i >= keep; i-- {
		d.causes[d.history[i].of] = d.history[i].cause
	}
	d.history, d.mended = d.history[:keep], mended
}

// lostAt is the step at which t loses its last input inside or, having none, its first undecided one.
func (s *search) lostAt(t transition) int64 {
	s.effort += int64(len(s.inputs[t]))
	first, last := int64(never), int64(-1)
	for _, p := range s.inputs[t] {
		switch s.sides[p] {
		case inside:
			last = max(last, s.causes[p].step)
		case undecided:
			first = min(first, s.causes[p].step)
		}
	}
	if last >= 0 {
		return last
	}
	return first
}

// drop lets p fall for a cause, and with it all that stood only by it.
func (s *search) drop(p place, c cause) {
	s.setCause(p, c)
	s.dropping = append(s.dropping[:0], p)
	for i := 0; i < len(s.dropping); i++ {
		for _, t := range s.consumers[s.dropping[i]] {
			s.effort += int64(len(s.outputs[t]))
			for _, q := range s.outputs[t] {
				if s.causes[q].step != never || s.sides[q] == outside {
					continue
				}
				step := s.lostAt(t)
				if step == never {
					break
				}
				s.setCause(q, cause{step + 1, t})
				s.dropping = append(s.dropping, q)
			}
		}
	}
}

// causeBefore finds a transition that brings p down no later than a step.
func (s *search) causeBefore(p place, step int64) (cause, bool) {
	for _, t := range s.producers[p] {
		if lost := s.lostAt(t); lost < step {
			return cause{lost + 1, t}, true
		}
	}
	return standing, false
}

// recheck lifts each place whose fall relied on p as it was, unless something else brings it down as soon.
func (s *search) recheck(p place) {
	for _, t := range s.consumers[p] {
		s.effort += int64(len(s.outputs[t]))
		for _, q := range s.outputs[t] {
			old := s.causes[q]
			if old.through != t || s.sides[q] == outside || s.lostAt(t) < old.step {
				continue
			}
			other, falls := s.causeBefore(q, old.step)
			if s.setCause(q, other); !falls {
				s.lifted = append(s.lifted, q)
			}
		}
	}
}

// narrow puts outside each place that would survive the fall of the seed, and fails if a member would.
// Propagate must follow.
func (s *search) narrow() bool {
	s.lifted = s.lifted[:0]
	if seed := s.members[0]; s.causes[seed].step == never {
		s.drop(seed, cause{through: noTransition})
		s.lifted = append(s.lifted, s.members...)
		// A siphon that is already whole need not pay for a look at every place.
		if _, open := s.branch(); open {
			s.effort += int64(len(s.sides) / 4)
			for p, side := range s.sides {
				if side == undecided {
					s.lifted = append(s.lifted, place(p))
				}
			}
		}
	} else {
		s.mend()
	}
	for _, p := range s.lifted {
		if s.causes[p].step != never {
			continue
		}
		if s.sides[p] == inside {
			return false
		}
		s.decide(p, outside)
	}
	s.mended = len(s.trail)
	return true
}

// mend allows for the new decisions, and leaves in s.lifted the places that lost their cause on the way.
func (s *search) mend() {
	for _, p := range s.trail[s.mended:] {
		s.recheck(p)
	}
	for i := 0; i < len(s.lifted); i++ {
		s.recheck(s.lifted[i])
	}
	for _, p := range s.lifted {
		if s.causes[p].step == never {
			if c, falls := s.causeBefore(p, never); falls {
				s.drop(p, c)
			}
		}
	}
}
