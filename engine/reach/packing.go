package reach

import (
	"math/bits"
	"slices"

	"github.com/sluice-petri/sluice/engine/petri"
)

// maxWidth is the width of the largest count.
const maxWidth = 63

// A packed marking keeps each place's count in a bit field.
type packed = []uint64

// A field is where one place's count lies. It never spans two words.
type field struct {
	word         int
	shift, width uint8
}

func (f field) most() int64            { return int64(uint64(1)<<f.width - 1) }
func (f field) get(m packed) int64     { return int64(m[f.word]>>f.shift) & f.most() }
func (f field) put(count int64) uint64 { return uint64(count) << f.shift }

// A packing gives each place its field.
type packing struct {
	fields []field
	// tops has the highest bit of each field, by word.
	tops []uint64
}

// newPacking gives each place at least the given width. The bits left over in a word
// go to its narrowest fields, which costs nothing and saves widening them later.
// Places marked as settled are not expected to grow, and get none.
func newPacking(widths []uint8, settled []bool) *packing {
	p := &packing{fields: make([]field, len(widths))}
	for start := 0; start < len(widths) || len(p.tops) == 0; {
		end, spare := start, 64
		for end < len(widths) && int(widths[end]) <= spare {
			spare -= int(widths[end])
			end++
		}
		var shift uint8
		var tops uint64
		for i, width := range levelled(widths[start:end], settled[start:end], spare) {
			p.fields[start+i] = field{word: len(p.tops), shift: shift, width: width}
			shift += width
			tops |= 1 << (shift - 1)
		}
		p.tops, start = append(p.tops, tops), end
	}
	return p
}

// levelled hands out spare bits, each to a field that is then the narrowest.
func levelled(widths []uint8, settled []bool, spare int) []uint8 {
	widths = slices.Clone(widths)
	for level := uint8(1); level < maxWidth && spare > 0; level++ {
		for i := range widths {
			if widths[i] == level && !settled[i] && spare > 0 {
				widths[i]++
				spare--
			}
		}
	}
	return widths
}

func widthOf(count int64) uint8 { return uint8(max(1, bits.Len64(uint64(count)))) }

func (p *packing) words() int { return len(p.tops) }

func (p *packing) pack(m petri.Marking, into packed) {
	clear(into)
	for place, f := range p.fields {
		into[f.word] |= f.put(m[place])
	}
}

func (p *packing) unpack(m packed, into petri.Marking) {
	for place, f := range p.fields {
		into[place] = f.get(m)
	}
}

// covers reports whether a has at least the tokens of b in every place.
func (p *packing) covers(a, b packed) bool {
	for w, tops := range p.tops {
		if borrows(a[w], b[w])&tops != 0 {
			return false
		}
	}
	return true
}

// borrows has the bits at which a − b borrows. Some field of a is less than that of
// b exactly when one of them is the top of a field, so fields need no guard bits.
func borrows(a, b uint64) uint64 { return ^a&b | ^(a^b)&(a-b) }

// carries has the bits at which a + b carries.
func carries(a, b uint64) uint64 { return a&b | (a|b)&^(a+b) }
