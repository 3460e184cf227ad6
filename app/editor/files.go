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
	return !e.netAtRisk() || e.host.Confirm("This net has changes that could not be saved in this browser. Leave it?")
}

func (e *Editor) newNet() {
	if e.mayLeave() {
		e.cancelTask()
		e.setNet(blankNet())
		e.setTool(canvas.PlaceTool)
	}
}

func exampleRequest(example assets.Example) work.Request {
	return work.Request{Job: work.Open, File: work.File{Name: example.File, Data: example.Data()}}
}

func (e *Editor) openExample(example assets.Example) {
	e.openNet(exampleRequest(example), func(net *petri.Net) { e.beginExample(example, net) }, e.refuse)
}

func (e *Editor) beginExample(example assets.Example, net *petri.Net) {
	e.beginNet(net)
	e.kept.example = example.File
}

func (e *Editor) pickFile() { e.host.PickFile(e.Receive) }

// Receive opens a file that the user chose or dropped, or says why it could not be read.
func (e *Editor) Receive(file work.File, err error) {
	if err != nil {
		e.refuse(err)
	} else {
		e.open(file)
	}
	e.root.Render()
}

func (e *Editor) open(file work.File) {
	if isSnapshot(file) {
		e.openSnapshot(file)
		return
	}
	e.openNet(work.Request{Job: work.Open, File: file}, e.setNet, e.refuse)
}

// openNet has the worker read a net, turns to it, and gives it to begin.
func (e *Editor) openNet(request work.Request, begin func(*petri.Net), fail func(error)) {
	e.stopTask()
	e.startTaskOr("Opening", request, func(reply work.Reply) {
		if reply.Net != nil && e.mayLeave() {
			e.showNet()
			e.root.Render() // the net is fitted to the stage, which must be on the page
			begin(reply.Net)
			e.setTab(analyseTab)
			e.warn(request.File.Name+" was opened with changes", reply.Warnings)
		}
	}, fail)
}

// save works without the engine, so that it still does when the engine has failed.
func (e *Editor) save() {
	e.saved = e.doc.Net()
	e.host.Download(e.netFile())
}

func (e *Editor) netFile() work.File {
	return work.File{Name: e.fileName(".pnml"), Data: pnml.Write(e.doc.Net())}
}

func (e *Editor) fileName(extension string) string { return safeFileName(e.doc.Net().Name, extension) }

// safeFileName makes a name that every system accepts.
func safeFileName(title, extension string) string {
	const mostRunes = 60
	words := strings.FieldsFunc(title, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	name := []rune(strings.ToLower(strings.Join(words, "-")))
	if len(name) == 0 {
		return "net" + extension
	}
	return string(name[:min(len(name), mostRunes)]) + extension
}
