package editor

import (
	"github.com/sluice-petri/sluice/app/document"
	"github.com/sluice-petri/sluice/app/editor/canvas"
	"github.com/sluice-petri/sluice/engine/petri"
)

// A command is something that a key, the context menu and the Edit tab can all do.
type command struct {
	name string
	// keys are as keyName writes them. The first is the one that is shown.
	keys []string
	// do is nil while the command does not apply.
	do func()
}

func when(applies bool, do func()) func() {
	if applies {
		return do
	}
	return nil
}

// A commandGroup is a heading of the shortcut sheet.
type commandGroup struct {
	title    string
	commands []command
}

// editable reports whether the canvas shows the document for editing.
func (e *Editor) editable() bool { return e.tab != simulateTab && !e.previewing() }

func (e *Editor) commandGroups() []commandGroup {
	var toolCommands []command
	for _, t := range tools {
		toolCommands = append(toolCommands, command{t.name, []string{t.key}, func() { e.setTool(t.tool) }})
	}
	return []commandGroup{
		{"Tools", toolCommands},
		{"Without a pointer", e.keyboardCommands()},
		{"Editing", append(e.selectionCommands(), e.documentCommands()...)},
		{"Arranging", append(e.arrangeCommands(), e.nudgeCommands()...)},
		{"View", e.viewCommands()},
	}
}

// selectionCommands act on what is selected. Cut, copy and paste reach Clipboard by their own events.
func (e *Editor) selectionCommands() []command {
	only, some := e.doc.Only(), e.editable() && len(e.doc.Selection()) > 0
	arc, isArc := e.doc.Index().Arcs[only]
	return []command{
		{"Rename or set weight", []string{"F2"}, when(some && only != "", func() { e.canvas.TypeOn(only) })},
		{"Straighten", nil, when(some && isArc && len(e.doc.Net().Arcs[arc].Bends) > 0, func() { e.doc.SetBends(only, nil) })},
		e.useCommand(),
		{"Duplicate", []string{"Ctrl D"}, when(some && !isArc, e.doc.Duplicate)},
		{"Delete", []string{"Delete", "Backspace"}, when(some, e.doc.DeleteSelection)},
	}
}

// useCommand offers to join two selected places as an operation and its resource.
func (e *Editor) useCommand() command {
	if pair := e.doc.Selection(); len(pair) == 2 && e.editable() {
		if operation, resource, ok := e.doc.OperationAndResource(pair[0], pair[1]); ok {
			places := e.doc.Net().Places
			return command{name: places[operation].Label() + " uses " + places[resource].Label(), do: func() { e.report(e.doc.Use(pair[0], pair[1])) }}
		}
	}
	return command{}
}

// report shows an error, if there is one.
func (e *Editor) report(err error) {
	if err != nil {
		e.refuse(err)
	}
}

func (e *Editor) documentCommands() []command {
	return []command{
		{"Select all", []string{"Ctrl A"}, when(e.editable(), e.doc.SelectAll)},
		{"Undo", []string{"Ctrl Z"}, e.doc.Undo},
		{"Redo", []string{"Ctrl Shift Z", "Ctrl Y"}, e.doc.Redo},
		{"Open", []string{"Ctrl O"}, e.pickFile},
		{"Save as PNML", []string{"Ctrl S"}, e.save},
	}
}

func (e *Editor) arrangeCommands() []command {
	nodes := 0
	if e.editable() {
		nodes = e.doc.SelectedNodes()
	}
	return []command{
		{"Align in a row", []string{"Shift H"}, when(nodes > 1, func() { e.doc.Align(document.Down) })},
		{"Align in a column", []string{"Shift V"}, when(nodes > 1, func() { e.doc.Align(document.Across) })},
		{"Space evenly across", nil, when(nodes > 2, func() { e.doc.Distribute(document.Across) })},
		{"Space evenly down", nil, when(nodes > 2, func() { e.doc.Distribute(document.Down) })},
	}
}

func (e *Editor) nudgeCommands() []command {
	var commands []command
	for _, way := range []struct {
		name, key string
		by        petri.Point
	}{{"left", "←", petri.Point{X: -1}}, {"right", "→", petri.Point{X: 1}}, {"up", "↑", petri.Point{Y: -1}}, {"down", "↓", petri.Point{Y: 1}}} {
		nudge := func(step float64) func() {
			return when(e.editable() && len(e.doc.Selection()) > 0, func() { e.doc.MoveSelection(way.by.Scale(step)) })
		}
		commands = append(commands,
			command{"Nudge " + way.name, []string{way.key}, nudge(document.GridStep)},
			command{"", []string{"Shift " + way.key}, nudge(1)})
	}
	return commands
}

func (e *Editor) viewCommands() []command {
	return []command{
		{"Find by name", []string{"Ctrl F", "/"}, e.openFinder},
		{"Zoom to fit", []string{"F"}, e.fit},
		{"Zoom in", []string{"Ctrl +", "Ctrl ="}, func() { e.canvas.ZoomBy(zoomStep) }},
		{"Zoom out", []string{"Ctrl -"}, func() { e.canvas.ZoomBy(1 / zoomStep) }},
		{"Show or hide the grid", []string{"G"}, func() { e.canvas.Grid = !e.canvas.Grid }},
		{"Tidy", []string{"Shift T"}, when(e.editable() && !e.empty(), e.tidy)},
		{"Keyboard shortcuts", []string{"?"}, e.openSheet},
	}
}

// placeCommands add something at the pointer.
func (e *Editor) placeCommands() []command {
	at := e.canvas.Spot()
	add := func(do func(petri.Point)) func() {
		return when(e.editable(), func() {
			e.setTool(canvas.SelectTool)
			do(at)
		})
	}
	return []command{
		{name: "Add a place", do: add(e.doc.AddPlace)},
		{name: "Add a transition", do: add(e.doc.AddTransition)},
		{name: "Add a note", do: add(e.canvas.AddNote)},
		{"Paste", []string{"Ctrl V"}, add(func(at petri.Point) {
			e.host.ReadClipboard(func(text string, err error) {
				if err == nil {
					e.paste(text, at)
				} else {
					e.report(err)
				}
				e.root.Render()
			})
		})},
	}
}
