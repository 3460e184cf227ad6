package reach

import (
	"math/bits"
	"slices"

	"github.com/sluice-petri/sluice/engine/petri"
)

// A state numbers a marking in the order of discovery. The initial marking is 0.
type state = uint32

const (
	maxStates  = 3 << 29
	firstSlots = 1 << 8
)

// A graph stores the markings found, each with the one from which it was first reached.
type graph struct {
	rules    *petri.Rules
	budget   *budget
	packing  *packing
	moves    moves
	markings paged[uint64]
	parents  paged[state]
	// slots is an open-addressed table. A slot holds a state plus one in the bits that
	// index the table, and more of the hash above them, which spares most comparisons.
	slots   []uint32
	scratch packed
}

func newGraph(rules *petri.Rules, b *budget, p *packing) *graph {
	g := &graph{rules: rules, budget: b, parents: newPaged[state](b, 1)}
	g.adopt(p, newPaged[uint64](b, p.words()))
	return g
}

func (g *graph) adopt(p *packing, markings paged[uint64]) {
	g.packing, g.markings, g.scratch = p, markings, make(packed, p.words())
	g.moves = make(moves, len(g.rules.Of))
	for t, rule := range g.rules.Of {
		g.moves[t] = newMove(rule, p)
	}
}

func (g *graph) len() uint32            { return g.parents.len }
func (g *graph) marking(s state) packed { return g.markings.row(s) }
func (g *graph) parent(s state) state   { return *g.parents.at(s) }

// effort estimates the work of firing all that one marking enables.
func (g *graph) effort() int { return 8 + len(g.moves)*g.packing.words() }

func hash(m packed) uint64 {
	h := uint64(0x243f6a8885a308d3)
	for _, word := range m {
		h = (h ^ word) * 0x9e3779b97f4a7c15
		h ^= h >> 32
	}
	h *= 0xd6e8feb86659fd93
	return bits.RotateLeft64(h^h>>29, 32)
}

// probe returns the slot that holds m or else the empty one where it belongs, and m's tag.
func (g *graph) probe(m packed) (slot *uint32, tag uint32) {
	h, mask := hash(m), uint32(len(g.slots)-1)
	tag = uint32(h>>32) &^ mask
	for i := uint32(h); ; i++ {
		slot = &g.slots[i&mask]
		if *slot == 0 || *slot&^mask == tag && slices.Equal(g.marking(*slot&mask-1), m) {
			return slot, tag
		}
	}
}

// successor returns the state after an enabled transition, once the graph is complete.
func (g *graph) successor(from packed, t int) state {
	g.moves[t].fire(from, g.scratch)
	slot, _ := g.probe(g.scratch)
	return *slot&uint32(len(g.slots)-1) - 1
}

// add stores m, and reports whether it is new.
func (g *graph) add(m packed, parent state) (bool, error) {
	slot, tag := g.probe(m)
	if *slot != 0 {
		return false, nil
	}
	if err := g.markings.push(m...); err != nil {
		return false, err
	}
	if err := g.parents.push(parent); err != nil {
		return false, err
	}
	*slot = tag | g.len()
	switch {
	case g.len() == maxStates:
		return true, ErrTooMany
	case int(g.len()) > len(g.slots)/4*3:
		return true, g.index(2 * len(g.slots))
	}
	return true, nil
}

// index builds the table afresh. After an error nothing can be looked up, but
// markings and paths can still be read.
func (g *graph) index(size int) error {
	if size == len(g.slots) {
		clear(g.slots)
	} else {
		// The old table counts until the new one is there: it is not collected at once.
		if err := g.budget.reserve(4 * int64(size)); err != nil {
			return err
		}
		g.budget.release(4 * int64(len(g.slots)))
		g.slots = make([]uint32, size)
	}
	mask := uint32(size - 1)
	for s := range g.len() {
		h := hash(g.marking(s))
		i := uint32(h)
		for g.slots[i&mask] != 0 {
			i++
		}
		g.slots[i&mask] = uint32(h>>32)&^mask | (s + 1)
		if err := g.budget.spend(g.packing.words()); err != nil {
			return err
		}
	}
	return nil
}

// repack moves every marking to a wider packing.
func (g *graph) repack(p *packing) error {
	markings := newPaged[uint64](g.budget, p.words())
	counts, m := make(petri.Marking, len(p.fields)), make(packed, p.words())
	for s := range g.len() {
		g.packing.unpack(g.marking(s), counts)
		p.pack(counts, m)
		if err := markings.push(m...); err != nil {
			return err
		}
		if err := g.budget.spend(len(counts)); err != nil {
			return err
		}
	}
	g.markings.free()
	g.adopt(p, markings)
	return g.index(len(g.slots))
}

func (g *graph) unpacked(s state) petri.Marking {
	m := make(petri.Marking, len(g.packing.fields))
	g.packing.unpack(g.marking(s), m)
	return m
}

// step returns the transition by which s was first reached.
func (g *graph) step(s state) petri.TransitionIndex {
	return g.moves.between(g.marking(g.parent(s)), g.marking(s), g.scratch)
}

// path returns a shortest sequence to s from one of its ancestors.
func (g *graph) path(ancestor, s state) []petri.TransitionIndex {
	sequence := []petri.TransitionIndex{}
	for ; s != ancestor; s = g.parent(s) {
		sequence = append(sequence, g.step(s))
	}
	slices.Reverse(sequence)
	return sequence
}
