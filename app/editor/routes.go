package editor

import (
	"fmt"
	"strings"
	"time"

	"github.com/sluice-petri/sluice/app/document"
	"github.com/sluice-petri/sluice/app/editor/canvas"
	"github.com/sluice-petri/sluice/app/editor/ui"
	"github.com/sluice-petri/sluice/app/view"
	"github.com/sluice-petri/sluice/app/work"
	"github.com/sluice-petri/sluice/engine/cell"
	"github.com/sluice-petri/sluice/engine/figure"
)

const (
	routesTitle = "Routes"
	routesID    = "routes-text"
	// routesDelay lets a word be finished before it is judged.
	routesDelay   = 250 * time.Millisecond
	starterRoutes = `resources Robot, Lathe x2, Mill

part A x4: Robot -> (Lathe | Mill)
  -> Robot
part B x3: Mill -> Robot -> Lathe
`
)

// routes is the open net as a text that can be edited.
type routes struct {
	worker   work.Worker
	stopWait func()
	// doc and meaning say which net the text stands for, or was begun from.
	doc     *document.Document
	meaning document.Meaning
	work.Routes
	// loading is true until the text has come, and declined says why the net has none.
	loading  bool
	declined string
	// typed keeps the user's own wording and comments for when undo returns to a net.
	typed map[document.Meaning]work.Routes
}

func (e *Editor) newFromRoutes() {
	before := e.doc
	if e.newNet(); e.doc == before && !e.empty() {
		return
	}
	e.setTool(canvas.SelectTool)
	e.setTab(editTab)
	e.folds.Open(routesTitle)
	e.refreshRoutes()
	e.typeRoutes(starterRoutes)
	e.root.Render()
	e.host.Focus(routesID)
}

func (r *routes) stop() {
	if r.stopWait != nil {
		r.stopWait()
	}
	r.worker.Cancel()
}

// refreshRoutes renews the text when the net has changed by other means, so that typing never brings back an older net.
func (e *Editor) refreshRoutes() {
	r := &e.routes
	if r.doc == e.doc && r.meaning == e.doc.Meaning() {
		return
	}
	if r.worker == nil {
		r.worker = e.host.NewWorker()
	}
	r.stop()
	if r.doc != e.doc {
		r.doc, r.typed, r.Routes = e.doc, map[document.Meaning]work.Routes{}, work.Routes{}
	}
	r.meaning, r.declined, r.loading, r.Faults = e.doc.Meaning(), "", false, nil
	if typed, ok := r.typed[r.meaning]; ok || e.empty() {
		r.Routes = typed
		return
	}
	r.loading = true
	r.stopWait = e.later(0, func() {
		r.worker.Start(work.Request{Job: work.WriteRoutes, Net: e.doc.Net()}, func(reply work.Reply) {
			r.loading, r.declined, r.Routes = false, reply.Error, work.Routes{}
			if reply.Routes != nil {
				r.Routes = *reply.Routes
			}
			e.root.Render()
		})
	})
}

func (e *Editor) typeRoutes(text string) {
	r := &e.routes
	if r.stopWait != nil {
		r.stopWait()
	}
	r.Text, r.Faults = text, nil
	r.stopWait = e.later(routesDelay, e.applyRoutes)
}

func (e *Editor) applyRoutes() {
	r := &e.routes
	net, text := e.doc.Net(), r.Text
	r.worker.Start(work.Request{Job: work.ReadRoutes, Net: net, File: work.File{Data: []byte(text)}}, func(reply work.Reply) {
		switch {
		case r.Text != text || r.doc != e.doc || r.meaning != e.doc.Meaning():
			return
		case e.doc.Net() != net:
			r.stopWait = e.later(0, e.applyRoutes) // the drawing was changed meanwhile
		case reply.Error != "":
			r.Faults = cell.Faults{{Line: 1, Column: 1, Cause: reply.Error}}
		case reply.Net == nil:
			r.Faults = reply.Routes.Faults
		default:
			e.doc.Replace(reply.Net)
			r.meaning, r.LeftOut = e.doc.Meaning(), reply.Routes.LeftOut
			r.typed[r.meaning] = r.Routes
			if figure.Bounds(reply.Net) != figure.Bounds(net) {
				e.fit()
			}
		}
		e.root.Render()
	})
}

func (e *Editor) renderRoutes() *view.Node {
	return e.folds.Render(ui.Fold{Title: routesTitle, Note: "the cell as text", Content: e.renderRoutesText})
}

func (e *Editor) renderRoutesText() *view.Node {
	e.refreshRoutes()
	r := &e.routes
	if r.declined != "" {
		return view.El("div.routes", ui.Hint("This net cannot be written as routes. "+ui.Sentence(r.declined)),
			ui.Actions(ui.Button(ui.NoIcon, "New from routes", e.newFromRoutes)))
	}
	field := view.El("textarea").Attr("id", routesID).Attr("aria-label", "Text of the routes").Attr("aria-describedby", "routes-faults").
		Attr("spellcheck", "false").Attr("autocapitalize", "off").Attr("placeholder", starterRoutes).Attr("value", r.Text).
		Flag("readonly", r.loading).State("aria-invalid", len(r.Faults) > 0).
		On("input", func(event *view.Event) { e.typeRoutes(event.Value) })
	faults := view.El("div.routes-faults").Attr("id", "routes-faults").Attr("role", "status")
	for _, f := range r.Faults {
		faults.Add(view.El("p", view.TextEl("b", fmt.Sprintf("Line %d, column %d: ", f.Line, f.Column)), view.Text(f.Cause)))
	}
	syntax := view.El("dl.routes-syntax")
	for _, row := range [][2]string{
		{"M x2", "a capacity, or a number of parts"}, {"R -> M", "one, then the other"}, {"(M | N -> R)", "either way"},
		{"R + 2 M", "held together, with two of M"}, {`"Robot 1"`, "a name with spaces"}, {"# note", "a comment"},
	} {
		syntax.Add(view.TextEl("dt", row[0]), view.TextEl("dd", row[1]))
	}
	return view.El("div.routes",
		view.El("div.routes-field", markFaults(r.Text, r.Faults), field), faults,
		view.If(len(r.LeftOut) > 0, view.TextEl("p.routes-warning",
			"The text does not hold "+strings.Join(r.LeftOut, ", or ")+". Changing it may drop them.")),
		syntax, ui.Hint("A changed route lays the net out afresh. Undo brings the last one back."))
}

// markFaults returns an unseen copy of text to lie under the field, with the faults underlined.
func markFaults(text string, faults cell.Faults) *view.Node {
	under := view.El("div.routes-marks").Attr("aria-hidden", "true")
	for i, line := range strings.Split(text, "\n") {
		runes, done, row := []rune(line+" "), 0, view.El("div")
		for _, f := range faults {
			if from := f.Column - 1; f.Line == i+1 && done <= from && from < len(runes) {
				to := min(from+f.Length, len(runes))
				row.Add(view.Text(string(runes[done:from])), view.TextEl("mark", string(runes[from:to]))).Class("faulty", done == 0)
				done = to
			}
		}
		under.Add(row.Add(view.Text(string(runes[done:]))))
	}
	return under
}
