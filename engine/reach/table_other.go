//go:build !linux

package reach

// newTable returns zeros that will be read at random.
func newTable(size int) []uint32 { return make([]uint32, size) }
