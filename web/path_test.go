package web_test

import (
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"github.com/sluice-petri/sluice/engine/format"
	"github.com/sluice-petri/sluice/engine/petri"
	"github.com/sluice-petri/sluice/web/internal/drive"
)

func TestFromAFileToALiveDownload(t *testing.T) {
	page := visit(t)
	page.Screenshot("first-visit")
	open(page, "cell.pnml", example(t, "ezpeleta.pnml"))
	page.WaitText(".panel", "26,750")
	page.WaitCount(".row .tag", 18)
	page.Press("S1")
	if page.Count(".node.lit") == 0 || page.Count(".node.lit-second") == 0 {
		t.Error("picking a siphon did not light it and its thieves")
	}
	page.Screenshot("siphon")

	page.Press("Can deadlock: show me")
	page.WaitText(".card", "Deadlock")
	if page.Count(".node.enabled") != 0 || page.Count(".node.resource.lit") == 0 {
		t.Error("the deadlock has an enabled transition, or no guilty resource is lit")
	}
	page.Screenshot("deadlock")
	page.Press("Step back")
	page.Wait(`document.querySelector(".node.enabled")`)
	page.Press("Replay")
	page.WaitText(".card", "Deadlock")

	page.Press("Make it live")
	page.WaitText(".card", "Proved live")
	page.WaitText("#verdict", "Live")
	page.WaitCount(".node.monitor", 5)
	if near(page.Node("V1"), page.Node("V2"), 20) {
		t.Error("the monitors are drawn on top of each other")
	}
	page.Screenshot("controlled")
	page.Press("V1")
	page.Wait(`document.querySelector(".arc.monitor.lit")`)
	page.Screenshot("monitor")
	page.Click(page.Find(".forbidden .row"))
	page.Wait(`document.querySelector(".node.operation:not([data-tokens='0'])") && document.querySelector(".forbidden [aria-pressed=true]")`)
	page.Screenshot("forbidden")
	net, _, err := format.Read(page.Download(func() { page.Press("Download PNML") }))
	if err != nil {
		t.Fatal(err)
	}
	if a := analyse(t, net); a.Live != petri.Yes || a.States != "21581" {
		t.Errorf("the download has %s markings and live is %s", a.States, a.Live)
	}

	page.Click(page.Find(".checkbox input"))
	page.WaitCount(".node.monitor", 0)
	page.Click(page.Find(".checkbox input"))
	page.Press("Remove")
	page.WaitText("#verdict", "Can deadlock")
	page.Press("Undo")
	page.WaitCount(".node.monitor", 5)
	page.Press("Undo")
	page.WaitCount(".node.monitor", 0)
	if page.Count(`[aria-label=Undo]:disabled`) != 1 {
		t.Error("applying the supervisor, or playing, left more than one undo step")
	}
}

// drawRoute draws idle → t → p → t → p → t → idle down a column.
func drawRoute(page *drive.Page, top drive.Point, side float64) {
	page.Press("Place")
	page.Click(top.Plus(side, 200))
	page.Fill("Tokens", "2")
	page.Press("Arc")
	page.Drag(top.Plus(side, 200), top)
	for row := range 4 {
		page.Drag(top.Plus(0, float64(row)*100), top.Plus(0, float64(row+1)*100))
	}
	page.Drag(top.Plus(0, 400), top.Plus(side, 200))
}

func TestDrawJamAndControlACell(t *testing.T) {
	page := visit(t)
	page.Press("File", "New")
	page.Screenshot("empty")
	drawRoute(page, drive.Point{X: 350, Y: 220}, -130) // p1; t1 p2 t2 p3 t3
	drawRoute(page, drive.Point{X: 650, Y: 220}, 130)  // p4; t4 p5 t5 p6 t6
	page.Type("p")
	page.Click(drive.Point{X: 500, Y: 320})
	page.Click(drive.Point{X: 500, Y: 520})
	page.Type("k")
	page.Click(page.Node("p7"))
	page.Click(page.Node("p8"))
	page.Type("a")
	for _, arc := range []string{"p7 t1", "t2 p7", "p8 t2", "t3 p8", "p8 t4", "t5 p8", "p7 t5", "t6 p7"} {
		from, to, _ := strings.Cut(arc, " ")
		page.Drag(page.Node(from), page.Node(to))
	}
	page.Type("v")
	page.DoubleClick(page.Node("p7"))
	page.Type("Robot" + kb.Enter)
	page.WaitText(`[data-id=p7]`, "Robot")
	page.WaitText("#verdict", "Can deadlock")
	page.WaitCount(".node.resource", 2)
	page.Screenshot("drawn")

	page.Press("Simulate")
	page.Click(page.Node("t1"))
	page.Screenshot("playing")
	page.Click(page.Node("t4"))
	page.WaitText(".card", "Deadlock")
	page.Press("Make it live")
	page.WaitText("#verdict", "Live")

	net := download(t, page)
	if a := analyse(t, net); a.Live != petri.Yes || len(net.Places) != 9 || net.Places[1].Tokens != 0 {
		t.Errorf("the download has %d places and live is %s: %s", len(net.Places), a.Live, a.Summary)
	}
}

func TestABadFileLeavesTheNetAsItWas(t *testing.T) {
	page := visit(t)
	before := page.Count(".node")
	for _, line := range []string{
		`<place id="a"></transition>`,
		`<place id="a"/><arc id="x" source="a" target="missing"/>`,
		`<place id="a"><initialMarking><text>-1</text></initialMarking></place>`,
	} {
		open(page, "bad.pnml", []byte("<pnml>\n<net id=\"n\"><page id=\"g\">\n"+line+"\n</page></net></pnml>"))
		page.WaitText(".notice", "bad.pnml:3:")
		page.Screenshot("refused")
		page.Press("Dismiss")
		if after := page.Count(".node"); after != before {
			t.Errorf("%d nodes are left of %d", after, before)
		}
	}
}
