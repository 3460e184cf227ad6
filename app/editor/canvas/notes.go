package canvas

import (
	"github.com/sluice-petri/sluice/app/view"
	"github.com/sluice-petri/sluice/engine/figure"
	"github.com/sluice-petri/sluice/engine/petri"
)

type noteLook struct {
	petri.Note
	selected bool
}

func (c *Canvas) noteLook(note petri.Note) noteLook {
	note.At = note.At.Add(c.shift(note.ID))
	return noteLook{note, c.selected(note.ID)}
}

func drawNote(look noteLook) *view.Node {
	group := view.El("g.sticky", Rect("sheet", figure.NoteBox(look.Note))).Class("selected", look.selected)
	for _, line := range figure.NoteLines(look.Note) {
		group.Add(Text("sticky-line", line.Text, line.At))
	}
	return group
}

// AddNote adds a note at a point of the drawing, and opens it for typing.
func (c *Canvas) AddNote(at petri.Point) {
	c.Tool = SelectTool
	c.TypeOn(c.doc.AddNote(at))
}
