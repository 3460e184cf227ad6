package symbolic

import (
	"errors"
	"math"
	"slices"

	"github.com/sluice-petri/sluice/engine/petri"
)

var errRange = errors.New("a count moves by more than the decision diagrams hold")

// A step is what a transition does at one level, to a count less the initial one.
type step struct {
	level int
	// The step is enabled from least up to most.
	least, most int64
	// It adds by, or if it resets, gives that value.
	by     int64
	resets bool
}

// An event is a transition, fired forward or taken back.
type event struct {
	// steps are in order of level.
	steps    []step
	backward bool
	// once is the operation that fires the event, and closed the one that then saturates too.
	once, closed operation
}

// A relation is a set of events in one direction.
type relation struct {
	events []*event
	// byTop lists the events by their first level.
	byTop    [][]*event
	saturate operation
}

// A layout gives each place a level, or -1 if it has none.
type layout struct {
	levelOf []int
	placeAt []petri.PlaceIndex
	initial petri.Marking
}

// stepsOf translates a rule. Counts and weights are below 2^63, so their differences fit.
func (l layout) stepsOf(rule petri.Rule) []step {
	var steps []step
	at := func(p petri.PlaceIndex) *step {
		if l.levelOf[p] < 0 {
			return &step{}
		}
		i := slices.IndexFunc(steps, func(s step) bool { return s.level == l.levelOf[p] })
		if i < 0 {
			i, steps = len(steps), append(steps, step{level: l.levelOf[p], least: -l.initial[p], most: math.MaxInt64})
		}
		return &steps[i]
	}
	for _, f := range rule.Takes {
		s := at(f.Place)
		s.least, s.by = f.Weight-l.initial[f.Place], -f.Weight
	}
	for _, f := range rule.Inhibitors {
		at(f.Place).most = f.Weight - 1 - l.initial[f.Place]
	}
	for _, p := range rule.Resets {
		s := at(p)
		s.resets, s.by = true, -l.initial[p]
	}
	for _, f := range rule.Gives {
		at(f.Place).by += f.Weight
	}
	slices.SortFunc(steps, func(a, b step) int { return a.level - b.level })
	return steps
}

func (s *Space) newEvent(rule petri.Rule, backward bool) *event {
	return &event{steps: s.stepsOf(rule), backward: backward, once: s.newOperation(), closed: s.newOperation()}
}

func (s *Space) newOperation() operation {
	s.operations++
	return firstEvent + s.operations
}

func (s *Space) newRelation(backward bool) *relation {
	r := &relation{byTop: make([][]*event, len(s.placeAt)), saturate: s.newOperation()}
	for _, rule := range s.rules.Of {
		e := s.newEvent(rule, backward)
		if r.events = append(r.events, e); len(e.steps) > 0 {
			r.byTop[e.steps[0].level] = append(r.byTop[e.steps[0].level], e)
		}
	}
	return r
}

// after returns the value that a step leads to from value.
func (f *forest) after(s *step, value int32) (next int32, enabled bool) {
	v := int64(value)
	if v < s.least || v > s.most {
		return 0, false
	}
	if s.resets {
		v = 0
	}
	if s.by > math.MaxInt32-v || s.by < math.MinInt32-v {
		f.err = errRange
		return 0, false
	}
	return int32(v + s.by), true
}

// before returns the value from which a step that does not reset leads to value.
func before(s *step, value int32) (previous int32, enabled bool) {
	v := int64(value) - s.by
	return int32(v), v >= max(s.least, math.MinInt32) && v <= min(s.most, math.MaxInt32)
}
