package web_test

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/sluice-petri/sluice/engine"
	"github.com/sluice-petri/sluice/engine/petri"
	"github.com/sluice-petri/sluice/web/internal/drive"
)

const paintShop = `cell "Paint shop"
resources Booth, Crane, Oven x2
part Door x3: Booth -> Crane -> Oven
part Frame x3: Oven -> Crane -> Booth`

const paper = `\includegraphics[width=\linewidth]{paint-shop}
\par\bigskip \resizebox{\linewidth}{!}{\input{paint-shop-supervisor}}
\par\bigskip \resizebox{\linewidth}{!}{\input{paint-shop-policies}}`

// TestTutorial does what docs/tutorial.md says, checks what it claims, and takes its pictures.
func TestTutorial(t *testing.T) {
	manual, err := os.ReadFile("../docs/tutorial.md")
	if err != nil {
		t.Fatal(err)
	}
	for _, listing := range []string{paintShop, paper} {
		if !strings.Contains(string(manual), strings.ReplaceAll(listing, "\n", "\n    ")) {
			t.Errorf("the tutorial does not print\n%s", listing)
		}
	}
	h := newHost(t)
	page := h.visit(drive.Start(t), "")
	picture := func(name string) {
		page.Hover(drive.Point{X: 900, Y: 24})
		page.Wait(`document.getAnimations().every(a => a.playState !== "running")`)
		page.Picture(name)
	}

	// The README's picture.
	page.Press("Examples", "Ezpeleta's cell")
	page.WaitText(".card", "26,750")
	page.Press("Make it live")
	page.WaitText(".card", "Proved live")
	page.WaitText(".card", "21,581")
	page.WaitCount(".node.monitor", 5)
	page.WaitText("#verdict", "Live")
	picture("controlled")

	drawPaintShop(page)
	page.WaitText("#verdict", "Can deadlock")
	page.WaitCount(".node.resource", 3)
	page.Type(kb.Escape)
	picture("tutorial-drawn")
	drawn := analyse(t, download(t, page))

	page.Press("File", "New from routes")
	page.WaitCount(".node.idle", 2)
	page.Type(strings.ReplaceAll(paintShop, "\n", kb.Enter))
	page.Node("Frame.Booth")
	page.WaitText("#verdict", "Can deadlock")
	picture("tutorial-routes")
	for _, a := range []*engine.Analysis{drawn, analyse(t, download(t, page))} {
		if a.States != "42" || a.Legal != "34" || a.Dead != "2" {
			t.Errorf("%s markings, %s safe and %s dead", a.States, a.Legal, a.Dead)
		}
	}

	page.Press("Analyse")
	page.WaitText(".card", "2 of 42 markings are dead")
	page.Click(page.Find("#verdict"))
	page.WaitText(".card", "No transition can fire after 5 steps")
	page.WaitText(".page", "Siphons to blame")
	picture("tutorial-deadlock")

	page.Press("Make it live")
	page.WaitText(".card", "all 34")
	page.WaitText(".card", "no fewer can")
	page.WaitText("#verdict", "Live")
	page.WaitCount(".node.monitor", 2)
	picture("tutorial-live")
	page.Click(page.Node("V1"))
	page.WaitText(".forbidden", "Door.Booth")

	page.Press("Compare policies")
	page.WaitCount(".compare .arrived", len(engine.Policies()))
	page.Press("max")
	page.WaitText(".status", "Preview: max")
	page.WaitCount(".node.monitor", 3)
	page.WaitCount(".report[inert]", 1)
	page.Button("LaTeX") // scrolls the whole table into view
	picture("tutorial-compare")
	page.Press("Close")
	page.WaitCount(".node.monitor", 2)

	files := map[string][]byte{}
	take := func(want, holds string, buttons ...string) {
		name, data := page.Download(func() { page.Press(buttons...) })
		if files[name] = data; name != want || !bytes.Contains(data, []byte(holds)) {
			t.Errorf("want %s with %q, got %s:\n%s", want, holds, name, data)
		}
	}
	take("paint-shop-policies.tex", "max & 3 & 12 & 23 & 67.6 &", "LaTeX")
	take("paint-shop-supervisor.tex", "V2 &", "Export", "LaTeX table")
	take("paint-shop.tex", `\begin{tikzpicture}`, "Export", "TikZ")
	take("paint-shop.svg", ">V2<", "Export", "SVG")
	t.Run("pdflatex", func(t *testing.T) { typeset(t, files) })

	h.Close()
	page.Do(chromedp.Reload())
	waitNetName(page, "Paint shop")
	page.WaitText("#verdict", "Live")
	if net := download(t, page); analyse(t, net).Live != petri.Yes || len(net.Places) != 13 {
		t.Errorf("offline, the net has %d places or is not live", len(net.Places))
	}
}

// drawPaintShop draws two routes that cross the same three resources in opposite orders.
func drawPaintShop(page *drive.Page) {
	page.Press("File", "New")
	route := func(idle drive.Point, side float64, ids string) {
		page.Type("p")
		page.Click(idle)
		page.Type("v")
		nodes := strings.Fields(ids)
		for row, id := range nodes[:len(nodes)-1] {
			fromHandle(page, id, idle.Plus(side, float64(row-3)*90))
			if id == "p1" {
				page.WaitText("#verdict", "Nothing can fire yet")
			}
		}
		fromHandle(page, nodes[len(nodes)-1], idle)
		page.Click(page.Node(nodes[0]))
		page.Fill("Tokens", "3")
	}
	route(drive.Point{X: 180, Y: 440}, 150, "p1 t1 p2 t2 p3 t3 p4 t4")
	route(drive.Point{X: 860, Y: 440}, -150, "p5 t5 p6 t6 p7 t7 p8 t8")
	page.Type("u")
	for _, use := range [][3]string{{"p2", "Booth", "p8"}, {"p3", "Crane", "p7"}, {"p4", "Oven", "p6"}} {
		at := page.Node(use[0]).Plus(190, 0)
		page.Drag(page.Node(use[0]), at)
		page.Fill("Name", use[1])
		page.Drag(page.Node(use[2]), at)
	}
	page.Fill("Tokens", "2")
}

// typeset compiles the figure, and a paper that takes it in with both tables as the tutorial shows.
func typeset(t *testing.T, files map[string][]byte) {
	if exec.Command("kpsewhich", "tikz.sty").Run() != nil {
		t.Skip("no TeX with TikZ on PATH")
	}
	folder := t.TempDir()
	files["paper.tex"] = []byte(`\documentclass{article}\usepackage{graphicx}\begin{document}` + paper + `\end{document}`)
	for name, data := range files {
		if err := os.WriteFile(filepath.Join(folder, name), data, 0o644); err != nil {
			t.Fatal(err)
		}
	}
	for _, name := range []string{"paint-shop.tex", "paper.tex"} {
		latex := exec.Command("pdflatex", "-interaction=nonstopmode", "-halt-on-error", name)
		latex.Dir = folder
		if log, err := latex.CombinedOutput(); err != nil {
			t.Fatalf("%s: %v\n%s", name, err, log)
		}
	}
}
