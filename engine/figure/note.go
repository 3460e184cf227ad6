package figure

import (
	"strings"

	"github.com/sluice-petri/sluice/engine/petri"
)

const (
	noteLine    = LabelSize * 1.4
	notePadding = 8.0
)

// A NoteLine is a line of a note, and the middle of its left edge.
type NoteLine struct {
	Text string
	At   petri.Point
}

// NoteLines returns the lines of a note.
func NoteLines(note petri.Note) []NoteLine {
	var lines []NoteLine
	for i, text := range strings.Split(note.Text, "\n") {
		lines = append(lines, NoteLine{text, note.At.Add(petri.Point{X: notePadding, Y: notePadding + (float64(i)+0.5)*noteLine})})
	}
	return lines
}

// NoteBox returns the outline of a note.
func NoteBox(note petri.Note) Box {
	// Running text is narrower than a name, which is often all capitals and digits.
	const narrower, leastWidth = 0.88, 40.0
	lines, width := NoteLines(note), leastWidth
	for _, line := range lines {
		width = max(width, narrower*LabelBox(petri.Node{Name: line.Text}).Size().X)
	}
	return Box{note.At, note.At.Add(petri.Point{X: width + 2*notePadding, Y: float64(len(lines))*noteLine + 2*notePadding})}
}
