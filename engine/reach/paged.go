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
	room   []T // what is left of the last row's page, if known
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
	shift := p.shift & 31 // the mask spares a test for long shifts
	start := int(i&(1<<shift-1)) * p.width
	return p.pages[i>>shift][start : start+p.width]
}

// at returns the first item of row i.
func (p *paged[T]) at(i uint32) *T {
	shift := p.shift & 31
	return &p.pages[i>>shift][int(i&(1<<shift-1))*p.width]
}

// push adds a row of one item.
func (p *paged[T]) push(item T) error {
	if len(p.room) == 0 {
		if err := p.findRoom(); err != nil {
			return err
		}
	}
	p.room[0], p.room = item, p.room[1:]
	p.len++
	return nil
}

func (p *paged[T]) pushRow(row []T) error {
	if len(p.room) == 0 {
		if err := p.findRoom(); err != nil {
			return err
		}
	}
	p.room = p.room[copy(p.room, row):]
	p.len++
	return nil
}

// pop drops the last row.
func (p *paged[T]) pop() { p.len, p.room = p.len-1, nil }

// empty drops every row, and keeps the pages.
func (p *paged[T]) empty() { p.len, p.room = 0, nil }

func (p *paged[T]) findRoom() error {
	if int(p.len>>p.shift) == len(p.pages) {
		items := p.width << p.shift
		bytes := int64(items)*int64(unsafe.Sizeof(p.room[0])) + 2*int64(unsafe.Sizeof(p.room))
		if err := p.budget.reserve(bytes); err != nil {
			return err
		}
		p.bytes += bytes
		p.pages = append(p.pages, make([]T, items))
	}
	p.room = p.pages[p.len>>p.shift][int(p.len&(1<<p.shift-1))*p.width:]
	return nil
}

func (p *paged[T]) free() {
	p.budget.release(p.bytes)
	p.pages, p.room, p.len, p.bytes = nil, nil, 0, 0
}
