package editor

import (
	"strings"
	"testing"

	"github.com/sluice-petri/sluice/engine/petri"
)

func TestAHeadlineIsNotRepeated(t *testing.T) {
	net := &petri.Net{Transitions: []petri.Transition{{Node: petri.Node{ID: "t1"}}}}
	for _, c := range []struct{ verdict, summary, title, sentence string }{
		{"Live", "Live: from each of 3 markings, all is well.", "Live", "From each of 3 markings, all is well."},
		{"Can jam", "Can jam after 2 steps: t1 can never fire again.", "Can jam after 2 steps", "t1 can never fire again."},
		{"Can deadlock", "Can deadlock after 1 step; the counts are unknown.", "Can deadlock after 1 step", "The counts are unknown."},
		{"Unknown", "No deadlock, but liveness is unknown: time ran out.", "Unknown", "No deadlock, but liveness is unknown: time ran out."},
	} {
		if title, sentence := headline(c.verdict, c.summary, net); title != c.title || sentence != c.sentence {
			t.Errorf("%q became %q and %q", c.summary, title, sentence)
		}
	}
}

func TestAFirstSketchRaisesNoAlarm(t *testing.T) {
	s := start(t)
	s.setNet(&petri.Net{Places: []petri.Place{{Node: petri.Node{ID: "p1"}}}})
	s.doc.Extend("p1", petri.Point{X: 100})
	s.press("Edit")
	s.settle()
	s.expect("Nothing can fire yet")
	if text := s.page.Body().Text(); strings.Contains(text, "places") || strings.Contains(text, "arcs") {
		t.Errorf("one of a kind is written as many: %s", text)
	}
	s.doc.SetTokens("p1", 1)
	s.settle()
	s.expect("Can deadlock")
}
