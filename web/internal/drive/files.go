package drive

import (
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/dom"
	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"
)

// Call sends a command of the DevTools protocol to the tab.
func Call[P, R any](p *Page, command cdp.Command[P, R], params P) R {
	p.t.Helper()
	result, err := chromedp.Call(p.ctx, command, params)
	if err != nil {
		p.t.Fatal(err)
	}
	return result
}

// Upload does something that asks for a file, and chooses one with the given content.
func (p *Page) Upload(name string, data []byte, ask func()) {
	p.t.Helper()
	path := filepath.Join(p.t.TempDir(), name)
	if err := os.WriteFile(path, data, 0o644); err != nil {
		p.t.Fatal(err)
	}
	Call(p, page.SetInterceptFileChooserDialog, page.SetInterceptFileChooserDialogParams{Enabled: true})
	choosers := chromedp.Events(p.ctx, page.FileChooserOpened)
	ask()
	for chooser, err := range choosers {
		if err != nil {
			p.t.Fatal(err)
		}
		Call(p, dom.SetFileInputFiles, dom.SetFileInputFilesParams{Files: []string{path}, BackendNodeID: chooser.BackendNodeID})
		return
	}
}

// Download does something that gives a file, and returns that file.
func (p *Page) Download(ask func()) (name string, data []byte) {
	p.t.Helper()
	folder := p.t.TempDir()
	behaviour := browser.SetDownloadBehaviorParams{Behavior: browser.SetDownloadBehaviorBehaviorAllow, DownloadPath: folder,
		BrowserContextID: chromedp.FromContext(p.ctx).BrowserContextID}
	if _, err := chromedp.CallBrowser(p.ctx, browser.SetDownloadBehavior, behaviour); err != nil {
		p.t.Fatal(err)
	}
	ask()
	for deadline := time.Now().Add(patience); time.Now().Before(deadline); time.Sleep(20 * time.Millisecond) {
		files, _ := os.ReadDir(folder)
		if len(files) != 1 || strings.HasSuffix(files[0].Name(), ".crdownload") || strings.HasPrefix(files[0].Name(), ".") {
			continue
		}
		if data, _ = os.ReadFile(filepath.Join(folder, files[0].Name())); len(data) > 0 {
			return files[0].Name(), data
		}
	}
	p.t.Fatalf("nothing was downloaded. The page says:\n%s", p.Text("body"))
	return "", nil
}
