package editor

import (
	"bytes"
	"testing"

	"github.com/sluice-petri/sluice/app/view"
)

func TestSnapshotEditsLeaveTheNetAlone(t *testing.T) {
	s := start(t)
	s.doc.RenameNet("mine")
	net, changes := s.doc.Net(), 0
	s.press("File")
	s.press("Allocation snapshot")
	s.settle()
	opened := s.snapshot.Bytes()
	s.snapshot.Changed = func() { changes++ }

	s.press("Remove P4")
	s.expect("Deadlocked", "P1, P2, P3")
	if len(s.withClass("marking")) > 0 {
		t.Error("the old graph is still shown")
	}
	s.press("Remove R3")
	s.press("Add a process")
	s.press("Add a resource")
	s.named("name of process 4").Send(view.Event{Type: "change", Value: "P1"})
	s.expect(`Name of process 4: "P1" is used twice`)
	for range 6 {
		s.KeyDown(&view.Event{Key: "z", Command: true})
	}
	s.KeyDown(&view.Event{Key: "s", Command: true})
	if s.doc.Net() != net || changes != 10 || !bytes.Equal(s.downloads[0].Data, opened) {
		t.Errorf("%d changes, and saved %s", changes, s.downloads[0].Data)
	}

	s.settle()
	s.press("Load a safe path")
	for range 9 {
		s.press("Step forward")
	}
	s.press("Back to the net")
	s.press("File")
	s.press("Allocation snapshot")
	s.expect("All finished after 9 steps")
}
