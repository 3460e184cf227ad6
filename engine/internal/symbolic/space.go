package symbolic

import (
	"context"
	"errors"
	"slices"

	"github.com/sluice-petri/sluice/engine/cell"
	"github.com/sluice-petri/sluice/engine/petri"
)

const (
	// firstEffort is what each order gets at first. The orders race, with four times as much in each round.
	firstEffort = 1 << 20
	// raceEffort is the last round. The order that has come furthest then has all that is left.
	raceEffort = 1 << 24
	// laterEffort is how many times the limit on finding the markings all later questions may take.
	laterEffort = 16
	// mostLevels keeps the recursion shallow.
	mostLevels = 20_000
)

// A Space is a net's reachable markings. It is not safe for concurrent use. Once Err is
// set, by a limit, the results of its methods are meaningless.
type Space struct {
	*forest
	layout
	rules             *petri.Rules
	operations        operation
	forward, backward *relation
	// slacks are the monitors that have no level, since the other places fix their counts.
	slacks    []slack
	start     node
	Reachable Set
}

// A Set is a set of a space's markings. The zero value is empty, and equal sets compare equal.
type Set struct{ root node }

// Err returns the limit that was hit, if any.
func (s *Space) Err() error { return s.err }

// Explore finds the reachable markings, which must be finitely many for it to succeed.
func Explore(ctx context.Context, rules *petri.Rules, limits Limits) (*Space, error) {
	if len(rules.Net.Places) > mostLevels {
		return nil, ErrEffort
	}
	plant, slacks := rules, slacksOf(rules)
	// Heavy arcs make a monitor's level very wide, so a cell is explored without them and then held to them.
	if bare, err := rules.Net.Plant().Compile(); err == nil && slacks != nil {
		if _, notCell := cell.Recognize(bare); notCell == nil {
			plant = bare
		}
	}
	if plant == rules {
		slacks = nil
	}
	candidates := orders(ctx, plant)
	s, err := race(ctx, rules, slacks, candidates, limits)
	if err != nil {
		return nil, err
	}
	s.limits.Effort = laterEffort * limits.Effort
	if slacks != nil {
		allowed := s.Reachable
		for _, slack := range slacks {
			allowed = s.AtMost(allowed, slack.weights, slack.bound)
		}
		s.Reachable = s.Onward(allowed)
	}
	return s, s.err
}

// race tries each order with more and more effort, since the best cannot be told beforehand.
func race(ctx context.Context, rules *petri.Rules, slacks []slack, candidates [][]petri.PlaceIndex, limits Limits) (*Space, error) {
	for effort := int64(firstEffort); ; effort *= 4 {
		trial := limits
		if trial.Effort = effort; effort > raceEffort || limits.Effort > 0 && 4*effort > limits.Effort {
			trial.Effort = limits.Effort
		}
		var best *Space
		var err error
		reached := make([]float64, len(candidates))
		for i, order := range candidates {
			s := newSpace(newForest(ctx, trial), rules, slacks, order)
			s.Reachable.root = s.saturate(s.forward, 0, s.start, anywhere)
			if err = s.err; err == nil && (best == nil || s.work < best.work) {
				best, trial.Effort = s, s.work
			}
			if err != nil && !errors.Is(err, ErrEffort) || trial.Effort == limits.Effort {
				break
			}
			reached[i] = s.largest()
		}
		switch {
		case best != nil:
			return best, nil
		case !errors.Is(err, ErrEffort) || trial.Effort == limits.Effort:
			return nil, err
		}
		leader := slices.Index(reached, slices.Max(reached))
		candidates[0], candidates[leader] = candidates[leader], candidates[0]
	}
}

// largest returns the size of the largest set made so far, by which orders are compared that have not finished.
func (f *forest) largest() (largest float64) {
	sizes := make([]float64, len(f.spans))
	sizes[terminal] = 1
	for n := terminal + 1; int(n) < len(sizes); n++ {
		for _, e := range f.edges(n) {
			sizes[n] += sizes[e.child]
		}
		largest = max(largest, sizes[n])
	}
	return largest
}

// newSpace lays out the places that are no slacks. The order numbers them as the net without those does.
func newSpace(f *forest, rules *petri.Rules, slacks []slack, order []petri.PlaceIndex) *Space {
	s := &Space{forest: f, rules: rules, slacks: slacks, start: terminal}
	s.initial, s.levelOf = rules.Net.Initial(), slices.Repeat([]int{-1}, len(rules.Net.Places))
	var free []petri.PlaceIndex
	for p, place := range rules.Net.Places {
		if slacks == nil || place.Monitor == nil {
			free = append(free, petri.PlaceIndex(p))
		}
	}
	for level, i := range order {
		s.placeAt, s.levelOf[free[i]] = append(s.placeAt, free[i]), level
		f.push(0, s.start)
		s.start = f.pop(0)
	}
	s.forward, s.backward = s.newRelation(false), s.newRelation(true)
	return s
}

// Initial returns the set of the initial marking.
func (s *Space) Initial() Set { return Set{s.start} }

// Union returns the markings of either set.
func (s *Space) Union(a, b Set) Set { return Set{s.union(a.root, b.root)} }

// Minus returns the markings of a that are not in b.
func (s *Space) Minus(a, b Set) Set { return Set{s.difference(a.root, b.root)} }

// Onward returns what can be reached from the initial marking without leaving within.
func (s *Space) Onward(within Set) Set {
	return Set{s.saturate(s.forward, 0, s.intersection(s.start, within.root), within.root)}
}

// Toward returns the markings from which a goal can be reached without leaving within.
func (s *Space) Toward(goals, within Set) Set {
	return Set{s.saturate(s.backward, 0, s.intersection(goals.root, within.root), within.root)}
}

func (s *Space) once(e *event, from, within Set) Set {
	if from.root == empty || within.root == empty {
		return Set{}
	}
	return Set{s.fire(e, e.steps, nil, 0, from.root, within.root)}
}

// Enabling returns the markings of the set from which t leads to another of it.
func (s *Space) Enabling(t petri.TransitionIndex, set Set) Set {
	return s.once(s.backward.events[t], set, set)
}

// Moved returns the markings that a rule, which need not be the net's, leads to from the set.
func (s *Space) Moved(rule petri.Rule, from Set) Set {
	return s.once(s.newEvent(rule, false), from, Set{anywhere})
}
