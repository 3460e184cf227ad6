package editor

import (
	"errors"
	"strings"

	"github.com/sluice-petri/sluice/app/document"
	"github.com/sluice-petri/sluice/app/work"
	"github.com/sluice-petri/sluice/engine/petri"
)

// paste adds a copied part of a net, and opens any other text as a new net.
func (e *Editor) paste(text string, at petri.Point) {
	err := e.doc.Paste(text, at)
	if errors.Is(err, document.ErrNoClipping) && strings.TrimSpace(text) != "" {
		e.open(work.File{Name: "Pasted text", Data: []byte(text)})
		return
	}
	e.report(err)
}
