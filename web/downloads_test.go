package web_test

import (
	"bytes"
	"image/png"
	"testing"
)

func TestExportsDrawAPNGAndWarnFirst(t *testing.T) {
	page := visit(t)
	page.Press("Export")
	page.Screenshot("export-menu")
	_, data := page.Download(func() { page.Press("PNG") })
	picture, err := png.Decode(bytes.NewReader(data))
	if err != nil {
		t.Fatal(err)
	}
	inked, size := 0, picture.Bounds().Size()
	for x := range size.X {
		if red, _, _, alpha := picture.At(x, size.Y/2).RGBA(); red < alpha/2 {
			inked++
		}
	}
	if inked == 0 || size.X < 900 {
		t.Errorf("the picture is %v, with %d dark pixels across its middle", size, inked)
	}

	page.Press("Export", "LoLA")
	page.WaitText(".notice", "will not hold everything")
	page.Screenshot("export-warning")
	if _, data := page.Download(func() { page.Press("Download anyway") }); !bytes.Contains(data, []byte("PLACE")) {
		t.Errorf("the file is not LoLA:\n%s", data)
	}
}
