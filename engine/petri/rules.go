package petri

import (
	"fmt"
	"math"
	"slices"
)

// A Marking gives the tokens of each place, by PlaceIndex.
type Marking []int64

// Initial returns the net's initial marking.
func (n *Net) Initial() Marking {
	m := make(Marking, len(n.Places))
	for i, p := range n.Places {
		m[i] = p.Tokens
	}
	return m
}

// A Flow is the weight between a transition and one place.
type Flow struct {
	Place  PlaceIndex
	Weight int64
}

// A Rule is all that one transition tests and changes. Each list is sorted by
// place and names a place once: parallel arcs add up, and the lightest inhibitor counts.
type Rule struct {
	Takes      []Flow
	Gives      []Flow
	Inhibitors []Flow
	Resets     []PlaceIndex
}

// Rules is the firing rule of a net, arranged for look-up. Treat it as read-only,
// and compile again after a change to the net's structure.
type Rules struct {
	Net *Net
	// Of is indexed by transition.
	Of []Rule
	// Producers and Consumers list, by place, the transitions with an Output to it
	// and with an Input from it.
	Producers, Consumers [][]TransitionIndex
	// Plain is true when the net has no inhibitor or reset arc.
	Plain bool
}

// Compile checks that n is well formed and returns its firing rule.
func (n *Net) Compile() (*Rules, error) {
	if err := n.validate(); err != nil {
		return nil, err
	}
	r := &Rules{
		Net:       n,
		Of:        make([]Rule, len(n.Transitions)),
		Producers: make([][]TransitionIndex, len(n.Places)),
		Consumers: make([][]TransitionIndex, len(n.Places)),
		Plain:     true,
	}
	arcs := slices.Clone(n.Arcs)
	slices.SortStableFunc(arcs, func(a, b Arc) int { return int(a.Place - b.Place) })
	for _, a := range arcs {
		if !r.Of[a.Transition].add(a) {
			return nil, fmt.Errorf("the weights of the arcs between %s and %s add up to more than 64 bits hold",
				n.Places[a.Place].Label(), n.Transitions[a.Transition].Label())
		}
		r.Plain = r.Plain && (a.Kind == Input || a.Kind == Output)
	}
	for t, rule := range r.Of {
		for _, f := range rule.Takes {
			r.Consumers[f.Place] = append(r.Consumers[f.Place], TransitionIndex(t))
		}
		for _, f := range rule.Gives {
			r.Producers[f.Place] = append(r.Producers[f.Place], TransitionIndex(t))
		}
	}
	return r, nil
}

// add takes arcs in order of place, and reports whether the weight still fits.
func (rule *Rule) add(a Arc) bool {
	flows := &rule.Takes
	switch a.Kind {
	case Output:
		flows = &rule.Gives
	case Inhibitor:
		flows = &rule.Inhibitors
	case Reset:
		if n := len(rule.Resets); n == 0 || rule.Resets[n-1] != a.Place {
			rule.Resets = append(rule.Resets, a.Place)
		}
		return true
	}
	n := len(*flows)
	if n == 0 || (*flows)[n-1].Place != a.Place {
		*flows = append(*flows, Flow{a.Place, a.Weight})
		return true
	}
	last := &(*flows)[n-1]
	if a.Kind == Inhibitor {
		last.Weight = min(last.Weight, a.Weight)
		return true
	}
	last.Weight += a.Weight
	return last.Weight > 0
}

// Change returns the rule's column of the incidence matrix: the non-zero
// differences between what it gives and takes, sorted by place. It ignores resets.
func (rule Rule) Change() []Flow {
	change := make([]Flow, 0, len(rule.Takes)+len(rule.Gives))
	gives := rule.Gives
	for _, take := range rule.Takes {
		for len(gives) > 0 && gives[0].Place < take.Place {
			change, gives = append(change, gives[0]), gives[1:]
		}
		net := Flow{take.Place, -take.Weight}
		if len(gives) > 0 && gives[0].Place == take.Place {
			net.Weight, gives = net.Weight+gives[0].Weight, gives[1:]
		}
		if net.Weight != 0 {
			change = append(change, net)
		}
	}
	return append(change, gives...)
}

// Enabled reports whether t may fire at m.
func (r *Rules) Enabled(m Marking, t TransitionIndex) bool {
	for _, f := range r.Of[t].Takes {
		if m[f.Place] < f.Weight {
			return false
		}
	}
	for _, f := range r.Of[t].Inhibitors {
		if m[f.Place] >= f.Weight {
			return false
		}
	}
	return true
}

// AllEnabled lists the transitions that may fire at m.
func (r *Rules) AllEnabled(m Marking) []TransitionIndex {
	var enabled []TransitionIndex
	for t := range TransitionIndex(len(r.Of)) {
		if r.Enabled(m, t) {
			enabled = append(enabled, t)
		}
	}
	return enabled
}

// Fire returns the marking after t, and leaves m as it was. The transition takes,
// then resets, then gives.
func (r *Rules) Fire(m Marking, t TransitionIndex) (Marking, error) {
	if !r.Enabled(m, t) {
		return nil, fmt.Errorf("%s is not enabled", r.Net.Transitions[t].Label())
	}
	next := slices.Clone(m)
	for _, f := range r.Of[t].Takes {
		next[f.Place] -= f.Weight
	}
	for _, p := range r.Of[t].Resets {
		next[p] = 0
	}
	for _, f := range r.Of[t].Gives {
		if next[f.Place] > math.MaxInt64-f.Weight {
			return nil, fmt.Errorf("firing %s puts more tokens in %s than 64 bits hold",
				r.Net.Transitions[t].Label(), r.Net.Places[f.Place].Label())
		}
		next[f.Place] += f.Weight
	}
	return next, nil
}

// Replay fires the sequence from the initial marking and returns the marking at its end.
func (r *Rules) Replay(sequence []TransitionIndex) (Marking, error) {
	m := r.Net.Initial()
	for step, t := range sequence {
		var err error
		if m, err = r.Fire(m, t); err != nil {
			return nil, fmt.Errorf("step %d: %w", step+1, err)
		}
	}
	return m, nil
}
