package web_test

import (
	"testing"

	"github.com/sluice-petri/sluice/web/internal/drive"
)

func TestStructureLightsTheCanvas(t *testing.T) {
	page := visit(t)
	open(page, "cell.pnml", generatedCell(4, 8, 4, 1))
	page.WaitCount(".node.place", 40)
	page.Press("Minimal siphons", "Structure")
	page.WaitText(".structure", "Minimal traps")
	page.Press("free choice")
	page.WaitCount(".node.lit", 4)
	page.Screenshot("classes")
	page.Press("Classes", "T-semiflows")
	page.Click(page.Find("[aria-label=T-semiflows] .row"))
	page.WaitCount(".node.transition.lit", 9)
	page.Screenshot("semiflows")
	page.Press("T-semiflows", "Incidence matrix")
	page.WaitCount(".matrix tbody td", 30*30)
	page.Hover(page.Find(".matrix .takes"))
	page.WaitCount(".node.place.lit", 1)
	page.WaitCount(".node.transition.lit", 1)
	page.Screenshot("matrix")
	if !drive.Eval[bool](page, `(() => {
		const box = document.querySelector(".matrix"), corner = () => box.querySelector("thead td").getBoundingClientRect(), before = corner();
		box.scrollBy(100, 100);
		return box.scrollTop > 0 && box.scrollLeft > 0 && corner().x === before.x && corner().y === before.y;
	})()`) {
		t.Error("the headings scroll away")
	}
	page.Press("Later places", "Later transitions")
	page.WaitCount(".matrix tbody td", 10*6)
}

func TestSelectedPlacesAreTestedAsASiphon(t *testing.T) {
	page := visit(t)
	page.Click(page.Find(".node.resource"))
	page.Press("Is this a minimal siphon?")
	page.WaitText(".siphon-check", "Not a siphon")
	page.Wait(`document.querySelector(".node.transition.lit") && document.querySelector(".node.resource.lit-second")`)
	page.Screenshot("not-a-siphon")
	page.Press("Analyse")
	page.Drag(page.Find("#stage").Plus(-440, -340), page.Find("#stage").Plus(440, 340))
	page.Press("Is this a minimal siphon?")
	page.WaitText(".siphon-check", "not a minimal one")
	page.Wait(`document.querySelector(".node.place.lit")`)
	page.Screenshot("smaller-siphon")
}
