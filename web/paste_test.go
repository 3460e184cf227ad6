package web_test

import (
	"testing"

	"github.com/sluice-petri/sluice/web/internal/drive"
)

func TestAPastedMatrixOpensAsANet(t *testing.T) {
	page := drive.Start(t).Open(serve(t))
	page.WaitText("#verdict", "Can deadlock")
	pasteInto(page, "canvas", "\tt1\tt2\tM0\r\nidle\t-1\t1\t1\r\nbusy\t1\t-1\t0\r\n")
	page.WaitCount(".node", 4)
	page.WaitText("#canvas", "busy")
}
