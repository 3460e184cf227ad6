package editor

import (
	"strings"
	"testing"
	"time"

	"github.com/sluice-petri/sluice/app/library"
	"github.com/sluice-petri/sluice/app/view"
	"github.com/sluice-petri/sluice/app/work"
	"github.com/sluice-petri/sluice/app/worker"
	"github.com/sluice-petri/sluice/engine/figure"
	"github.com/sluice-petri/sluice/engine/petri"
)

// A testHost runs timers and jobs only when the test says so.
type testHost struct {
	pending   []*func()
	downloads []work.File
	testKeeper
}

func (h *testHost) After(_ time.Duration, do func()) func() {
	h.pending = append(h.pending, &do)
	return func() { do = nil }
}

func (h *testHost) Box(string) figure.Box { return figure.Box{Max: petri.Point{X: 900, Y: 700}} }
func (h *testHost) Focus(string)          {}
func (h *testHost) Reveal(string)         {}
func (h *testHost) Confirm(string) bool   { return true }
func (h *testHost) Rasterise(svg []byte, _ work.Bitmap, receive func([]byte, error)) {
	receive(svg, nil)
}
func (h *testHost) Download(file work.File)         { h.downloads = append(h.downloads, file) }
func (h *testHost) PickFile(func(work.File, error)) {}
func (h *testHost) NewWorker() work.Worker          { return &testWorker{host: h, cancel: func() {}} }

func (h *testHost) WriteClipboard(string)             {}
func (h *testHost) ReadClipboard(func(string, error)) {}

// tick runs the next timer or job, and reports whether there was one.
func (h *testHost) tick() bool {
	for len(h.pending) > 0 {
		do := *h.pending[0]
		if h.pending = h.pending[1:]; do != nil {
			do()
			return true
		}
	}
	return false
}

func (h *testHost) settle() {
	for h.tick() {
	}
}

type testWorker struct {
	host    *testHost
	cancel  func()
	session worker.Session
}

func (w *testWorker) Start(request work.Request, receive func(work.Reply)) {
	w.Cancel()
	w.cancel = w.host.After(0, func() { w.session.Handle(request, receive) })
}

func (w *testWorker) Cancel() { w.cancel() }

// A screen is an editor on a page in memory, with the real engine behind it.
type screen struct {
	*Editor
	*testHost
	t    *testing.T
	page *view.Memory
}

// start returns the screen of a first visit, once its example has been checked.
func start(t *testing.T) screen {
	return startWith(t, newKeeper(&library.Memory{}))
}

func startWith(t *testing.T, k testKeeper) screen {
	host, page := &testHost{testKeeper: k}, view.NewMemory()
	s := screen{New(host, page.Root), host, t, page}
	s.Start()
	s.settle()
	return s
}

// named returns the last control with the given name.
func (s screen) named(name string) *view.Element {
	s.t.Helper()
	found := s.page.Body().All(func(e *view.Element) bool {
		return e.Attrs["aria-label"] == name || e.Tag == "button" && (e.Text() == name || len(e.Children) > 0 && e.Children[0].Text() == name)
	})
	if len(found) == 0 {
		s.t.Fatalf("no control is named %q in: %s", name, s.page.Body().Text())
	}
	return found[len(found)-1]
}

func (s screen) press(name string) {
	s.t.Helper()
	s.named(name).Send(view.Event{Type: "click"})
}

func (s screen) withClass(class string) []*view.Element {
	return s.page.Body().All(func(e *view.Element) bool { return e.HasClass(class) })
}

func (s screen) expect(texts ...string) {
	s.t.Helper()
	for _, text := range texts {
		if all := s.page.Body().Text(); !strings.Contains(all, text) {
			s.t.Errorf("%q is not in: %s", text, all)
		}
	}
}
