package drive

import (
	"context"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"
)

// patience is how long the page may take to do anything, on a slow and busy machine.
const patience = 60 * time.Second

// A Page is a tab. Whatever goes wrong in it fails the test, an error on its console too.
type Page struct {
	t     testing.TB
	ctx   context.Context
	close context.CancelFunc
}

// Open opens a tab on the URL.
func (b *Browser) Open(url string) *Page {
	b.t.Helper()
	ctx, cancel := chromedp.NewContext(b.ctx)
	p := &Page{b.t, ctx, cancel}
	console, dialogs := chromedp.Console(ctx), chromedp.Events(ctx, page.JavascriptDialogOpening)
	var listeners sync.WaitGroup
	listeners.Go(func() {
		for message, err := range console {
			if err != nil {
				return
			}
			// A Go panic arrives as plain log lines.
			if message.Type == "error" || message.Type == chromedp.ConsoleException || message.Type == chromedp.ConsoleLog {
				b.t.Errorf("console: %s", message.Text)
			}
		}
	})
	listeners.Go(func() {
		for _, err := range dialogs {
			if err != nil {
				return
			}
			// The tab may be closing, and then nobody waits for the answer.
			_, _ = chromedp.Call(ctx, page.HandleJavaScriptDialog, page.HandleJavaScriptDialogParams{Accept: true})
		}
	})
	b.t.Cleanup(func() {
		cancel()
		listeners.Wait()
	})
	p.Do(chromedp.EmulateViewport(1360, 860), chromedp.Navigate(url))
	return p
}

// Do runs actions in the tab.
func (p *Page) Do(actions ...chromedp.Action[chromedp.Void]) {
	p.t.Helper()
	run(p, chromedp.Steps(actions...))
}

// Navigating does something that loads a page, and waits for that page.
func (p *Page) Navigating(do func()) {
	p.t.Helper()
	ctx, cancel := context.WithTimeout(p.ctx, patience)
	defer cancel()
	loads := chromedp.Events(ctx, page.LoadEventFired)
	do()
	for _, err := range loads {
		if err != nil {
			p.t.Fatalf("no page was loaded: %v", err)
		}
		return
	}
}

func run[T any](p *Page, action chromedp.Action[T]) T {
	p.t.Helper()
	ctx, cancel := context.WithTimeout(p.ctx, patience)
	defer cancel()
	result, err := chromedp.Run(ctx, action)
	if err != nil {
		p.t.Fatal(err)
	}
	return result
}

// Eval returns the value of a JavaScript expression, or of the promise that it gives.
func Eval[T any](p *Page, expression string) T {
	p.t.Helper()
	return run(p, chromedp.Evaluate[T](expression, func(params *runtime.EvaluateParams) { chromedp.EvalAwaitPromise(params) }))
}

// Wait waits until a JavaScript expression is true. It may use await.
func (p *Page) Wait(expression string) {
	p.t.Helper()
	for deadline := time.Now().Add(patience); !Eval[bool](p, "(async () => Boolean("+expression+"))()"); time.Sleep(20 * time.Millisecond) {
		if time.Now().After(deadline) || p.t.Failed() {
			p.Screenshot("failed")
			p.t.Fatalf("still false: %s\nThe page says:\n%s", expression, p.Text("body"))
		}
	}
}

// WaitText waits until the element holds the text.
func (p *Page) WaitText(selector, text string) {
	p.t.Helper()
	p.Wait(query(selector) + "?.textContent.includes(" + strconv.Quote(text) + ")")
}

// Text returns the text of the first element that matches.
func (p *Page) Text(selector string) string {
	p.t.Helper()
	return Eval[string](p, query(selector)+"?.textContent ?? ''")
}

// Count returns how many elements match.
func (p *Page) Count(selector string) int {
	p.t.Helper()
	return Eval[int](p, "document.querySelectorAll("+strconv.Quote(selector)+").length")
}

// WaitCount waits until so many elements match.
func (p *Page) WaitCount(selector string, count int) {
	p.t.Helper()
	p.Wait("document.querySelectorAll(" + strconv.Quote(selector) + ").length === " + strconv.Itoa(count))
}

func query(selector string) string { return "document.querySelector(" + strconv.Quote(selector) + ")" }

// Screenshot saves a picture of the tab in the folder that SLUICE_SHOTS names, if it is set.
func (p *Page) Screenshot(name string) {
	p.t.Helper()
	p.shoot(name, func(png []byte) []byte { return png })
}

func (p *Page) shoot(name string, finish func(png []byte) []byte) {
	p.t.Helper()
	folder := os.Getenv("SLUICE_SHOTS")
	if folder == "" {
		return
	}
	name = strings.ReplaceAll(name, "/", "-") + ".png"
	if err := os.WriteFile(filepath.Join(folder, name), finish(run(p, chromedp.CaptureScreenshot())), 0o644); err != nil {
		p.t.Fatal(err)
	}
}
