package web_test

import (
	"slices"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/sluice-petri/sluice/engine/petri"
	"github.com/sluice-petri/sluice/web/internal/drive"
)

func TestMaxCanStillBePicked(t *testing.T) {
	page := visit(t)
	open(page, "cell.pnml", example(t, "ezpeleta.pnml"))
	page.WaitText(".panel", "26,750")
	choosePolicy(page, "max")
	page.WaitText(".report", "6,287")
	page.WaitCount(".node.monitor", 18)
}

func TestALimitIsEnforcedOnALiveNet(t *testing.T) {
	page := visit(t)
	page.Press("Make it live")
	page.WaitText(".card", "Proved live")
	page.Press("Limits")
	page.Fill("New limit", "p2 + nowhere <= 1")
	page.WaitText(".problem", `Column 6: no place is called "nowhere"`)
	page.Screenshot("limit-refused")
	page.Fill("New limit", "p1 + p8 >= 10")
	page.Press("p1 + p8 ≥ 10")
	page.WaitCount(".node.lit", 2)
	page.WaitText(".card", "limits unchecked")
	page.Screenshot("limit")
	page.Press("Enforce the limits")
	page.WaitText(".card", "Proved live")

	// The two idle places start with 12 parts, so at most two are ever in progress.
	net := download(t, page)
	rules, err := net.Compile()
	if err != nil {
		t.Fatal(err)
	}
	index, seen := net.Index(), []petri.Marking{net.Initial()}
	for i := 0; i < len(seen); i++ {
		if m := seen[i]; m[index.Places["p1"]]+m[index.Places["p8"]] < 10 {
			t.Fatalf("%v breaks the limit", m)
		}
		for _, enabled := range rules.AllEnabled(seen[i]) {
			if next, _ := rules.Fire(seen[i], enabled); !slices.ContainsFunc(seen, func(m petri.Marking) bool { return slices.Equal(m, next) }) {
				seen = append(seen, next)
			}
		}
	}
	if len(net.Limits) != 1 || analyse(t, net).Live != petri.Yes {
		t.Errorf("the download has the limits %v, or is not live", net.Limits)
	}
	page.Press("Remove p1 + p8 ≥ 10")
	page.WaitCount(".limit", 0)
	page.Press("Undo")
	page.WaitCount(".limit", 1)
}

func TestNoMonitorBlocksAnUncontrollableTransition(t *testing.T) {
	page := visit(t)
	page.Click(page.Node("t2"))
	page.Click(page.Node("t4"), chromedp.ButtonModifiers(kb.ModifierShift))
	page.Click(page.Find(".checkbox input"))
	page.WaitCount(".node.uncontrollable", 2)
	page.WaitText(".legend", "Uncontrollable")
	page.Screenshot("uncontrollable")
	page.Press("Control", "Make it live")
	page.WaitText(".card", "Proved live")
	page.Screenshot("uncontrollable-controlled")
	net := download(t, page)
	for _, a := range net.Arcs {
		place, transition := net.Places[a.Place], net.Transitions[a.Transition]
		marked := transition.ID == "t2" || transition.ID == "t4"
		if transition.Uncontrollable != marked || marked && place.Monitor != nil && a.Kind == petri.Input {
			t.Errorf("%+v has an arc with %s", transition, place.ID)
		}
	}
}

func TestStoppingKeepsTheBestSoFar(t *testing.T) {
	page := visit(t)
	open(page, "hard.pnml", generatedCell(5, 6, 7, 1))
	page.WaitCount(".node.place", 42)
	page.Press("Control", "Make it live")
	page.WaitText(".card", "so far")
	if page.Count(".node.monitor") == 0 || page.Count(`[aria-label=Undo]:disabled`) != 1 {
		t.Error("the best so far is not previewed, or is an edit")
	}
	page.Screenshot("searching")
	page.Press("Stop and keep the best")
	page.WaitText(".card", "Proved live")
	page.WaitText(".card", "Search for longer")
	page.Screenshot("stopped")
	if a := analyse(t, download(t, page)); a.Live != petri.Yes {
		t.Error(a.Summary)
	}
	page.Press("Undo")
	page.WaitCount(".node.monitor", 0)
	page.WaitCount(`[aria-label=Undo]:disabled`, 1)
}

// BenchmarkOptimalInChromium times the page from the click on the one button to the applied supervisor.
func BenchmarkOptimalInChromium(b *testing.B) {
	const clickToResult = `new Promise(resolve => {
		const start = performance.now();
		let first;
		new MutationObserver((_, observer) => {
			if (document.querySelector(".node.monitor")) first ??= performance.now() - start;
			if (document.querySelector(".card:not(.working)")) {
				observer.disconnect();
				resolve({First: first, Last: performance.now() - start});
			}
		}).observe(document.body, {subtree: true, childList: true, attributes: true});
		document.querySelector(".panel .primary").click();
	})`
	for _, name := range []string{"uzam", "ezpeleta", "ezpeleta-3"} {
		b.Run(name, func(b *testing.B) {
			page := visit(b)
			page.Press("File", "New")
			open(page, "cell.pnml", example(b, name+".pnml"))
			var first, last float64
			for b.Loop() {
				page.WaitText("#verdict", "Can deadlock")
				page.Press("Control")
				times := drive.Eval[struct{ First, Last float64 }](page, clickToResult)
				first, last = first+times.First, last+times.Last
				page.WaitText(".card", "Proved live")
				page.Press("Undo")
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(first/float64(b.N), "ms-to-first")
			b.ReportMetric(last/float64(b.N), "ms-to-result")
		})
	}
}
