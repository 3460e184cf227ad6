package web_test

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"github.com/sluice-petri/sluice/engine"
	"github.com/sluice-petri/sluice/engine/format/pnml"
	"github.com/sluice-petri/sluice/engine/petri"
	"github.com/sluice-petri/sluice/web/internal/drive"
)

func TestComparePreviewAndApply(t *testing.T) {
	page := visit(t)
	page.Press("Control", "Compare policies")
	page.WaitCount(".compare .arrived", len(engine.Policies()))
	page.Press("elementary")
	page.WaitText(".status", "Preview: elementary")
	monitors := page.Count(".node.monitor")
	if monitors == 0 || page.Count(`[aria-label=Undo]:disabled`) != 1 {
		t.Errorf("the preview shows %d monitors, or is an edit", monitors)
	}
	page.Screenshot("compare")
	for name, want := range map[string]string{"CSV": "max,5,22,88,42.9,", "LaTeX": "max & 5 & 22 & 88 & 42.9 &"} {
		if _, table := page.Download(func() { page.Press(name) }); !bytes.Contains(table, []byte(want)) {
			t.Errorf("%q is not in\n%s", want, table)
		}
	}
	page.Press("Apply")
	page.WaitText("#verdict", "Live")
	if page.Count(".node.monitor") != monitors || page.Count(".compare .arrived") == 0 {
		t.Error("applying changed the monitors, or lost the table")
	}
	page.Press("Compare policies", "Monitors", "Dependent siphons")
	page.Click(page.Find(".folds .folds .row"))
	page.Wait(`document.querySelector(".node.lit")`)
	page.Screenshot("working")
}

func TestLivenessShowsTheDeadlyMarkedSiphon(t *testing.T) {
	page := visit(t)
	page.Press("Minimal siphons", "Liveness without the state space", "Solve")
	page.Wait(`document.querySelector(".node.resource.lit[data-tokens='0']")`)
	page.Screenshot("liveness")
	if _, program := page.Download(func() { page.Press("LP file") }); !bytes.Contains(program, []byte("Subject To")) {
		t.Errorf("not an LP file:\n%s", program)
	}
	page.Press("Play the way there")
	page.Wait(`document.querySelector("#current-step small")`)
}

// generatedCell returns routes that cross on shared machines. Each has an idle place and its operations.
func generatedCell(routes, operations, machines int, capacity int64) []byte {
	net := &petri.Net{ID: "large"}
	place := func(name string, tokens int64) petri.PlaceIndex {
		net.Places = append(net.Places, petri.Place{Node: petri.Node{ID: petri.ID(fmt.Sprint(name, len(net.Places)))}, Tokens: tokens})
		return petri.PlaceIndex(len(net.Places) - 1)
	}
	step := func(from, to []petri.PlaceIndex) {
		t := petri.TransitionIndex(len(net.Transitions))
		net.Transitions = append(net.Transitions, petri.Transition{Node: petri.Node{ID: petri.ID(fmt.Sprint("t", t))}})
		for i, p := range append(from, to...) {
			arc := petri.Arc{ID: petri.ID(fmt.Sprint("a", len(net.Arcs))), Kind: petri.Input, Place: p, Transition: t, Weight: 1}
			if i >= len(from) {
				arc.Kind = petri.Output
			}
			net.Arcs = append(net.Arcs, arc)
		}
	}
	for range machines {
		place("M", capacity)
	}
	for route := range routes {
		idle := place("idle", 20)
		at, held := idle, []petri.PlaceIndex(nil)
		for operation := range operations {
			next, machine := place("p", 0), petri.PlaceIndex((route+operation*(1+2*route%(machines-1)))%machines)
			step([]petri.PlaceIndex{at, machine}, append(held, next))
			at, held = next, []petri.PlaceIndex{machine}
		}
		step([]petri.PlaceIndex{at}, append(held, idle))
	}
	return pnml.Write(net)
}

func choosePolicy(page *drive.Page, name string) {
	page.Press("Control", "Policy")
	drive.Eval[bool](page, `document.querySelector(".fold select").focus() === undefined`)
	page.Type(name)
	page.Press("Design with this policy")
}

func TestCDRunControlsThreeHundredPlaces(t *testing.T) {
	page := visit(t)
	open(page, "large.pnml", generatedCell(12, 22, 24, 2))
	page.WaitCount(".node.place", 300)
	choosePolicy(page, "cd-run")
	page.WaitText(".card", "Proved live")
	if report := page.Text(".report"); page.Count(".node.monitor") == 0 || !strings.Contains(report, "program") {
		t.Errorf("the report is %q", report)
	}
	page.Screenshot("large")
}
