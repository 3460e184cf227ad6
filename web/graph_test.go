package web_test

import (
	"bytes"
	"testing"
)

func TestTheGraphFollowsTheGameAndLeadsIt(t *testing.T) {
	page := visit(t)
	page.Press("Reachability graph")
	page.WaitText(".drawer", "20 of 282 markings")
	page.WaitText("#current-marking", "empty")
	page.Click(page.Node("t1"))
	page.WaitText("#current-marking", "p2: legal")
	page.Click(page.Node("t1"))
	page.WaitText(".page", "t1 cannot fire: R1 has 0 and must give 1.")
	page.Wait(`document.querySelector("[data-id=p18].lit")`)
	for _, transition := range []string{"t3", "t1", "t2"} {
		page.Click(page.Node(transition))
	}
	page.Wait(`document.querySelector("[data-id=t1].fatal")`)
	page.Screenshot("graph")

	page.Click(page.Find(".marking.first-bad .box"))
	page.WaitText(".card", "No way back")
	page.WaitText("#current-marking", "first-bad")
	for format, want := range map[string]string{"SVG": "<svg", "DOT": "digraph"} {
		if name, data := page.Download(func() { page.Press("Graph as " + format) }); !bytes.Contains(data, []byte(want)) {
			t.Errorf("%s does not hold %s", name, want)
		}
	}

	page.Press("Make it live")
	page.WaitText(".card", "Proved live")
	page.Press("Simulate")
	page.WaitText(".drawer", "The monitors cut off 77")
	for _, transition := range []string{"t1", "t3", "t1", "t2", "t1"} {
		page.Click(page.Node(transition))
	}
	page.WaitText(".page", "t1 cannot fire: the monitor V")
	page.WaitText("#current-marking", "p3 + p4: legal")
	page.Screenshot("graph-controlled")
	page.Click(page.Find(".marking.cut-off .box"))
	page.WaitText("#current-marking", "cut off")
}

func TestTheTreeShowsOmegaOnTheNet(t *testing.T) {
	page := visit(t)
	open(page, "grow.pnml", []byte(`<pnml><net id="n"><page id="g">
		<place id="a"><initialMarking><text>1</text></initialMarking></place><place id="b"/><transition id="grow"/><transition id="stop"/>
		<arc id="1" source="a" target="grow"/><arc id="2" source="grow" target="a"/><arc id="3" source="grow" target="b"/>
		<arc id="4" source="a" target="stop"/></page></net></pnml>`))
	page.WaitCount(".node", 4)
	page.Press("Reachability graph")
	page.WaitText(".drawer", "reachability tree")
	page.Click(page.Find(".marking.repeated .box"))
	page.WaitText("[data-id=b]", "ω")
	page.Screenshot("tree")
}
