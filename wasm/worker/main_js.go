// Command worker is the engine, as the program that runs in the app's Web Workers.
package main

import (
	"encoding/json"
	"syscall/js"

	"github.com/sluice-petri/sluice/app/work"
	"github.com/sluice-petri/sluice/app/worker"
)

func main() {
	var session worker.Session
	js.Global().Set("sluiceHandle", js.FuncOf(func(_ js.Value, args []js.Value) any {
		var request work.Request
		if err := json.Unmarshal([]byte(args[0].String()), &request); err != nil {
			post(work.Reply{Done: true, Error: err.Error()})
			return nil
		}
		session.Handle(request, post)
		return nil
	}))
	select {}
}

func post(reply work.Reply) {
	message, err := json.Marshal(reply)
	if err != nil {
		post(work.Reply{Done: true, Error: err.Error()})
		return
	}
	js.Global().Call("postMessage", string(message))
}
