package netfile

import (
	"strings"
	"testing"

	"github.com/sluice-petri/sluice/engine/petri"
)

func TestTheFirstNodePastTheLimitIsRefused(t *testing.T) {
	b := Builder{Line: 7}
	b.Net.Transitions = make([]petri.Transition, MaxNodes-1)
	if b.Place("last"); b.Err() != nil {
		t.Fatal(b.Err())
	}
	if b.Place("one more"); b.Err() == nil {
		t.Fatal("a reader would go on past the limit")
	}
	if _, _, err := b.Finish(); err == nil || !strings.Contains(err.Error(), "7: the net has more than the limit of 2000000 nodes") {
		t.Errorf("got %v", err)
	}
}
