package measure

import (
	"bytes"
	"runtime"
	"testing"
)

func TestEachRunHasItsOwnPeak(t *testing.T) {
	const size = 100e6
	large := Self(func() { runtime.KeepAlive(bytes.Repeat([]byte{1}, size)) })
	output, child, err := Child(Peer(t, "echo", "done"))
	if err != nil || string(output) != "done\n" {
		t.Fatalf("echo gave %q and %v", output, err)
	}
	small := Self(func() {})
	if large.CPU <= 0 || large.Peak < size || child.Peak <= 0 || max(child.Peak, small.Peak) > large.Peak-size/2 {
		t.Errorf("large %+v, child %+v, small %+v", large, child, small)
	}
}
