package reach

import "math/bits"

// sliceBits is the most bits of a marking that index one table.
const sliceBits = 8

// An enabling finds all that a marking enables by table look-ups, 64 transitions at a time.
type enabling []block

// A block serves 64 transitions.
type block struct {
	all    uint64
	tables []table
	// untabled has the transitions that test a field too wide for a table.
	untabled uint64
}

// A table gives the transitions that some neighbouring fields forbid, by their bits.
type table struct {
	word    int
	shift   uint8
	forbids *[1 << sliceBits]uint64
}

// enabled fills a set with what m enables.
func (g *graph) enabled(m packed, into transitionSet) {
	if g.enabling == nil {
		clear(into)
		for t := g.moves.next(m, 0); t < len(g.moves); t = g.moves.next(m, t+1) {
			into.add(t)
		}
		return
	}
	for i := range g.enabling {
		b := &g.enabling[i]
		set := b.all
		for _, t := range b.tables {
			set &^= t.forbids[uint8(m[t.word]>>(t.shift&63))]
		}
		for doubt := set & b.untabled; doubt != 0; doubt &= doubt - 1 {
			if t := bits.TrailingZeros64(doubt); g.moves[64*i+t:][:1].next(m, 0) != 0 {
				set &^= 1 << t
			}
		}
		into[i] = set
	}
}

// tabulate makes the tables for the present packing, unless they would take more memory
// than the search so far warrants, or than is left.
func (g *graph) tabulate() {
	const tableBytes = 8 << sliceBits
	if g.enabling != nil || int(g.len()) <= 16*len(g.moves) {
		return
	}
	slices := g.packing.slices()
	blocks, bytes := make(enabling, setWords(len(g.moves))), int64(0)
	for t, rule := range g.rules.Of {
		b, bit := &blocks[t/64], uint64(1)<<(t%64)
		b.all |= bit
		forbid := func(place int, weight int64, fromWeightUp bool) {
			f := g.packing.fields[place]
			if f.width > sliceBits {
				b.untabled |= bit
				return
			}
			forbids, made := b.table(f.word, slices[place])
			if made {
				bytes += tableBytes
			}
			for value := range forbids {
				if count := int64(value>>(f.shift-slices[place])) & f.most(); count >= weight == fromWeightUp {
					forbids[value] |= bit
				}
			}
		}
		for _, f := range rule.Takes {
			forbid(int(f.Place), f.Weight, false)
		}
		for _, f := range rule.Inhibitors {
			forbid(int(f.Place), f.Weight, true)
		}
		if bytes > min(g.budget.bytes, 16*int64(len(g.slots))) {
			return
		}
	}
	if g.budget.reserve(bytes) == nil {
		g.enabling, g.enablingBytes = blocks, bytes
	}
}

func (b *block) table(word int, shift uint8) (forbids *[1 << sliceBits]uint64, made bool) {
	for _, t := range b.tables {
		if t.word == word && t.shift == shift {
			return t.forbids, false
		}
	}
	forbids = new([1 << sliceBits]uint64)
	b.tables = append(b.tables, table{word, shift, forbids})
	return forbids, true
}

// slices groups neighbouring fields, and gives for each place the bit where its group starts.
func (p *packing) slices() []uint8 {
	starts := make([]uint8, len(p.fields))
	for i, f := range p.fields {
		starts[i] = f.shift
		if f.shift > 0 && f.shift+f.width-starts[i-1] <= sliceBits {
			starts[i] = starts[i-1]
		}
	}
	return starts
}
