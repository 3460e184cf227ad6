package reach

import (
	"math/bits"
	"unsafe"
)

// pageItems is about how many items a page holds.
const pageItems = 1 << 11

// A paged is a growing list of rows of equal width. It grows a page at a time, so it
// never copies, a row never moves, and the budget knows all the memory that it holds.
type paged[T comparable] struct {
	pages  [][]T
	width  int
	shift  uint8 // a page holds 1<<shift rows
	len    uint32
	bytes  int64
	budget *budget
}

func newPaged[T comparable](b *budget, width int) paged[T] {
	return paged[T]{width: width, shift: uint8(bits.Len(uint(pageItems / width / 2))), budget: b}
}

func (p *paged[T]) row(i uint32) []T {
	start := int(i&(1<<p.shift-1)) * p.width
	return p.pages[i>>p.shift][start : start+p.width]
}

// at returns the first item of row i.
func (p *paged[T]) at(i uint32) *T {
	return &p.pages[i>>p.shift][int(i&(1<<p.shift-1))*p.width]
}

func (p *paged[T]) push(row ...T) error {
	if int(p.len>>p.shift) == len(p.pages) {
		items := p.width << p.shift
		bytes := int64(items)*int64(unsafe.Sizeof(row[0])) + 2*int64(unsafe.Sizeof(row))
		if err := p.budget.reserve(bytes); err != nil {
			return err
		}
		p.bytes += bytes
		p.pages = append(p.pages, make([]T, items))
	}
	copy(p.row(p.len), row)
	p.len++
	return nil
}

func (p *paged[T]) free() {
	p.budget.release(p.bytes)
	p.pages, p.len, p.bytes = nil, 0, 0
}
