package editor

import (
	"strings"
	"testing"

	"github.com/sluice-petri/sluice/app/view"
)

func TestAnEditHidesResultsUntilTheyAreFoundAgain(t *testing.T) {
	s := start(t)
	s.expect("Can deadlock", "282")
	s.doc.SetTokens("p8", 0)
	s.page.Render()
	if text := s.page.Body().Text(); strings.Contains(text, "282") || strings.Contains(text, "Can deadlock") {
		t.Errorf("an outdated result still shows: %s", text)
	}
	s.expect("Checking…")
	s.settle()
	s.expect("of 44 markings")
}

func TestAnEditDropsASupervisorThatIsStillBeingDesigned(t *testing.T) {
	s := start(t)
	s.press("Make it live")
	s.doc.SetTokens("p1", 2)
	s.settle()
	if monitors := s.withClass("monitor"); len(monitors) != 0 || s.doc.Net().Places[0].Tokens != 2 {
		t.Errorf("%d monitors were applied over the edit", len(monitors))
	}
}

func TestAReportDoesNotOutliveItsNet(t *testing.T) {
	s := start(t)
	s.press("Make it live")
	s.settle()
	s.expect("Proved live")
	s.doc.SetTokens("V1", 99)
	s.settle()
	if strings.Contains(s.page.Body().Text(), "Proved live") {
		t.Error("the proof still shows after a monitor was changed")
	}
}

func TestPlayingLeavesTheDocumentAlone(t *testing.T) {
	s := start(t)
	net := s.doc.Net()
	s.press("Simulate")
	s.press("Random")
	for s.play.game.Position() < 5 && s.tick() {
	}
	if s.play.game.Position() != 5 || s.doc.Net() != net || s.doc.CanUndo() {
		t.Errorf("after %d steps, undo is possible: %v", s.play.game.Position(), s.doc.CanUndo())
	}
}

func TestABadCountIsRefused(t *testing.T) {
	s := start(t)
	s.doc.Select("p1")
	s.press("Edit")
	s.named("Tokens").Send(view.Event{Type: "change", Value: "-3"})
	s.expect("“-3” is not a whole number")
	if s.doc.CanUndo() || s.named("Tokens").Attrs["value"] != "6" {
		t.Error("the count was changed")
	}
}
