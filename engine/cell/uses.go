package cell

import (
	"slices"

	"github.com/sluice-petri/sluice/engine/petri"
)

// findUses follows the routes and works out what a part holds of each marked place in each operation.
func (r *reading) findUses() error {
	for _, p := range r.order {
		producers := r.Rules.Producers[p]
		for i, t := range producers {
			held, err := r.heldAfter(t)
			if err != nil {
				return err
			}
			if i > 0 && !slices.Equal(held, r.uses[p]) {
				return r.disagreement(p, producers[0], t, held)
			}
			r.uses[p] = held
		}
	}
	for t, step := range r.Steps {
		if step.To == outside {
			if err := r.checkExit(petri.TransitionIndex(t)); err != nil {
				return err
			}
		}
	}
	for p, uses := range r.uses {
		for _, f := range uses {
			r.holders[f.Place] = append(r.holders[f.Place], petri.Flow{Place: petri.PlaceIndex(p), Weight: f.Weight})
		}
	}
	return nil
}

// heldAfter returns what a part holds once t has moved it.
func (r *reading) heldAfter(t petri.TransitionIndex) ([]petri.Flow, error) {
	var before []petri.Flow
	step := r.Steps[t]
	if step.From != outside {
		before = r.uses[step.From]
	}
	var held []petri.Flow
	for _, change := range r.Rules.Of[t].Change() {
		if r.Roles[change.Place] == petri.OperationRole {
			continue
		}
		for len(before) > 0 && before[0].Place < change.Place {
			held, before = append(held, before[0]), before[1:]
		}
		var units int64
		if len(before) > 0 && before[0].Place == change.Place {
			units, before = before[0].Weight, before[1:]
		}
		switch tokens := r.Rules.Net.Places[change.Place].Tokens; {
		case change.Weight > units:
			return nil, r.overpaid(t, change, units)
		case -change.Weight > tokens-units:
			return nil, refuse("a part needs %d of %v to pass %v, but it starts with only %d",
				uint64(units)+uint64(-change.Weight), r.place(change.Place), r.transition(t), tokens)
		case change.Weight < units:
			held = append(held, petri.Flow{Place: change.Place, Weight: units - change.Weight})
		}
	}
	return append(held, before...), nil
}

// overpaid explains why t cannot give what it gives, when the part holds only units of that place.
func (r *reading) overpaid(t petri.TransitionIndex, gift petri.Flow, units int64) error {
	given, step := r.place(gift.Place), r.Steps[t]
	if units > 0 {
		return refuse("%v gives back %d of %v, but a part in %v holds only %d", r.transition(t), gift.Weight, given, r.place(step.From), units)
	}
	// A marked operation cuts its route in two, and t then seems to start or end a route.
	suspect := gift.Place
	if step.From == outside {
		suspect = r.Rules.Of[t].Takes[0].Place
		for _, f := range r.Rules.Of[t].Takes {
			if len(r.Rules.Consumers[f.Place]) < len(r.Rules.Consumers[suspect]) {
				suspect = f.Place
			}
		}
	} else if step.To != outside {
		return refuse("%v gives to %v, but no earlier step of the route takes from it", r.transition(t), given)
	}
	return refuse("%v gives to %v, but no earlier step of the route takes from it; add that arc or, if %v is an operation, empty it",
		r.transition(t), given, r.place(suspect))
}

func (r *reading) checkExit(t petri.TransitionIndex) error {
	held, err := r.heldAfter(t)
	if err != nil || len(held) == 0 {
		return err
	}
	return refuse("a part still holds %d of %v when %v ends its route; a step must give it back",
		held[0].Weight, r.place(held[0].Place), r.transition(t))
}

// disagreement explains that a part reaches p by second holding other things than by first.
func (r *reading) disagreement(p petri.PlaceIndex, first, second petri.TransitionIndex, held []petri.Flow) error {
	all := slices.Concat(r.uses[p], held)
	differs := all[slices.IndexFunc(all, func(f petri.Flow) bool { return weightOf(r.uses[p], f.Place) != weightOf(held, f.Place) })].Place
	return refuse("a part in %v holds %d of %v if it came by %v, but %d if it came by %v",
		r.place(p), weightOf(r.uses[p], differs), r.place(differs), r.transition(first), weightOf(held, differs), r.transition(second))
}
