package browser

import (
	"encoding/json"
	"syscall/js"

	"github.com/sluice-petri/sluice/app/view"
	"github.com/sluice-petri/sluice/app/work"
)

const crashed = "The engine stopped unexpectedly, perhaps for lack of memory. Your net is safe; try again, or try a smaller one."

// A worker runs the engine in a Web Worker. A busy Go loop there hears no
// message, so a job is cancelled by ending the Web Worker.
type worker struct {
	thread             js.Value
	receive            func(work.Reply)
	onMessage, onError js.Func
}

// NewWorker returns a worker, which starts its thread on first use.
func (Window) NewWorker() work.Worker {
	w := &worker{}
	w.onMessage = view.FuncOf(func(_ js.Value, args []js.Value) any {
		var reply work.Reply
		if err := json.Unmarshal([]byte(args[0].Get("data").String()), &reply); err != nil {
			w.fail(err.Error())
			return nil
		}
		receive := w.receive
		if reply.Done {
			w.receive = nil
		}
		if receive != nil {
			receive(reply)
		}
		return nil
	})
	w.onError = view.FuncOf(func(js.Value, []js.Value) any {
		w.fail(crashed)
		return nil
	})
	return w
}

func (w *worker) Start(request work.Request, receive func(work.Reply)) {
	w.Cancel()
	w.receive = receive
	message, err := json.Marshal(request)
	if err != nil {
		w.fail(err.Error())
		return
	}
	if w.thread.IsUndefined() {
		w.thread = js.Global().Get("Worker").New(js.Global().Get("sluiceWorkerURL"))
		w.thread.Set("onmessage", w.onMessage)
		w.thread.Set("onerror", w.onError)
		w.thread.Call("postMessage", js.Global().Get("sluiceEngine"))
	}
	w.thread.Call("postMessage", string(message))
}

func (w *worker) Cancel() {
	if w.receive != nil {
		w.stop()
	}
}

func (w *worker) stop() {
	if !w.thread.IsUndefined() {
		w.thread.Set("onmessage", js.Null())
		w.thread.Set("onerror", js.Null())
		w.thread.Call("terminate")
	}
	w.thread, w.receive = js.Undefined(), nil
}

func (w *worker) fail(message string) {
	receive := w.receive
	w.stop()
	if receive != nil {
		receive(work.Reply{Done: true, Error: message})
	}
}
