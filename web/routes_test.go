package web_test

import (
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"github.com/sluice-petri/sluice/assets"
	"github.com/sluice-petri/sluice/web/internal/drive"
)

func TestACellAppearsAsItsRoutesAreTyped(t *testing.T) {
	const text = `document.querySelector("#routes-text").value`
	page := visit(t)
	page.Press("Edit", "Routes")
	page.Wait(text + `.includes("(")`)
	page.WaitText(".routes-warning", "names of operations")

	page.Press("File", "New from routes")
	page.WaitCount(".node.idle", 2)
	page.WaitCount(".node.resource", 3)
	page.Type(kb.ArrowRight + "part C: Drill") // the starter text begins selected
	page.WaitText(".routes-faults", `Line 6, column 9: "Drill" is not a resource`)
	if page.Text(".routes-marks mark") != "Drill" || page.Count(".node.idle") != 2 {
		t.Error("the fault is not underlined, or the last good net is gone")
	}
	page.Screenshot("routes-fault")
	page.Type(strings.Repeat(kb.Backspace, 5) + "(2 Lathe|Mill)")
	page.WaitCount(".node.idle", 3)

	page.Click(page.Node("Mill"))
	page.Press("Tokens: one more")
	page.Wait(text + `.includes("Mill x2")`)
	page.Press("Undo")
	page.Wait(text + `.endsWith("(2 Lathe|Mill)")`)
	page.Press("Undo")
	page.WaitCount(".node.idle", 2)
}

// overlaps names the nodes, names and weights whose boxes on the page overlap. It shows the
// weights of monitors' arcs first. A text's box is trimmed of the room above and below its letters.
const overlaps = `(() => {
	document.querySelectorAll(".weight").forEach(e => e.style.display = "inline");
	const boxes = [...document.querySelectorAll(".node .body, .node .name, .arc .weight")].map(e => {
		const b = e.getBoundingClientRect(), trim = e.tagName == "text" ? b.height * 0.15 : 0;
		return {what: e.getAttribute("class") + " " + e.parentNode.textContent, left: b.left, right: b.right, top: b.top + trim, bottom: b.bottom - trim};
	});
	document.querySelectorAll(".weight").forEach(e => e.style.display = "");
	if (boxes.length < 20 || boxes.some(b => b.left == b.right)) return ["the net is not on the page"];
	return boxes.flatMap((a, i) => boxes.slice(0, i)
		.filter(b => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom).map(b => a.what + " and " + b.what));
})()`

func TestNothingOverlapsInTheExamples(t *testing.T) {
	page := visit(t)
	for _, example := range assets.Examples() {
		look := func(name string) {
			page.Screenshot("example-" + name)
			if found := drive.Eval[[]string](page, overlaps); len(found) > 0 {
				t.Errorf("%s: %q", name, found)
			}
		}
		name := strings.TrimSuffix(example.File, ".pnml")
		page.Press("Examples", example.Title)
		page.Wait(`!document.querySelector(".node.monitor") && document.querySelector(".net-name").value == "` + example.Title + `"`)
		page.WaitText("#verdict", "Can deadlock")
		look(name)
		page.Press("Make it live")
		page.Wait(`document.querySelector(".node.monitor")`)
		// The search for fewer monitors can be long, and the first supervisor has more of them to draw.
		drive.Eval[bool](page, `[...document.querySelectorAll("button")].find(b => b.textContent == "Stop and keep the best")?.click() ?? true`)
		page.WaitText("#verdict", "Live")
		look(name + "-controlled")
		page.Press("Undo")
	}
}
