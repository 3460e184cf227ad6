package browser

import (
	"errors"
	"syscall/js"

	"github.com/sluice-petri/sluice/app/work"
)

// Rasterise draws an SVG file as a PNG of the given size.
func (Window) Rasterise(svg []byte, size work.Bitmap, receive func(png []byte, err error)) {
	url := objectURL(svg, "image/svg+xml")
	image := document().Call("createElement", "img")
	image.Set("src", url)
	failed := errors.New("the browser could not draw the PNG; use SVG")
	await(image.Call("decode"), func(_ js.Value, err error) {
		defer js.Global().Get("URL").Call("revokeObjectURL", url)
		canvas := document().Call("createElement", "canvas")
		canvas.Set("width", int(size.X))
		canvas.Set("height", int(size.Y))
		pen := canvas.Call("getContext", "2d")
		if err != nil || pen.IsNull() {
			receive(nil, failed)
			return
		}
		pen.Call("drawImage", image, 0, 0, size.X, size.Y)
		canvas.Call("toBlob", once(func(blob js.Value) {
			if blob.IsNull() {
				receive(nil, failed)
				return
			}
			blob.Set("name", "The PNG")
			readFile(blob, func(file work.File, err error) { receive(file.Data, err) })
		}))
	})
}
