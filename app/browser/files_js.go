package browser

import (
	"fmt"
	"syscall/js"
	"time"

	"github.com/sluice-petri/sluice/app/work"
)

// Download hands a file to the user.
func (w Window) Download(file work.File) {
	url := objectURL(file.Data, "application/octet-stream")
	link := document().Call("createElement", "a")
	link.Set("href", url)
	link.Set("download", file.Name)
	link.Call("click")
	w.After(time.Minute, func() { js.Global().Get("URL").Call("revokeObjectURL", url) })
}

func objectURL(data []byte, mediaType string) js.Value {
	bytes := js.Global().Get("Uint8Array").New(len(data))
	js.CopyBytesToJS(bytes, data)
	blob := js.Global().Get("Blob").New([]any{bytes}, map[string]any{"type": mediaType})
	return js.Global().Get("URL").Call("createObjectURL", blob)
}

// PickFile asks the user for a file. If they choose none, receive is not called.
func (Window) PickFile(receive func(work.File, error)) {
	input := document().Call("createElement", "input")
	input.Set("type", "file")
	input.Set("onchange", once(func(js.Value) {
		if files := input.Get("files"); files.Length() > 0 {
			readFile(files.Index(0), receive)
		}
	}))
	input.Call("click")
}

func readFile(file js.Value, receive func(work.File, error)) {
	name := file.Get("name").String()
	if file.Get("size").Float() > work.MaxFileBytes {
		receive(work.File{}, fmt.Errorf("%s is larger than the limit of %d MiB", name, work.MaxFileBytes>>20))
		return
	}
	await(file.Call("arrayBuffer"), func(buffer js.Value, err error) {
		if err != nil {
			receive(work.File{}, fmt.Errorf("%s could not be read: %w", name, err))
			return
		}
		bytes := js.Global().Get("Uint8Array").New(buffer)
		data := make([]byte, bytes.Length())
		js.CopyBytesToGo(data, bytes)
		receive(work.File{Name: name, Data: data}, nil)
	})
}
