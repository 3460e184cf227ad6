package reach

import (
	"math/bits"
	"slices"
)

// batchSize is about how many look-ups are made together.
const batchSize = 256

// A batch holds firings whose look-ups are yet to be made. One look-up at a time would
// wait for memory twice, for the slot and for the marking; in a batch the waits overlap.
type batch struct {
	firings []firing
	// markings has the result of each firing.
	markings []uint64
	// sources says, for follow, where each firing starts.
	sources []uint32
	// chosen is room for the transitions to fire from one marking.
	chosen transitionSet
	// sink keeps the compiler from dropping the loads that fill the cache.
	sink uint64
}

type firing struct {
	hash       uint64
	transition int32
	// fits is false when a count outgrew its field, and the result means nothing.
	fits bool
}

func (b *batch) reset() { b.firings, b.markings = b.firings[:0], b.markings[:0] }

func (b *batch) full() bool { return len(b.firings) >= batchSize }

func (b *batch) marking(i, words int) packed { return b.markings[i*words : (i+1)*words] }

// fire adds the firings of some transitions that m enables.
func (b *batch) fire(g *graph, m packed, transitions transitionSet) error {
	for i, set := range transitions {
		at, count := len(b.firings), bits.OnesCount64(set)
		if (at+count)*len(m) > cap(b.markings) || at+count > cap(b.firings) {
			if err := b.grow(g.budget, 2*(at+count), len(m)); err != nil {
				return err
			}
		}
		b.firings, b.markings = b.firings[:at+count], b.markings[:(at+count)*len(m)]
		for ; set != 0; set, at = set&(set-1), at+1 {
			t := 64*i + bits.TrailingZeros64(set)
			if move := &g.moves[t]; len(m) == 1 {
				word, spilt := move.only.apply(m[0])
				b.markings[at] = word
				b.firings[at] = firing{finish(mix(seed, word)), int32(t), spilt == 0 && !move.spills}
			} else {
				into := b.marking(at, len(m))
				fits := move.fire(m, into)
				b.firings[at] = firing{hash(into), int32(t), fits}
			}
		}
	}
	return nil
}

func (b *batch) grow(budget *budget, firings, words int) error {
	b.firings = slices.Grow(b.firings, firings-len(b.firings))
	if err := budget.reserve(8 * int64(max(0, firings*words-cap(b.markings)))); err != nil {
		return err
	}
	b.markings = slices.Grow(b.markings, firings*words-len(b.markings))
	return nil
}

// warm brings into the cache what the look-ups will read. Go has no prefetch instruction,
// but loads on which no branch depends do as well.
func (b *batch) warm(g *graph) {
	slots, mask, sink := g.slots, uint32(len(g.slots)-1), b.sink
	if len(slots) <= cachedSlots {
		return
	}
	firings := b.firings[:min(len(b.firings), 2*batchSize)]
	var found [2 * batchSize]uint32
	for i, f := range firings {
		found[i] = slots[uint32(f.hash)&mask]
	}
	for i, f := range firings {
		// A slot with the right tag leaves its state plus one. Most lie in the first two places.
		tag := uint32(f.hash>>32) &^ mask
		s := min(found[i]^tag-1, slots[uint32(f.hash+1)&mask]^tag-1)
		found[i] = s & uint32((int64(s)-int64(g.len()))>>63)
	}
	for _, s := range found[:len(firings)] {
		sink += *g.markings.at(s)
	}
	b.sink = sink
}

// follow finds, in a complete graph, where the firings from count markings lead. For each in
// turn, choose fills a set with transitions that it enables and returns it, or returns nil to
// pass it over. Then arrive is told, in order, of each firing that ends in the graph.
func (g *graph) follow(count uint32, choose func(uint32, transitionSet) packed, arrive func(from uint32, t int32, to state, m packed)) error {
	b, words := &g.batch, g.packing.words()
	for next := uint32(0); next < count; {
		b.reset()
		for b.sources = b.sources[:0]; next < count && !b.full(); next++ {
			m := choose(next, b.chosen)
			if m == nil {
				continue
			}
			if err := b.fire(g, m, b.chosen); err != nil {
				return err
			}
			for len(b.sources) < len(b.firings) {
				b.sources = append(b.sources, next)
			}
			if err := g.budget.spend(g.effort()); err != nil {
				return err
			}
		}
		b.warm(g)
		for i, f := range b.firings {
			m := b.marking(i, words)
			if slot := g.probe(m, f.hash); f.fits && *slot != 0 {
				arrive(b.sources[i], f.transition, g.stateIn(slot), m)
			}
		}
	}
	return nil
}

// followFrom follows every edge from the states that are wanted.
func (g *graph) followFrom(wanted func(state) bool, arrive func(from, to state)) error {
	return g.follow(g.len(),
		func(s state, chosen transitionSet) packed {
			if !wanted(s) {
				return nil
			}
			return g.chooseAll(s, chosen)
		},
		func(from state, _ int32, to state, _ packed) { arrive(from, to) })
}

func (g *graph) chooseAll(s state, chosen transitionSet) packed {
	m := g.marking(s)
	g.enabled(m, chosen)
	return m
}
