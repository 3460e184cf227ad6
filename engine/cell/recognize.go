package cell

import (
	"slices"

	"github.com/sluice-petri/sluice/engine/petri"
)

// outside is the end of a step that is no operation, until the idle places are known.
const outside petri.PlaceIndex = -1

// Recognize reads a net as a well-marked S4R, or returns an *Error that says why it is none.
//
// The empty places are the operations. Every marked place must be held over some
// operations and given back, as a resource is. An idle place is one that is held,
// once, all along its routes; where several would do, the one with the most tokens
// is taken. Place.Pinned overrides that choice, and a monitor is always a resource.
// An operation may hold no resource, and a resource may be unused.
func Recognize(rules *petri.Rules) (*Cell, error) {
	places := len(rules.Net.Places)
	r := &reading{Cell: Cell{
		Rules: rules, Roles: make([]petri.Role, places), Steps: make([]Step, len(rules.Of)),
		uses: make([][]petri.Flow, places), holders: make([][]petri.Flow, places),
	}}
	stages := []func() error{r.checkArcs, r.findOperations, r.findSteps, r.orderOperations, r.findUses, r.findIdlePlaces}
	for _, stage := range stages {
		if err := stage(); err != nil {
			return nil, err
		}
	}
	r.gatherParts()
	r.Class = r.classify()
	return &r.Cell, nil
}

// A reading is a cell in the making. Until gatherParts, idle places count as resources.
type reading struct {
	Cell
	// order lists all operations, each before those that follow it.
	order []petri.PlaceIndex
	// idleOf is indexed by operation.
	idleOf []petri.PlaceIndex
}

func (r *reading) place(p petri.PlaceIndex) petri.Node { return r.Rules.Net.Places[p].Node }

func (r *reading) transition(t petri.TransitionIndex) petri.Node {
	return r.Rules.Net.Transitions[t].Node
}

func (r *reading) checkArcs() error {
	if len(r.Rules.Of) == 0 {
		return refuse("the net has no transitions")
	}
	for i, rule := range r.Rules.Of {
		t := r.transition(petri.TransitionIndex(i))
		switch {
		case len(rule.Inhibitors) > 0:
			return refuse("%v has an inhibitor arc from %v", t, r.place(rule.Inhibitors[0].Place))
		case len(rule.Resets) > 0:
			return refuse("%v has a reset arc from %v", t, r.place(rule.Resets[0]))
		case len(rule.Takes)+len(rule.Gives) == 0:
			return refuse("%v has no arcs", t)
		case len(rule.Takes) == 0:
			return refuse("no arc leads to %v; it must take a part from an idle place or an operation", t)
		case len(rule.Gives) == 0:
			return refuse("no arc leaves %v; it must pass the part to an operation or back to its idle place", t)
		}
		for _, f := range rule.Takes {
			if weightOf(rule.Gives, f.Place) > 0 {
				return refuse("%v both takes from and gives to %v; a cell has no self-loops", t, r.place(f.Place))
			}
		}
	}
	return nil
}

func (r *reading) findOperations() error {
	if !slices.ContainsFunc(r.Rules.Net.Places, func(p petri.Place) bool { return p.Tokens > 0 }) {
		return refuse("no place has tokens; put parts in the idle places and units in the resources")
	}
	for p, place := range r.Rules.Net.Places {
		filled, drained := len(r.Rules.Producers[p]) > 0, len(r.Rules.Consumers[p]) > 0
		switch {
		case place.Monitor != nil || place.Pinned == petri.MonitorRole:
			r.Roles[p] = petri.MonitorRole
		case place.Pinned == petri.OperationRole && place.Tokens > 0:
			return refuse("%v is pinned as an operation, so it must start empty", place.Node)
		case place.Pinned == petri.IdleRole && place.Tokens == 0:
			return refuse("%v is pinned as an idle place, so it needs at least one token", place.Node)
		case place.Tokens > 0 || place.Pinned == petri.ResourceRole:
			r.Roles[p] = petri.ResourceRole
		case !filled && !drained:
			return refuse("%v has no arcs", place.Node)
		default:
			r.Roles[p] = petri.OperationRole
		}
		if filled && !drained {
			return refuse("no arc leaves %v, so what %v puts there stays for ever", place.Node, r.transition(r.Rules.Producers[p][0]))
		}
		if drained && !filled {
			return refuse("no arc leads to %v, so nothing replaces what %v takes from it", place.Node, r.transition(r.Rules.Consumers[p][0]))
		}
	}
	return nil
}

func (r *reading) findSteps() error {
	for i, rule := range r.Rules.Of {
		t := r.transition(petri.TransitionIndex(i))
		from, err := r.operationAmong(rule.Takes, t, "takes from")
		if err != nil {
			return err
		}
		to, err := r.operationAmong(rule.Gives, t, "gives to")
		if err != nil {
			return err
		}
		if from == outside && to == outside {
			return refuse("%v leads from %v to %v and touches no operation; an operation must start empty",
				t, r.place(rule.Takes[0].Place), r.place(rule.Gives[0].Place))
		}
		r.Steps[i] = Step{from, to}
	}
	return nil
}

// operationAmong returns the one operation on a side of t, or outside.
func (r *reading) operationAmong(flows []petri.Flow, t petri.Node, verb string) (petri.PlaceIndex, error) {
	operation := outside
	for _, f := range flows {
		switch {
		case r.Roles[f.Place] != petri.OperationRole:
			continue
		case operation != outside:
			return outside, refuse("%v %v two empty places, %v and %v, but a part is in one operation at a time; if one is a resource or an idle place, give it tokens",
				t, verb, r.place(operation), r.place(f.Place))
		case f.Weight > 1:
			return outside, refuse("%v %v the empty place %v with weight %d, but parts move one at a time; if it is a resource, give it tokens",
				t, verb, r.place(f.Place), f.Weight)
		}
		operation = f.Place
	}
	return operation, nil
}

// orderOperations sorts the operations topologically, keeping each branch together.
func (r *reading) orderOperations() error {
	waiting := make([]int, len(r.Roles))
	var ready []petri.TransitionIndex
	for t, step := range slices.Backward(r.Steps) {
		if step.To != outside {
			waiting[step.To]++
		}
		if step.From == outside {
			ready = append(ready, petri.TransitionIndex(t))
		}
	}
	for len(ready) > 0 {
		p := r.Steps[ready[len(ready)-1]].To
		ready = ready[:len(ready)-1]
		if p == outside {
			continue
		}
		if waiting[p]--; waiting[p] == 0 {
			r.order = append(r.order, p)
			for _, t := range slices.Backward(r.Rules.Consumers[p]) {
				ready = append(ready, t)
			}
		}
	}
	if p := slices.IndexFunc(waiting, func(n int) bool { return n > 0 }); p >= 0 {
		return refuse("the cycle %v passes no idle place; every cycle of a route must pass one, and it must have tokens",
			r.cycleBefore(petri.PlaceIndex(p), waiting))
	}
	return nil
}

// cycleBefore walks back from p through operations that could not be ordered, until it meets itself.
func (r *reading) cycleBefore(p petri.PlaceIndex, waiting []int) path {
	var walk path
	seenAt := map[petri.PlaceIndex]int{}
	for {
		walk = append(walk, r.place(p))
		if start, seen := seenAt[p]; seen {
			slices.Reverse(walk[start:])
			return walk[start:]
		}
		seenAt[p] = len(walk) - 1
		for _, t := range r.Rules.Producers[p] {
			if from := r.Steps[t].From; from != outside && waiting[from] > 0 {
				walk, p = append(walk, r.transition(t)), from
				break
			}
		}
	}
}

func (r *reading) gatherParts() {
	partOf := make([]int, len(r.Roles))
	for i, role := range r.Roles {
		switch p := petri.PlaceIndex(i); role {
		case petri.IdleRole:
			partOf[p], r.holders[p] = len(r.Parts), nil
			r.Parts = append(r.Parts, Part{Idle: p, Transitions: slices.Clone(r.Rules.Consumers[p])})
		case petri.ResourceRole, petri.MonitorRole:
			r.Resources = append(r.Resources, p)
		}
	}
	for _, p := range r.order {
		idle := r.idleOf[p]
		part := &r.Parts[partOf[idle]]
		part.Operations = append(part.Operations, p)
		part.Transitions = append(part.Transitions, r.Rules.Consumers[p]...)
		r.uses[p] = slices.DeleteFunc(r.uses[p], func(f petri.Flow) bool { return f.Place == idle })
	}
	for t, step := range r.Steps {
		if step.From == outside {
			r.Steps[t].From = r.idleOf[step.To]
		} else if step.To == outside {
			r.Steps[t].To = r.idleOf[step.From]
		}
	}
}
