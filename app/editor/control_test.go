package editor

import (
	"strings"
	"testing"

	"github.com/sluice-petri/sluice/app/view"
	"github.com/sluice-petri/sluice/app/work"
	"github.com/sluice-petri/sluice/app/worker"
)

// A heldWorker lets a test send the replies itself.
type heldWorker struct {
	request work.Request
	receive func(work.Reply)
}

func (w *heldWorker) Start(request work.Request, receive func(work.Reply)) {
	w.request, w.receive = request, receive
}
func (w *heldWorker) Cancel() {}

// improve posts the supervisor of a policy as the best so far.
func (w *heldWorker) improve(policy string) {
	request := w.request
	request.Control.Policy = policy
	new(worker.Session).Handle(request, func(reply work.Reply) {
		if reply.Done {
			reply.Done, reply.Supervisor.LowerBound, reply.Supervisor.Fewest = false, 2, false
			w.receive(reply)
		}
	})
}

func startSearch(t *testing.T) (screen, *heldWorker) {
	s, w := start(t), &heldWorker{}
	s.task.worker = w
	s.press("Make it live")
	w.improve("max")
	s.expect("5 monitors so far; at least 2 are needed")
	if w.request.Control.Policy != "" || w.request.Thorough || s.doc.CanUndo() || len(monitorsOf(s.shown())) != 5 {
		t.Fatalf("asked for %+v, and the best so far is no preview", w.request)
	}
	return s, w
}

func TestAStoppedSearchKeepsTheBest(t *testing.T) {
	for name, stop := range map[string]func(screen, *heldWorker){
		"cancel": func(s screen, _ *heldWorker) { s.press("Stop and keep the best") },
		"crash":  func(_ screen, w *heldWorker) { w.receive(work.Reply{Done: true, Error: "out of memory"}) },
	} {
		s, w := startSearch(t)
		stop(s, w)
		s.expect("Proved live", "Search for longer")
		kept := len(monitorsOf(s.doc.Net()))
		if s.doc.Undo(); kept != 5 || s.doc.CanUndo() {
			t.Errorf("%s: %d monitors were kept, or not in one step", name, kept)
		}
	}
}

func TestALongerSearchNeverGivesLess(t *testing.T) {
	s, w := startSearch(t)
	w.improve("optimal")
	s.press("Stop and keep the best")
	s.press("Search for longer")
	w.improve("max")
	s.press("Stop and keep the best")
	if got := len(monitorsOf(s.doc.Net())); got != 2 || !w.request.Thorough {
		t.Errorf("%d monitors after %+v", got, w.request)
	}
}

func TestAnEditDropsTheBestSoFar(t *testing.T) {
	s, _ := startSearch(t)
	s.press("Simulate")
	if s.shown() != s.doc.Net() {
		t.Error("the token game is drawn on the preview")
	}
	s.press("Control")
	s.doc.SetTokens("p1", 2)
	if len(monitorsOf(s.shown())) != 0 || s.task.running() {
		t.Error("the search outlived its net")
	}
}

func TestADeclineOffersANextStep(t *testing.T) {
	s := start(t)
	s.doc.Select("t1")
	s.doc.SetUncontrollable(true)
	s.control.options.Policy = "max"
	s.press("Make it live")
	s.settle()
	s.expect("No supervisor", "Let Sluice choose the policy")
	s.press("Review the limits")
	s.expect("Uncontrollablet1")
}

func TestTheWeightCapReachesTheEngine(t *testing.T) {
	s, w := start(t), &heldWorker{}
	s.task.worker = w
	s.press("Control")
	s.folds.Open("Policy")
	s.page.Render()
	s.named("Weight cap").Send(view.Event{Type: "change", Value: "2"})
	s.press("Make it live")
	if w.request.Control.MaxWeight != 2 || !strings.Contains(s.page.Body().Text(), "weights ≤ 2") {
		t.Errorf("asked for %+v", w.request.Control)
	}
}
