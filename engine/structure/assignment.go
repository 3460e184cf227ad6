package structure

import (
	"slices"

	"github.com/sluice-petri/sluice/engine/petri"
)

type (
	place      int32
	transition int32
)

const noTransition transition = -1

// A side says where a place stands with regard to the siphon being built.
type side uint8

const (
	undecided side = iota
	inside
	outside
)

// A tally counts a transition's places by side.
type tally struct {
	inputsInside, inputsPossible, outputsInside int32
}

// open is true of a transition that gives to the places inside and takes from none of them yet.
func (t tally) open() bool { return t.outputsInside > 0 && t.inputsInside == 0 }

// An assignment is a partly decided siphon, which draws the consequences of each
// decision and can take decisions back.
type assignment struct {
	// inputs lists a transition's busiest place first.
	inputs, outputs      [][]place
	producers, consumers [][]transition

	sides   []side
	tallies []tally
	// trail holds the decided places in order; the first propagated of them are in the tallies.
	trail      []place
	propagated int
	// members holds the places inside, in order.
	members []place
	effort  int64
}

func newAssignment(rules *petri.Rules) assignment {
	places, transitions := len(rules.Net.Places), len(rules.Of)
	a := assignment{
		inputs: make([][]place, transitions), outputs: make([][]place, transitions),
		producers: make([][]transition, places), consumers: make([][]transition, places),
		sides: make([]side, places), tallies: make([]tally, transitions),
	}
	for t, rule := range rules.Of {
		for _, f := range rule.Takes {
			a.inputs[t] = append(a.inputs[t], place(f.Place))
			a.consumers[f.Place] = append(a.consumers[f.Place], transition(t))
		}
		for _, f := range rule.Gives {
			a.outputs[t] = append(a.outputs[t], place(f.Place))
			a.producers[f.Place] = append(a.producers[f.Place], transition(t))
		}
		a.tallies[t].inputsPossible = int32(len(rule.Takes))
	}
	for t, inputs := range a.inputs {
		slices.SortStableFunc(inputs, a.busiestFirst)
		a.settle(transition(t))
	}
	a.propagate()
	return a
}

// busiestFirst orders places by how much a decision about them settles. In a cell that puts resources first.
func (a *assignment) busiestFirst(p, q place) int {
	return len(a.consumers[q]) + len(a.producers[q]) - len(a.consumers[p]) - len(a.producers[p])
}

// decide puts an undecided place on a side. Propagate must follow.
func (a *assignment) decide(p place, s side) {
	a.sides[p] = s
	a.trail = append(a.trail, p)
	if s == inside {
		a.members = append(a.members, p)
	}
}

// propagate draws all consequences of the decisions, and reports whether they agree.
// If they do, the places that are not outside form a siphon.
func (a *assignment) propagate() bool {
	for a.propagated < len(a.trail) {
		p := a.trail[a.propagated]
		a.propagated++
		a.count(p, 1)
		touched := a.consumers[p]
		if a.sides[p] == inside {
			touched = a.producers[p]
		}
		for _, t := range touched {
			if a.tallies[t].inputsPossible <= 1 && !a.settle(t) {
				return false
			}
		}
	}
	return true
}

// settle enforces that t gives to the siphon only if it takes from it.
func (a *assignment) settle(t transition) bool {
	switch tally := a.tallies[t]; {
	case tally.inputsPossible == 0:
		for _, p := range a.outputs[t] {
			if a.sides[p] == inside {
				return false
			}
			if a.sides[p] == undecided {
				a.decide(p, outside)
			}
		}
	case tally.inputsPossible == 1 && tally.open():
		for _, p := range a.inputs[t] {
			if a.sides[p] == undecided {
				a.decide(p, inside)
			}
		}
	}
	return true
}

// count adds a decided place to the tallies, or with sign −1 takes it out.
func (a *assignment) count(p place, sign int32) {
	a.effort += int64(1 + len(a.consumers[p]))
	if a.sides[p] == outside {
		for _, t := range a.consumers[p] {
			a.tallies[t].inputsPossible -= sign
		}
		return
	}
	for _, t := range a.consumers[p] {
		a.tallies[t].inputsInside += sign
	}
	for _, t := range a.producers[p] {
		a.tallies[t].outputsInside += sign
	}
}

// undo takes back all but the first keep decisions.
func (a *assignment) undo(keep int) {
	for i := len(a.trail) - 1; i >= keep; i-- {
		p := a.trail[i]
		if i < a.propagated {
			a.count(p, -1)
		}
		if a.sides[p] == inside {
			a.members = a.members[:len(a.members)-1]
		}
		a.sides[p] = undecided
	}
	a.trail, a.propagated = a.trail[:keep], min(a.propagated, keep)
}
