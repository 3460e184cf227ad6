package layout_test

import (
	"testing"

	"github.com/sluice-petri/sluice/engine/cell"
	"github.com/sluice-petri/sluice/engine/figure"
	"github.com/sluice-petri/sluice/engine/internal/testnet"
	"github.com/sluice-petri/sluice/engine/petri"
)

func TestAWorkflowRunsFromLeftToRight(t *testing.T) {
	net, err := cell.ReadRoutes("part A: nothing -> (nothing | nothing -> nothing) -> nothing")
	if err != nil {
		t.Fatal(err)
	}
	net = arrange(t, net.Without(func(id petri.ID) bool { return id == "A" }))
	checkNoOverlaps(t, net)
	checkNoPiercing(t, net)
	for _, a := range net.Arcs {
		if from, to := net.Ends(a); from.At.X >= to.At.X {
			t.Errorf("%s is not to the left of %s", from.ID, to.ID)
		}
	}
}

func TestNotesStandClear(t *testing.T) {
	net := testnet.Reference(t, "uzam")
	addMonitors(net, 2)
	net.Notes = []petri.Note{{ID: "n1", Text: "Two\nlines"}, {ID: "n2", Text: "A longer note"}}
	bare := *arrange(t, net)
	bare.Notes = nil
	first, second, drawing := figure.NoteBox(net.Notes[0]), figure.NoteBox(net.Notes[1]), figure.Bounds(&bare)
	if first.Overlaps(second) || first.Overlaps(drawing) || second.Overlaps(drawing) {
		t.Errorf("notes at %v and %v, and the drawing at %v", first, second, drawing)
	}
}
