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
	// A table of up to cachedSlots stays in the processor's cache.
	cachedSlots = 1 << 12
)

// A graph stores the markings found, each with the one from which it was first reached.
type graph struct {
	rules    *petri.Rules
	budget   *budget
	packing  *packing
	moves    moves
	markings paged[uint64]
	parents  paged[state]
	// vias has the transition from each parent, in nets of up to mostCommuting transitions.
	vias paged[uint16]
	// slots is an open-addressed table. A slot holds a state plus one in the bits that
	// index the table, and more of the hash above them, which spares most comparisons.
	slots   []uint32
	scratch packed
	batch   batch
	// enabling is nil while the graph is too small to repay its tables.
	enabling      enabling
	enablingBytes int64
}

func newGraph(rules *petri.Rules, b *budget, p *packing) *graph {
	g := &graph{rules: rules, budget: b, parents: newPaged[state](b, 1), vias: newPaged[uint16](b, 1)}
	g.adopt(p, newPaged[uint64](b, p.words()))
	return g
}

func (g *graph) adopt(p *packing, markings paged[uint64]) {
	g.packing, g.markings, g.scratch = p, markings, make(packed, p.words())
	g.budget.release(g.enablingBytes)
	g.enabling, g.enablingBytes = nil, 0
	g.batch.chosen = make(transitionSet, setWords(len(g.rules.Of)))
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

const seed = 0x243f6a8885a308d3

func mix(h, word uint64) uint64 {
	h = (h ^ word) * 0x9e3779b97f4a7c15
	return h ^ h>>32
}

func finish(h uint64) uint64 {
	h *= 0xd6e8feb86659fd93
	return bits.RotateLeft64(h^h>>29, 32)
}

func hash(m packed) uint64 {
	h := uint64(seed)
	for _, word := range m {
		h = mix(h, word)
	}
	return finish(h)
}

// probe returns the slot that holds m, whose hash is h, or else the empty one where it belongs.
func (g *graph) probe(m packed, h uint64) *uint32 {
	slots, mask := g.slots, uint32(len(g.slots)-1)
	tag := uint32(h>>32) &^ mask
	for i := uint32(h); ; i++ {
		slot := &slots[i&mask]
		if *slot == 0 || *slot&^mask == tag && slices.Equal(g.marking(*slot&mask-1), m) {
			return slot
		}
	}
}

func (g *graph) stateIn(slot *uint32) state { return *slot&uint32(len(g.slots)-1) - 1 }

// successor returns the state after an enabled transition, once the graph is complete.
func (g *graph) successor(from packed, t int) state {
	g.moves[t].fire(from, g.scratch)
	return g.stateIn(g.probe(g.scratch, hash(g.scratch)))
}

// start stores the initial marking.
func (g *graph) start(m packed) error {
	if err := g.index(firstSlots); err != nil {
		return err
	}
	return g.add(g.probe(m, hash(m)), m, firing{hash: hash(m)}, 0)
}

// add stores m, the result of a firing, in the empty slot that probe found for it.
func (g *graph) add(slot *uint32, m packed, f firing, parent state) error {
	if err := g.markings.pushRow(m); err != nil {
		return err
	}
	if err := g.vias.push(uint16(f.transition)); err != nil {
		return err
	}
	if err := g.parents.push(parent); err != nil {
		return err
	}
	*slot = uint32(f.hash>>32)&^uint32(len(g.slots)-1) | g.len()
	switch {
	case g.len() == maxStates:
		return ErrTooMany
	case int(g.len()) > len(g.slots)/4*3:
		return g.index(2 * len(g.slots))
	}
	return nil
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
		g.slots = newTable(size)
	}
	g.tabulate()
	slots, mask := g.slots, uint32(size-1)
	var hashes [batchSize]uint64
	for first := state(0); first < g.len(); first += batchSize {
		some := hashes[:min(batchSize, g.len()-first)]
		for i := range some {
			some[i] = hash(g.marking(first + state(i)))
		}
		var sink uint32
		for _, h := range some {
			sink += slots[uint32(h)&mask] // as in batch.warm
		}
		g.batch.sink += uint64(sink)
		for i, h := range some {
			at := uint32(h)
			for slots[at&mask] != 0 {
				at++
			}
			slots[at&mask] = uint32(h>>32)&^mask | (first + state(i) + 1)
		}
		if err := g.budget.spend(len(some) * g.packing.words()); err != nil {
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
		if err := markings.pushRow(m); err != nil {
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
