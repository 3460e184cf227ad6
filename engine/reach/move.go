package reach

import (
	"math"
	"slices"

	"github.com/sluice-petri/sluice/engine/petri"
)

// A move is a transition's rule, translated for one packing.
type move struct {
	// first is kept apart from the other needs, since it alone rules out most moves.
	first      need
	needs      []need
	inhibitors []inhibitor
	changes    []change
	// only is the whole effect when a marking is one word.
	only change
	// spills is true when an output weight is too large for its field.
	spills bool
}

// A need holds the input weights for all the places of one word.
type need struct {
	word       int
	take, tops uint64
}

type inhibitor struct {
	field
	weight int64
}

// A change holds the effect on all the places of one word.
type change struct {
	word                    int
	take, reset, give, tops uint64
}

func newMove(rule petri.Rule, p *packing) move {
	var m move
	changeOf := map[int]int{}
	at := func(f field) *change {
		i, known := changeOf[f.word]
		if !known {
			i, changeOf[f.word] = len(m.changes), len(m.changes)
			m.changes = append(m.changes, change{word: f.word, tops: p.tops[f.word]})
		}
		return &m.changes[i]
	}
	for _, flow := range rule.Takes {
		f := p.fields[flow.Place]
		if flow.Weight > f.most() {
			// No marking of this packing has enough, and no count is below zero.
			return move{first: need{take: math.MaxUint64, tops: math.MaxUint64}, inhibitors: []inhibitor{{f, 0}}}
		}
		at(f).take |= f.put(flow.Weight)
	}
	for _, c := range m.changes {
		m.needs = append(m.needs, need{c.word, c.take, c.tops})
	}
	if len(m.needs) > 0 {
		m.first, m.needs = m.needs[0], m.needs[1:]
	}
	for _, flow := range rule.Inhibitors {
		m.inhibitors = append(m.inhibitors, inhibitor{p.fields[flow.Place], flow.Weight})
	}
	for _, place := range rule.Resets {
		f := p.fields[place]
		at(f).reset |= f.put(f.most())
	}
	for _, flow := range rule.Gives {
		if f := p.fields[flow.Place]; flow.Weight > f.most() {
			m.spills = true
		} else {
			at(f).give |= f.put(flow.Weight)
		}
	}
	if len(m.changes) == 1 {
		m.only = m.changes[0]
	}
	return m
}

// apply returns the word after the change, and the tops of the fields that overflowed.
func (c *change) apply(word uint64) (after, spilt uint64) {
	left := (word - c.take) &^ c.reset
	return left + c.give, carries(left, c.give) & c.tops
}

// fire writes the marking after an enabled move, and reports whether its counts fit.
func (m *move) fire(from, into packed) bool {
	copy(into, from)
	var spilt uint64
	for i := range m.changes {
		c := &m.changes[i]
		after, over := c.apply(from[c.word])
		into[c.word], spilt = after, spilt|over
	}
	return spilt == 0 && !m.spills
}

// moves holds a move for each transition.
type moves []move

// next returns the first transition from t on that the marking enables, or len(ms).
func (ms moves) next(at packed, t int) int {
	for ; t < len(ms); t++ {
		m := &ms[t]
		if borrows(at[m.first.word], m.first.take)&m.first.tops == 0 && m.passesRest(at) {
			break
		}
	}
	return t
}

func (m *move) passesRest(at packed) bool {
	for _, n := range m.needs {
		if borrows(at[n.word], n.take)&n.tops != 0 {
			return false
		}
	}
	for _, in := range m.inhibitors {
		if in.get(at) >= in.weight {
			return false
		}
	}
	return true
}

// between returns the first transition that leads from one marking to the other.
func (ms moves) between(from, to, scratch packed) petri.TransitionIndex {
	t := ms.next(from, 0)
	for !ms[t].fire(from, scratch) || !slices.Equal(scratch, to) {
		t = ms.next(from, t+1)
	}
	return petri.TransitionIndex(t)
}
