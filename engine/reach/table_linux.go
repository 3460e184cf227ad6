package reach

import (
	"syscall"
	"unsafe"
)

const (
	smallPage = 1 << 12
	hugePage  = 1 << 21
)

// newTable returns zeros that will be read at random. A large table asks for huge pages,
// without which nearly every read also misses the cache of addresses.
func newTable(size int) []uint32 {
	table := make([]uint32, size)
	if bytes := 4 * size; bytes >= 2*hugePage {
		// So large an allocation starts on a page. The advice is only a hint, and may be refused.
		_ = syscall.Madvise(unsafe.Slice((*byte)(unsafe.Pointer(&table[0])), bytes&^(smallPage-1)), syscall.MADV_HUGEPAGE)
	}
	return table
}
