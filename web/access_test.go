package web_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/accessibility"
	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/sluice-petri/sluice/web/internal/drive"
)

// checkNames asks Chromium what a screen reader would call each control.
func checkNames(t *testing.T, page *drive.Page, screen string) {
	t.Helper()
	roles, controls := strings.Fields("button checkbox combobox link menuitem radio searchbox slider spinbutton switch tab textbox"), 0
	for _, node := range drive.Call(page, accessibility.GetFullAXTree, accessibility.GetFullAXTreeParams{}).Nodes {
		if node.Ignored || node.Role == nil || !slices.Contains(roles, strings.Trim(string(node.Role.Value), `"`)) {
			continue
		}
		controls++
		if node.Name == nil || strings.Trim(string(node.Name.Value), `" `) == "" {
			t.Errorf("%s: a %s has no name", screen, node.Role.Value)
		}
	}
	if controls < 10 {
		t.Errorf("%s has only %d controls", screen, controls)
	}
}

func TestControlsHaveNamesAndTakeKeys(t *testing.T) {
	page := visit(t)
	page.WaitText("[role=status]:has(#verdict)", "Can deadlock")
	page.Click(page.Node("p2"))
	page.Press("Edit")
	for _, tab := range []string{"Edit", "Simulate", "Analyse", "Control", "Edit"} {
		page.Wait(`document.activeElement.matches("#tab-` + tab + `[aria-selected=true][tabindex='0']")`)
		drive.Eval[bool](page, `(document.querySelectorAll(".fold-head[aria-expanded=false]").forEach(head => head.click()), true)`)
		checkNames(t, page, tab)
		page.Type(kb.ArrowRight)
	}
	page.Type(kb.End)
	page.Wait(`document.activeElement.id === "tab-Control" && getComputedStyle(document.activeElement).outlineStyle === "solid"`)

	page.Do(chromedp.Focus("#menu-File"))
	page.Type(kb.Enter + kb.Tab)
	page.Wait(`document.activeElement.matches(".menu-item")`)
	page.Type(kb.Escape)
	page.Wait(`document.activeElement.id === "menu-File" && !document.querySelector(".menu-list")`)
	page.Press("File", "Allocation snapshot")
	page.WaitText("#snapshot-verdict", "able to deadlock")
	checkNames(t, page, "the snapshot")
}

func TestTheThemeFollowsTheSystemUntilItIsSwitched(t *testing.T) {
	const dark = `parseInt(getComputedStyle(document.body).backgroundColor.slice(4)) < 128`
	page := visit(t)
	page.Wait("!(" + dark + ")")
	drive.Call(page, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{
		Features: []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: "dark"}}})
	page.Wait(dark)
	page.Press("Make it live")
	page.WaitText(".card", "Proved live")
	page.Screenshot("dark")
	page.Press("File", "Allocation snapshot")
	page.WaitText("#snapshot-counts", "14 markings")
	page.Screenshot("dark-snapshot")
	page.Press("Switch between light and dark")
	page.Wait("!(" + dark + ")")
	page.Do(chromedp.Reload())
	page.Wait("!(" + dark + ")")
}

func TestAtPhoneWidth(t *testing.T) {
	const (
		netOnStage = `(stage => [...document.querySelectorAll(".node .body")].map(n => n.getBoundingClientRect()).every(r =>
			r.left >= stage.left && r.right <= stage.right && r.top >= stage.top && r.bottom <= stage.bottom
		))(document.getElementById("stage").getBoundingClientRect())`
		// Nothing lies over a control, or over the stage.
		uncovered = `[...document.querySelectorAll(":is(.top-bar, .zoom, .status, .panel-head, .drawer header) :is(button, input)")].every(e => {
			const r = e.getBoundingClientRect();
			return !r.width || r.right <= innerWidth && e.contains(document.elementFromPoint(r.x + r.width / 2, r.y + r.height / 2));
		}) && [...document.querySelectorAll(".panel, .drawer, .palette")].every(e =>
			e.getBoundingClientRect().top >= (document.getElementById("stage")?.getBoundingClientRect().bottom ?? 0))`
	)
	page := visit(t)
	page.Do(chromedp.EmulateViewport(390, 780), chromedp.Reload())
	page.WaitText("#verdict", "Can deadlock")
	page.Wait(netOnStage + "&&" + uncovered)
	page.Screenshot("phone")
	page.Press("Fold the panel")
	page.Wait(`document.getElementById("stage").offsetHeight > 550 &&` + netOnStage + "&&" + uncovered)
	page.Screenshot("phone-folded")
	page.Press("Analyse", "Reachability graph")
	page.WaitText(".drawer", "282 markings")
	page.Wait(uncovered)
	page.Screenshot("phone-graph")
	page.Press("File")
	page.Screenshot("phone-menu")
	page.Press("Allocation snapshot")
	page.WaitText("#snapshot-counts", "14 markings")
	page.Wait(uncovered)
	page.Screenshot("phone-snapshot")
}
