// Package drive uses the app in headless Chromium, with real pointer and key events, for tests.
package drive

import (
	"context"
	"os"
	"os/exec"
	"sync"
	"testing"

	"github.com/chromedp/chromedp"
)

// A Browser is a set of tabs with storage of their own.
type Browser struct {
	t   testing.TB
	ctx context.Context
}

// shared is the Chromium that tests have in common, since starting one is slow.
var shared struct {
	once sync.Once
	ctx  context.Context
	stop func()
	err  error
}

// Main runs a package's tests, and then ends the Chromium that they shared.
func Main(m *testing.M) {
	m.Run()
	if shared.stop != nil {
		shared.stop()
	}
}

// Start gives a test a private session, which ends with it. Without a Chromium it skips
// the test, or in CI fails it.
func Start(t testing.TB) *Browser {
	t.Helper()
	path := findChromium(t)
	shared.once.Do(func() { shared.ctx, shared.stop, shared.err = launch(path) })
	if shared.err != nil {
		t.Fatalf("starting Chromium: %v", shared.err)
	}
	ctx, stop := chromedp.NewContext(shared.ctx, chromedp.WithNewBrowserContext())
	t.Cleanup(stop)
	if err := chromedp.Do(ctx); err != nil {
		t.Fatalf("starting a session: %v", err)
	}
	return &Browser{t, ctx}
}

// StartAlone starts a Chromium for one test, for what a private session cannot do, such as install an app.
func StartAlone(t testing.TB) *Browser {
	t.Helper()
	ctx, stop, err := launch(findChromium(t))
	t.Cleanup(stop)
	if err != nil {
		t.Fatalf("starting Chromium: %v", err)
	}
	return &Browser{t, ctx}
}

func launch(path string) (ctx context.Context, stop func(), err error) {
	options := append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(path),
		chromedp.DisableGPU,
		chromedp.Flag("disable-quic", true),
		chromedp.Flag("disable-component-update", true),
	)
	if os.Geteuid() == 0 {
		options = append(options, chromedp.NoSandbox)
	}
	allocator, stopAllocator := chromedp.NewExecAllocator(context.Background(), options...)
	ctx, stopBrowser := chromedp.NewContext(allocator)
	return ctx, func() {
		stopBrowser()
		stopAllocator()
	}, chromedp.Do(ctx)
}

func findChromium(t testing.TB) string {
	t.Helper()
	if path := os.Getenv("SLUICE_CHROMIUM"); path != "" {
		return path
	}
	for _, name := range []string{"chromium", "chromium-browser", "google-chrome"} {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	Skip(t, "no Chromium on PATH or in SLUICE_CHROMIUM")
	return ""
}

// Skip skips a browser test, unless this is CI, where every one must run.
func Skip(t testing.TB, why string) {
	t.Helper()
	if os.Getenv("CI") != "" {
		t.Fatal(why)
	}
	t.Skip(why)
}
