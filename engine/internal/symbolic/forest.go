// Package symbolic holds sets of markings as decision diagrams, and finds a net's
// reachable markings by the saturation of Ciardo, Lüttgen and Siminiceanu.
//
// A diagram has a level for each place, and every path passes every level. An edge is
// labelled with its place's count less the initial one, and leads to no empty set.
package symbolic

import (
	"context"
	"errors"
	"slices"

	"github.com/sluice-petri/sluice/engine/internal/clock"
	"github.com/sluice-petri/sluice/engine/reach"
)

// ErrEffort says that the diagrams took more work than they were allowed.
var ErrEffort = errors.New("the decision diagrams reached their limit of effort")

// A node is a set of the counts at its level and below.
type node uint32

const (
	empty node = 0
	// terminal is the set below the last level.
	terminal node = 1
)

type edge struct {
	value int32
	child node
}

// Limits bounds and follows a search.
type Limits struct {
	// Memory is the most bytes that the diagrams may take; 0 means reach.DefaultMemory.
	Memory int64
	// Effort, if above 0, is the most edges that finding the reachable markings may visit.
	// It also bounds the questions that follow.
	Effort int64
	// Progress, if set, is told now and then how many nodes there are.
	Progress func(nodes int64)
}

// A forest stores each node once. After a limit is hit, err is set and every result is meaningless.
type forest struct {
	ctx    context.Context
	limits Limits
	err    error
	// work counts the edges visited. The limits are looked at when it passes nextPoll.
	work, nextPoll int64

	// The edges of a node lie in one chunk, so that no store is ever copied as it grows.
	chunks [][]edge
	spans  []span
	unique []node
	memo   memo
	// scratch is a stack of the nodes under construction.
	scratch []edge
}

type span struct{ chunk, start, len uint32 }

func newForest(ctx context.Context, limits Limits) *forest {
	if limits.Memory <= 0 {
		limits.Memory = reach.DefaultMemory
	}
	return &forest{ctx: ctx, limits: limits, chunks: [][]edge{nil}, spans: make([]span, 2), unique: make([]node, 1<<8), memo: newMemo()}
}

func (f *forest) edges(n node) []edge {
	s := f.spans[n]
	return f.chunks[s.chunk][s.start : s.start+s.len]
}

// find returns the position of value among edges, or where it belongs.
func find(edges []edge, value int32) (int, bool) {
	low, high := 0, len(edges)
	for low < high {
		if middle := (low + high) / 2; edges[middle].value < value {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return low, low < len(edges) && edges[low].value == value
}

func (f *forest) child(n node, value int32) node {
	if i, found := find(f.edges(n), value); found {
		return f.edges(n)[i].child
	}
	return empty
}

func (f *forest) push(value int32, child node) {
	if child != empty {
		f.scratch = append(f.scratch, edge{value, child})
	}
}

// pop makes a node of the edges that were pushed from mark on, which must be in order.
func (f *forest) pop(mark int) node {
	edges := f.scratch[mark:]
	f.scratch = f.scratch[:mark]
	if f.spend(1 + len(edges)); len(edges) == 0 || f.err != nil {
		return empty
	}
	slot := f.slot(edges)
	if *slot != empty {
		return *slot
	}
	last := len(f.chunks) - 1
	if chunk := f.chunks[last]; len(chunk)+len(edges) > cap(chunk) {
		const least, most = 1 << 8, 1 << 18
		f.chunks, last = append(f.chunks, make([]edge, 0, max(len(edges), least, min(most, 2*cap(chunk))))), last+1
	}
	n := node(len(f.spans))
	*slot, f.spans = n, append(f.spans, span{uint32(last), uint32(len(f.chunks[last])), uint32(len(edges))})
	f.chunks[last] = append(f.chunks[last], edges...)
	if 2*len(f.spans) > len(f.unique) {
		f.unique = make([]node, 2*len(f.unique))
		for old := terminal + 1; old <= n; old++ {
			*f.slot(f.edges(old)) = old
		}
	}
	return n
}

func (f *forest) slot(edges []edge) *node {
	var h uint64
	for _, e := range edges {
		h = (h ^ uint64(uint32(e.value))<<32 ^ uint64(e.child)) * golden
		h ^= h >> 29
	}
	for i, mask := (h*golden)>>32, uint64(len(f.unique)-1); ; i++ {
		if slot := &f.unique[i&mask]; *slot == empty || slices.Equal(f.edges(*slot), edges) {
			return slot
		}
	}
}

func (f *forest) spend(work int) {
	if f.work += int64(work); f.work >= f.nextPoll {
		f.poll()
	}
}

func (f *forest) poll() {
	const pollEvery = 1 << 15
	f.nextPoll = f.work + pollEvery
	switch {
	case f.err != nil:
	case f.limits.Effort > 0 && f.work > f.limits.Effort:
		f.err = ErrEffort
	case f.bytes() > f.limits.Memory:
		f.err = reach.ErrMemory
	default:
		f.err = clock.Err(f.ctx)
	}
	if f.limits.Progress != nil {
		f.limits.Progress(int64(len(f.spans)))
	}
	// A memo that has taken its share of the memory starts afresh, which costs time and nothing else.
	f.memo.most = int(f.limits.Memory / 4 / entryBytes)
}

func (f *forest) bytes() int64 {
	// The memo and the tables count twice, for the moment at which they grow.
	total := 2 * (entryBytes*int64(len(f.memo.entries)) + 4*int64(len(f.unique)) + 12*int64(len(f.spans)))
	for _, chunk := range f.chunks {
		total += 8 * int64(cap(chunk))
	}
	return total
}
