package web_test

import (
	"net/http"
	"net/http/httptest"
	"sync/atomic"
	"testing"

	cdppage "github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"

	"github.com/sluice-petri/sluice/web"
	"github.com/sluice-petri/sluice/web/internal/drive"
)

const (
	pageVersion  = "document.documentElement.dataset.version"
	askForUpdate = "navigator.serviceWorker.ready.then(r => r.update()).then(() => true)"
)

// A host serves under a sub-path, and can be stopped or given another version.
type host struct {
	*httptest.Server
	handler atomic.Pointer[http.Handler]
}

func newHost(t *testing.T) *host {
	handler, err := siteHandler()
	if err != nil {
		drive.Skip(t, err.Error())
	}
	h := &host{}
	h.publish(handler)
	h.Server = httptest.NewServer(http.StripPrefix("/a/b", http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		(*h.handler.Load()).ServeHTTP(uncached{w}, r)
	})))
	t.Cleanup(h.Close)
	return h
}

// uncached keeps the browser's own cache from doing the service worker's job.
type uncached struct{ http.ResponseWriter }

func (w uncached) WriteHeader(status int) {
	w.Header().Set("Cache-Control", "no-store")
	w.ResponseWriter.WriteHeader(status)
}

func (h *host) publish(handler http.Handler) { h.handler.Store(&handler) }

func (h *host) visit(browser *drive.Browser, rest string) *drive.Page {
	page := browser.Open(h.URL + "/a/b/" + rest)
	page.WaitText("#verdict", "Can deadlock")
	page.Wait("navigator.serviceWorker.controller?.state === 'activated'")
	return page
}

func TestTheAppInstallsAndWorksOffline(t *testing.T) {
	h, browser := newHost(t), drive.StartAlone(t)
	page := h.visit(browser, "")
	for _, fault := range drive.Call(page, cdppage.GetInstallabilityErrors, struct{}{}).InstallabilityErrors {
		t.Errorf("not installable: %s", fault.ErrorID)
	}
	if !drive.Eval[bool](page, `(p => p.position === 1)(document.getElementById("splash-progress")) && document.getElementById("update").hidden`) {
		t.Error("progress did not reach its end, or a first visit was offered an update")
	}
	h.Close()
	page.Do(chromedp.Reload())
	page.WaitText("#verdict", "Can deadlock")
	h.visit(browser, "index.html?from=mail")
	page.Press("Make it live")
	page.WaitText(".card", "Proved live")
	strays := drive.Eval[[]string](page, `(() => {
		const reports = new ReportingObserver(() => {}, {types: ["csp-violation"], buffered: true});
		reports.observe();
		return [...reports.takeRecords().map(r => JSON.stringify(r.body)),
			...performance.getEntriesByType("resource").map(e => e.name).filter(url => !url.startsWith(location.origin + "/a/b/"))];
	})()`)
	if len(strays) > 0 {
		t.Errorf("policy violations, or requests outside the site: %v", strays)
	}
}

func TestAnUpdateIsOfferedAndOldPagesKeepTheirVersion(t *testing.T) {
	h, browser := newHost(t), drive.Start(t)
	old, updated := h.visit(browser, ""), h.visit(browser, "")
	first := drive.Eval[string](old, pageVersion)
	drive.Eval[bool](old, "window.neverReloaded = true")

	next := siteWith(t, "worker.js", "// the second version")
	second := versionOf(t, next)
	h.publish(web.Handler(next))
	drive.Eval[bool](updated, askForUpdate)
	old.Wait(`!document.getElementById("update").hidden`)
	old.Screenshot("update")
	old.Press("Later")
	h.Close()

	updated.Do(chromedp.Reload())
	updated.Wait(`!document.getElementById("update").hidden`)
	if got := drive.Eval[string](updated, pageVersion); got != first {
		t.Fatalf("the update to %s was forced", got)
	}
	updated.Navigating(func() { updated.Press("Update and reload") })
	updated.Wait(pageVersion + " === '" + second + "'")
	updated.WaitText("#verdict", "Can deadlock")

	// This starts a worker that the old page has not needed until now.
	old.Press("Make it live")
	old.WaitText(".card", "Proved live")
	const source = "fetch(sluiceWorkerURL).then(r => r.text()).then(text => text.includes('the second version'))"
	if drive.Eval[bool](old, source) || !drive.Eval[bool](updated, source) || !drive.Eval[bool](old, "window.neverReloaded === true") {
		t.Error("a page was reloaded, or has another version's worker")
	}

	old.Do(chromedp.Reload())
	old.Wait(`await caches.keys().then(names => names.length === 1 && names[0].endsWith("` + second + `"))`)
}

func TestAStoppedEditorOffersToReload(t *testing.T) {
	page := visit(t)
	// The next render panics, and Go logs that as it exits.
	drive.Eval[bool](page, `(console.log = console.warn = () => {}, document.createElement = () => { throw new Error("broken") }, true)`)
	page.Press("File")
	page.WaitText("#splash:not([hidden])", "Sluice has stopped")
	page.Screenshot("stopped")
	page.Navigating(func() { page.Press("Reload") })
	page.WaitText("#verdict", "Can deadlock")
}
