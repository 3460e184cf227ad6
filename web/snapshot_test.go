package web_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"github.com/sluice-petri/sluice/engine/snapshot"
	"github.com/sluice-petri/sluice/web/internal/drive"
)

// pasteInto sends a field the event that the clipboard would.
func pasteInto(page *drive.Page, id, text string) {
	drive.Eval[bool](page, fmt.Sprintf(`(() => {
		const clipboardData = new DataTransfer();
		clipboardData.setData("text/plain", %q);
		return document.getElementById(%q).dispatchEvent(new ClipboardEvent("paste", {clipboardData, bubbles: true, cancelable: true}));
	})()`, text, id))
}

func TestAllocationSnapshot(t *testing.T) {
	const verdict, state = "#snapshot-verdict", "#snapshot-state"
	page := visit(t)
	page.Press("File", "Allocation snapshot")
	page.WaitText(verdict, "Not deadlocked, but able to deadlock")
	page.WaitText("#snapshot-counts", "14 markings, 2 terminal")
	page.Click(page.Find(".coloured-transition.ready"))
	page.Click(page.Find(`.coloured-token[aria-label="grant 1 R1 to P3"]`))
	page.WaitText(state, "Safe after 2 steps")
	page.Screenshot("snapshot-game")
	page.Press("Show a fatal path")
	page.WaitText(state, "Deadlock after 3 steps")
	page.Screenshot("snapshot-fatal")
	page.Click(page.Find(`.marking[aria-label="M13, safe, terminal"]`))
	page.WaitText(state, "All finished after 9 steps")

	page.Fill("request, row P2, column R3", "-1")
	page.WaitText(verdict, "Request, row P2, column R3: -1 is negative")
	page.WaitCount("[aria-invalid=true]", 1)
	page.Screenshot("snapshot-fault")
	page.Press("Back to the net")
	page.WaitText("#verdict", "Can deadlock")
	page.Press("File", "Allocation snapshot")
	page.Press("Show the cell")
	page.Type("z", kb.ModifierCtrl)
	page.WaitText(verdict, "but able to deadlock")
	page.Fill("available, column R3", "1")
	page.Fill("available, column R1", "1")
	page.Fill("available, column R2", "1")
	page.Wait(`document.querySelectorAll(".marking").length > 14`)
	page.Hover(page.Find(".snapshot-table th"))
	page.Screenshot("snapshot-wider")

	var block strings.Builder
	for p := range 600 {
		fmt.Fprintf(&block, "job %d\t%d\t1\t1\t%d\r\n", p, p%2, p%3)
	}
	pasteInto(page, "allocation-allocation-0-0", "\tlathe\tmill\trobot\tcrane\r\n"+block.String())
	page.WaitText(".snapshot-order", "job 599")
	page.WaitText(".snapshot-page", "Left out")
	page.Screenshot("snapshot-large")
	name, data := page.Download(func() { page.Type("s", kb.ModifierCtrl) })
	if s, err := snapshot.Read(data); err != nil || name != "han.json" || len(s.Processes) != 600 || s.Resources[3] != "crane" || s.Allocation[599][3] != 2 {
		t.Fatalf("%s: %v", name, err)
	}

	open(page, "ragged.json", []byte(`{"available":[0,0],"allocation":[[1,0],[0]],"request":[[0,1],[1,0]]}`))
	page.WaitText(".notice", "ragged.json: allocation, row P2, column R2: it is missing")
	open(page, "jam.json", []byte(`{"available":[0,0],"allocation":[[1,0],[0,1]],"request":[[0,1],[1,0]]}`))
	page.WaitText(verdict, "P1, P2 can never finish")
	page.Press("Examples", "Uzam's cell")
	page.WaitText("#verdict", "Can deadlock")
}
