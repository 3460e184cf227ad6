package web_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/sluice-petri/sluice/engine/petri"
	"github.com/sluice-petri/sluice/web/internal/drive"
)

// clipboardKey presses Ctrl with C, X or V. The protocol must be told what such a key does.
func clipboardKey(page *drive.Page, command string) {
	key := map[string]string{"copy": "c", "cut": "x", "paste": "v"}[command]
	drive.Call(page, input.DispatchKeyEvent, input.DispatchKeyEventParams{
		Type: input.DispatchKeyEventTypeKeyDown, Key: key, Modifiers: int64(kb.ModifierCtrl), Commands: []string{command},
	})
}

func fromHandle(page *drive.Page, id string, to drive.Point) {
	page.Hover(page.Node(id))
	page.Drag(page.Find(".handle"), to)
}

func TestDrawWithHandlesAndArrange(t *testing.T) {
	page := visit(t)
	page.Press("File", "New")
	page.Click(drive.Point{X: 300, Y: 300})
	page.Type("v")
	fromHandle(page, "p1", page.Node("p1").Plus(120, 5.5))
	fromHandle(page, "t1", drive.Point{X: 540, Y: 360})
	if math.Abs(page.Node("t1").Y-page.Node("p1").Y) > 0.1 {
		t.Error("a node dropped near another's row did not join it")
	}
	fromHandle(page, "p1", page.Node("t1"))
	page.WaitText(".weight", "2")
	fromHandle(page, "p2", page.Node("p1"))
	page.Drag(page.Node("t2"), drive.Point{X: 420, Y: 520})
	page.Type("u")
	page.Click(page.Node("p2"))
	page.Drag(page.Node("p2"), drive.Point{X: 700, Y: 420})
	page.Type("o")
	page.Click(drive.Point{X: 600, Y: 200})
	page.Type("A <b>note</b>" + kb.Enter)
	page.WaitText(".sticky", "A <b>note</b>")

	middle := drive.Point{X: (page.Node("t2").X + page.Node("p1").X) / 2, Y: (page.Node("t2").Y + page.Node("p1").Y) / 2}
	page.Drag(middle, drive.Point{X: 280, Y: 500})
	page.WaitCount(".handle.corner", 1)
	label := page.Find(`[data-id=p3] .name`)
	page.Hover(drive.Point{X: 850, Y: 700})
	page.Drag(label, label.Plus(46, -30))
	page.Drag(drive.Point{X: 250, Y: 250}, drive.Point{X: 580, Y: 390})
	page.Click(page.Node("t1"), chromedp.ButtonRight)
	page.Screenshot("context-menu")
	page.Click(page.Find(".context-menu .menu-item:nth-child(5)"))
	page.Type(kb.ArrowUp)

	net := download(t, page)
	p1, p2, resource, t1 := net.Places[0], net.Places[1], net.Places[2], net.Transitions[0]
	if p1.At.Y != p2.At.Y || p1.At.Y != t1.At.Y || len(net.Notes) != 1 || resource.Tokens != 1 || resource.LabelAt.X < 20 || len(net.Arcs) != 6 {
		t.Errorf("got %+v", net)
	}
	if bent := net.Arcs[3]; len(bent.Bends) != 1 {
		t.Errorf("got the arc %+v", bent)
	}
	page.Type("?")
	page.WaitText(".shortcuts", "Zoom to fit")
	page.Screenshot("shortcuts")
}

func TestCopyFindAndPasteInAnotherTab(t *testing.T) {
	url, browser := serve(t), drive.Start(t)
	page := browser.Open(url)
	page.WaitText("#verdict", "Can deadlock")
	page.Type("f", kb.ModifierCtrl)
	page.Type("m2" + kb.Enter)
	page.Wait(`document.querySelector("[data-id=p15].selected")`)
	page.Click(page.Node("t3"), chromedp.ButtonModifiers(kb.ModifierShift))
	clipboardKey(page, "copy")
	page.Type("d", kb.ModifierCtrl)
	page.WaitCount(".node", 35)

	other := browser.Open(url)
	other.Press("File", "New")
	other.WaitCount(".node", 0)
	clipboardKey(other, "paste")
	other.WaitCount(".node.selected", 2)
	if other.Count(".arc") != 1 || !strings.Contains(other.Text(".place"), "M2") {
		t.Errorf("pasted %q", other.Text("#canvas"))
	}
}

func TestBuildAndPlayByKeyboardAlone(t *testing.T) {
	page := visit(t)
	page.Type("a", kb.ModifierCtrl)
	page.Type(kb.Delete + "p" + kb.Enter + "+vnnnc")
	page.WaitText(".voice", "Arc from t2")
	page.Type("[[[c")
	page.WaitText("#verdict", "Live")
	page.Type("]" + kb.Enter)
	page.Type("busy" + kb.Enter)
	for range 80 {
		if drive.Eval[string](page, `document.activeElement.role ?? ""`) == "tab" {
			break
		}
		page.Type(kb.Tab)
	}
	page.Type(kb.ArrowRight)
	page.WaitText(".page", "Enabled")
	page.Type("f", kb.ModifierCtrl)
	page.Type("t1" + kb.Enter)
	page.Type(kb.Enter + "]" + kb.Enter)
	page.WaitText("#current-step", "2t2")
	if net := download(t, page); analyse(t, net).Live != petri.Yes || len(net.Arcs) != 4 {
		t.Errorf("got %+v", net)
	}
}

func TestTokensMoveUnlessMotionIsReduced(t *testing.T) {
	page := visit(t)
	page.Press("Simulate", "Sequence as text")
	page.Fill("Firing sequence", "t1, t2 t1")
	page.WaitText("#current-step", "3t1")
	moving := func() int {
		return drive.Eval[int](page, `document.querySelector(".flow").getAnimations({subtree: true}).length`)
	}
	drive.Eval[bool](page, `!!addEventListener("animationstart", () => window.tokensMoved = true)`)
	page.Click(page.Node("t3"))
	page.Wait("window.tokensMoved")
	drive.Call(page, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{
		Features: []*emulation.MediaFeature{{Name: "prefers-reduced-motion", Value: "reduce"}},
	})
	page.Click(page.Node("t9"))
	if moving() != 0 {
		t.Error("tokens move although motion is reduced")
	}
	clipboardKey(page, "copy")
	page.Press("Reset")
	clipboardKey(page, "paste")
	page.WaitText("#current-step", "5t9")
}

func TestTouchPansAndPinches(t *testing.T) {
	page := visit(t)
	touch := func(kind input.DispatchTouchEventType, fingers ...drive.Point) {
		points := []*input.TouchPoint{}
		for i, finger := range fingers {
			points = append(points, &input.TouchPoint{X: finger.X, Y: finger.Y, ID: new(float64(i + 1))})
		}
		drive.Call(page, input.DispatchTouchEvent, input.DispatchTouchEventParams{Type: kind, TouchPoints: points})
	}
	span := func() float64 { return math.Abs(page.Node("p1").X - page.Node("p8").X) }
	a, b, before, place := drive.Point{X: 450, Y: 120}, drive.Point{X: 650, Y: 120}, span(), page.Node("p1")
	touch("touchStart", a)
	touch("touchMove", a.Plus(0, 60))
	touch("touchEnd")
	if !near(page.Node("p1"), place.Plus(0, 60), 1) {
		t.Error("one finger did not pan")
	}
	touch("touchStart", a, b)
	touch("touchMove", a.Plus(50, 0), b.Plus(-50, 0))
	touch("touchEnd")
	if ratio := span() / before; math.Abs(ratio-0.5) > 0.01 || page.Count(`[aria-label=Undo]:disabled`) != 1 {
		t.Errorf("a pinch to half zoomed by %v, or was an edit", ratio)
	}
}

// chain returns a drawn net of so many nodes, in rows of twenty.
func chain(nodes int) []byte {
	var text strings.Builder
	for i := range nodes {
		tag := [2]string{"place", "transition"}[i%2]
		fmt.Fprintf(&text, `<%s id="n%d"><graphics><position x="%d" y="%d"/></graphics></%[1]s>`, tag, i, i%20*80, i/20*80)
		if i%20 > 0 {
			fmt.Fprintf(&text, `<arc id="a%d" source="n%d" target="n%[1]d"/>`, i, i-1)
		}
	}
	return []byte(`<pnml><net id="chain"><page id="page">` + text.String() + `</page></net></pnml>`)
}

// grab opens a chain, and presses the mouse on one of its nodes with the given tool.
func grab(t testing.TB, nodes int, tool string) (*drive.Page, drive.Point) {
	page := visit(t)
	open(page, "chain.pnml", chain(nodes))
	page.WaitCount(".node", nodes)
	page.WaitText(".panel", "The net has")
	page.Type("f", kb.ModifierCtrl)
	page.Type("n45" + kb.Enter)
	page.Type(tool)
	at := page.Node("n45")
	page.Hover(at)
	page.Do(chromedp.MouseEvent(chromedp.MousePressed, at.X, at.Y, chromedp.ButtonLeft, chromedp.ClickCount(1)))
	return page, at
}

// moves sends so many pointer moves. They are handled at once, so their time is that of the Go code and its DOM calls.
func moves(at drive.Point, count int) string {
	return fmt.Sprintf(`for (let i = 0; i < %d; i++) document.getElementById("canvas").dispatchEvent(
		new PointerEvent("pointermove", {pointerId: 1, clientX: %v + 20 + i %% 7 * 13, clientY: %v + i %% 5 * 17}))`, count, at.X, at.Y)
}

func TestPanningAndDraggingTouchOnlyWhatMoves(t *testing.T) {
	for tool, want := range map[string]string{"h": "camera", "v": "a45 a46 n45"} {
		page, at := grab(t, 200, tool)
		touched := drive.Eval[string](page, `(() => {
			const observer = new MutationObserver(() => {});
			observer.observe(document.body, {subtree: true, attributes: true, childList: true, characterData: true});
			`+moves(at, 20)+`;
			const changed = observer.takeRecords().map(r => r.target).filter(e => !e.closest(".overlay"));
			return [...new Set(changed.map(e => e.closest("[data-id]")?.dataset.id ?? e.id))].sort().join(" ");
		})()`)
		if touched != want {
			t.Errorf("with the tool %s, %q changed; want %q", tool, touched, want)
		}
	}
}

func BenchmarkDragStep(b *testing.B) {
	const steps = 2000
	var micros []float64
	for _, nodes := range []int{100, 2000} {
		page, at := grab(b, nodes, "v")
		least := math.Inf(1)
		for range 5 {
			least = min(least, drive.Eval[float64](page, `(() => { const start = performance.now(); `+moves(at, steps)+`; return performance.now() - start })()`))
		}
		micros = append(micros, 1000*least/steps)
		b.ReportMetric(1000*least/steps, fmt.Sprintf("µs-at-%d", nodes))
	}
	b.ReportMetric(micros[1]/micros[0], "ratio")
}
