package editor

import (
	"testing"

	"github.com/sluice-petri/sluice/app/work"
)

func TestAnEditOutdatesTheStructureAndTheSiphonTest(t *testing.T) {
	s := start(t)
	s.press("Structure")
	s.settle()
	s.doc.Select(s.doc.Net().Places[0].ID)
	s.root.Render()
	s.press("Is this a minimal siphon?")
	s.settle()
	s.expect("P-semiflows", "Not a siphon")
	s.doc.SetTokens(s.doc.Net().Places[0].ID, 1)
	s.settle()
	if len(s.withClass("siphon-check")) > 0 || s.answers.structure.PSemiflows != nil {
		t.Error("results for the old net are still shown")
	}
	s.press("Find the structure")
	s.settle()
	s.expect("P-semiflows")
}

func TestOpeningTheStructureLeavesAJobRunning(t *testing.T) {
	s := start(t)
	s.proveLiveness()
	s.press("Structure")
	if s.task.job != work.Liveness {
		t.Errorf("the job is now %q", s.task.job)
	}
	s.expect("Find the structure")
}
