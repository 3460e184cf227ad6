package structure

import (
	"context"
	"slices"

	"github.com/sluice-petri/sluice/engine/petri"
)

// An Examination tells what a set of places is.
type Examination struct {
	// Offenders give to the set and take nothing from it. The set is a siphon
	// if there is none, and only then are the other fields filled.
	Offenders []petri.TransitionIndex
	// Minimal is a minimal siphon within the set: all of it, if the set is one.
	Minimal []petri.PlaceIndex
	// Trap is the largest trap within the set, and may be empty.
	Trap []petri.PlaceIndex
	// Drains take from the set, or reset a place of it, and give nothing back.
	Drains []petri.TransitionIndex
}

// Examine tests whether some places, at least one, form a minimal siphon. It takes one pass
// over the arcs for each place. With an error, which is that of ctx, only Minimal is missing.
func Examine(ctx context.Context, rules *petri.Rules, places []petri.PlaceIndex) (Examination, error) {
	member := make([]bool, len(rules.Net.Places))
	for _, p := range places {
		member[p] = true
	}
	if offenders := feeders(rules, member); len(offenders) > 0 {
		return Examination{Offenders: offenders}, nil
	}
	back := reversed(rules)
	found := Examination{Trap: largestSiphon(back, member).standing(), Drains: feeders(back, member)}
	// A place whose loss brings down the rest is in every siphon that is left, so one try each is enough.
	a, pace := largestSiphon(rules, member), pacer{ctx: ctx}
	for p := range a.sides {
		if a.sides[p] != undecided {
			continue
		}
		keep, before := len(a.trail), a.effort
		a.decide(place(p), outside)
		if a.propagate(); len(a.trail) == len(a.sides) {
			a.undo(keep)
		}
		if err := pace.spend(int(a.effort - before)); err != nil {
			return found, err
		}
	}
	found.Minimal = a.standing()
	return found, nil
}

// feeders lists the transitions that give to the members and take from none.
func feeders(rules *petri.Rules, member []bool) (found []petri.TransitionIndex) {
	within := func(f petri.Flow) bool { return member[f.Place] }
	for t, rule := range rules.Of {
		if slices.ContainsFunc(rule.Gives, within) && !slices.ContainsFunc(rule.Takes, within) {
			found = append(found, petri.TransitionIndex(t))
		}
	}
	return found
}

// largestSiphon leaves undecided the union of the siphons among the members.
func largestSiphon(rules *petri.Rules, member []bool) *assignment {
	a := newAssignment(rules)
	for p, is := range member {
		if !is && a.sides[p] == undecided {
			a.decide(place(p), outside)
		}
	}
	a.propagate()
	return &a
}

func (a *assignment) standing() (places []petri.PlaceIndex) {
	for p, side := range a.sides {
		if side != outside {
			places = append(places, petri.PlaceIndex(p))
		}
	}
	return places
}
