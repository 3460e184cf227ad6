package web_test

import (
	"bytes"
	"math"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"github.com/sluice-petri/sluice/web/internal/drive"
)

func near(a, b drive.Point, within float64) bool { return math.Hypot(a.X-b.X, a.Y-b.Y) <= within }

func TestMoveDeleteUndoPanAndZoom(t *testing.T) {
	page := visit(t)
	start := page.Node("p3")
	page.Drag(start, start.Plus(-60, 30))
	if at := page.Node("p3"); !near(at, start.Plus(-60, 30), 10) {
		t.Errorf("dragged from %v to %v", start, at)
	}
	if page.Text("#verdict") != "Can deadlock: show me" {
		t.Error("a move outdated the verdict")
	}
	arcs := page.Count(".arc")
	page.Type(kb.Delete)
	page.WaitCount(".arc", arcs-2)
	page.Type("zz", kb.ModifierCtrl)
	page.WaitCount(".arc", arcs)
	if at := page.Node("p3"); !near(at, start, 0.1) {
		t.Errorf("undo left the place at %v, not %v", at, start)
	}

	page.Press("Pan")
	page.Drag(start, start.Plus(40, 40))
	other := page.Node("p1")
	page.Wheel(start.Plus(40, 40), -100, kb.ModifierCtrl)
	if !near(page.Node("p3"), start.Plus(40, 40), 1) || near(page.Node("p1"), other, 5) {
		t.Error("zooming did not hold the point under the pointer and move the others")
	}
}

func TestALongCheckCanBeCancelled(t *testing.T) {
	page := visit(t)
	// With room for 60 parts in each machine, the markings cannot be listed.
	large := bytes.ReplaceAll(example(t, "ezpeleta.pnml"), []byte("<text>2</text>"), []byte("<text>60</text>"))
	for _, parts := range []string{"3", "7", "11"} {
		large = bytes.ReplaceAll(large, []byte("<text>"+parts+"</text>"), []byte("<text>500</text>"))
	}
	open(page, "large.pnml", large)
	page.WaitText(".card", "Listing markings: ")
	page.Screenshot("checking")
	page.Press("Cancel")
	page.WaitText("#verdict", "Not checked")

	open(page, "small.pnml", example(t, "zhu.pnml"))
	page.WaitText(".panel", "1,056")
}

func TestExportsAreDownloaded(t *testing.T) {
	page := visit(t)
	// DOT cannot hold the bends of the example's arcs, and says so first.
	for start, buttons := range map[string][]string{"<svg": {"Export", "SVG"}, "digraph": {"Export", "DOT", "Download anyway"}} {
		if name, data := page.Download(func() { page.Press(buttons...) }); !bytes.Contains(data, []byte(start)) {
			t.Errorf("%s does not hold %s", name, start)
		}
	}
}
