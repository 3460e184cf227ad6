package editor

import (
	"strings"
	"unicode"

	"github.com/sluice-petri/sluice/app/editor/canvas"
	"github.com/sluice-petri/sluice/app/work"
	"github.com/sluice-petri/sluice/assets"
	"github.com/sluice-petri/sluice/engine/format/pnml"
	"github.com/sluice-petri/sluice/engine/petri"
)

func blankNet() *petri.Net { return &petri.Net{ID: "net"} }

// mayLeave reports whether the open net may give way to another.
func (e *Editor) mayLeave() bool {
	return e.doc.Net() == e.saved || e.host.Confirm("This net has changes that are not saved. Leave it?")
}

func (e *Editor) newNet() {
	if e.mayLeave() {
		e.cancelTask()
		e.setNet(blankNet())
		e.setTool(canvas.PlaceTool)
	}
}

func (e *Editor) openExample(example assets.Example) {
	e.open(work.File{Name: example.File, Data: example.Data()})
}

func (e *Editor) pickFile() {
	e.host.PickFile(func(file work.File, err error) {
		if err != nil {
			e.refuse(err)
		} else {
			e.open(file)
		}
		e.root.Render()
	})
}

func (e *Editor) open(file work.File) {
	if isSnapshot(file) {
		e.openSnapshot(file)
		return
	}
	e.stopTask()
	e.startTask("Opening", work.Request{Job: work.Open, File: file}, func(reply work.Reply) {
		if reply.Net != nil && e.mayLeave() {
			e.showNet()
			e.root.Render() // the net is fitted to the stage, which must be on the page
			e.setNet(reply.Net)
			e.setTab(analyseTab)
			e.warn(file.Name+" was opened with changes", reply.Warnings)
		}
	})
}

// save works without the engine, so that it still does when the engine has failed.
func (e *Editor) save() {
	e.saved = e.doc.Net()
	e.host.Download(work.File{Name: e.fileName(".pnml"), Data: pnml.Write(e.saved)})
}

func (e *Editor) export(extension string) { e.download(work.Export, extension) }

// download has the engine write a file about the net that is shown.
func (e *Editor) download(job work.Job, extension string) {
	e.stopTask()
	request := work.Request{Job: job, Net: e.shown(), File: work.File{Name: e.fileName(extension)}}
	e.startTask("Exporting", request, func(reply work.Reply) {
		if reply.File != nil {
			e.host.Download(*reply.File)
			e.warn(reply.File.Name+" does not hold everything", reply.Warnings)
		}
	})
}

// fileName makes a name that every system accepts from the net's.
func (e *Editor) fileName(extension string) string {
	const mostRunes = 60
	words := strings.FieldsFunc(e.doc.Net().Name, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	name := []rune(strings.ToLower(strings.Join(words, "-")))
	if len(name) == 0 {
		return "net" + extension
	}
	return string(name[:min(len(name), mostRunes)]) + extension
}
