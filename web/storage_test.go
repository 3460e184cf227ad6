package web_test

import (
	"bytes"
	"compress/flate"
	"encoding/base64"
	"reflect"
	"strconv"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"

	"github.com/sluice-petri/sluice/web/internal/drive"
)

func nameNet(p *drive.Page, name string) { p.Fill("Name of the net", name) }

func waitNetName(p *drive.Page, name string) {
	p.Wait(`document.querySelector(".net-name")?.value === ` + strconv.Quote(name))
}

func runScript(p *drive.Page, script string) { drive.Eval[bool](p, "{"+script+"}; true") }

func TestWorkSurvivesAReloadAKilledTabAndASecondTab(t *testing.T) {
	browser, url := drive.Start(t), serve(t)
	a := browser.Open(url)
	a.Press("Make it live")
	a.WaitText("body", "Proved live")
	a.WaitText(".save-state", "Saved")
	want := download(t, a)
	a.Do(chromedp.Reload())
	waitNetName(a, want.Name)
	if got := download(t, a); !reflect.DeepEqual(got, want) {
		t.Errorf("reopened %+v", got)
	}
	nameNet(a, "last words")
	a.Kill()

	a = browser.Open(url)
	waitNetName(a, "last words")
	b := browser.Open(url)
	waitNetName(b, "last words")
	nameNet(b, "followed")
	waitNetName(a, "followed")

	// Tab a reads b's next change too slowly, and is edited first.
	runScript(a, `Worker.prototype.postMessage = () => {}`)
	nameNet(b, "from b")
	a.Raise()
	nameNet(a, "from a")
	a.WaitText(".notice", "Both versions")
	a.Press("My nets")
	a.WaitText(".shelf", "from a (copy)")
	a.Press("Delete from b")
	b.WaitText(".notice", "Another tab deleted")
	a.Screenshot("my-nets")
	a.Press("Undo delete")
	a.WaitCount(".shelf-row", 2)
	b.WaitText(".save-state", "Saved")
}

func TestFullAndForbiddenStorage(t *testing.T) {
	p := visit(t)
	runScript(p, `for (let size = 1 << 22, i = 0; size >= 1; ) try { localStorage.setItem(i++, "x".repeat(size)) } catch { size >>= 1 }`)
	nameNet(p, "no room")
	p.WaitText(".save-warning", "storage is full")
	p.Screenshot("storage-full")
	if name, data := p.Download(func() { p.Press("Download") }); name != "no-room.pnml" || !bytes.Contains(data, []byte("no room")) {
		t.Errorf("downloaded %s", name)
	}
	runScript(p, `localStorage.clear()`)
	nameNet(p, "room")
	p.WaitText(".save-state", "Saved")

	drive.Call(p, page.AddScriptToEvaluateOnNewDocument, page.AddScriptToEvaluateOnNewDocumentParams{Source: `
		for (const name of ["localStorage", "sessionStorage"])
			Object.defineProperty(globalThis, name, {get() { throw new DOMException("denied", "SecurityError") }})`})
	p.Do(chromedp.Reload())
	p.WaitText("#verdict", "Can deadlock")
	nameNet(p, "forbidden")
	p.WaitText(".save-warning", "does not let Sluice store")
}

func TestCrashesLoseNothing(t *testing.T) {
	p := visit(t)
	nameNet(p, "before the crash")
	runScript(p, `const post = Worker.prototype.postMessage;
		Worker.prototype.postMessage = function () {
			Worker.prototype.postMessage = post;
			setTimeout(() => this.dispatchEvent(new Event("error")));
		}`)
	p.Press("Export", "SVG")
	p.WaitText(".notice", "Your net is safe")
	p.Download(func() { p.Press("Export", "SVG") })

	// What the browser throws is a panic in Go.
	runScript(p, `document.createElement = () => { delete document.createElement; throw new Error("on purpose") }`)
	p.Press("File")
	p.WaitText(".crash", "Your work is saved")
	p.Screenshot("crash")
	p.Do(chromedp.Reload())
	waitNetName(p, "before the crash")
}

func TestADroppedNetIsSharedWithItsNamesAsText(t *testing.T) {
	const name = `<img src=x onerror=console.error(1)>`
	label := "<name><text>" + strings.NewReplacer("<", "&lt;", ">", "&gt;").Replace(name) + "</text></name>"
	file := `<pnml><net id="n">` + label + `<page id="g"><place id="p">` + label + `</place></page></net></pnml>`
	p := visit(t)
	runScript(p, `const dataTransfer = new DataTransfer();
		dataTransfer.items.add(new File([`+strconv.Quote(file)+`], "dropped.pnml"));
		document.body.dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true, cancelable: true}))`)
	waitNetName(p, name)
	want := download(t, p)
	p.Press("Export", "Share link")
	p.Find("#share-link")
	p.Screenshot("share")

	friend := drive.Start(t).Open(drive.Eval[string](p, `document.getElementById("share-link").value`))
	waitNetName(friend, name)
	friend.Wait(`location.hash === ""`)
	if got := download(t, friend); !reflect.DeepEqual(got, want) {
		t.Errorf("shared %+v", got)
	}
	friend.WaitText(`.node[data-id="p"]`, "<img src=x")
	friend.Click(friend.Node("p"))
	friend.Wait(`[...document.querySelectorAll(".panel input")].some(e => e.value === ` + strconv.Quote(name) + `)`)
	friend.Press("My nets")
	friend.WaitText(".shelf", name)
	if friend.Count(`img[src="x"]`) > 0 {
		t.Error("a name became markup")
	}

	var bomb bytes.Buffer
	w, _ := flate.NewWriter(&bomb, flate.BestSpeed)
	w.Write(make([]byte, 100<<20))
	w.Close()
	runScript(friend, `location.hash = "v1.`+base64.RawURLEncoding.EncodeToString(bomb.Bytes())+`"`)
	friend.WaitText(".notice", "limit of 8 MiB")
	waitNetName(friend, name)
}
