package editor

import (
	"slices"
	"strconv"

	"github.com/sluice-petri/sluice/app/document"
	"github.com/sluice-petri/sluice/app/editor/ui"
	"github.com/sluice-petri/sluice/app/view"
	"github.com/sluice-petri/sluice/app/work"
	"github.com/sluice-petri/sluice/engine"
	"github.com/sluice-petri/sluice/engine/format/table"
	"github.com/sluice-petri/sluice/engine/petri"
)

// A comparison is what each policy made of a plant. It holds for as long as only the monitors change.
type comparison struct {
	plant *petri.Net
	rows  []engine.Row
	// picked is the policy whose row is open, and preview its controlled net, if it has one.
	picked  string
	preview *petri.Net
}

func (c *comparison) row(policy string) (engine.Row, bool) {
	if i := slices.IndexFunc(c.rows, func(r engine.Row) bool { return r.Policy == policy }); i >= 0 {
		return c.rows[i], true
	}
	return engine.Row{}, false
}

func (e *Editor) compare() {
	e.stopTask()
	e.comparison = comparison{plant: e.doc.Net().Plant()}
	request := work.Request{Job: work.Compare, Net: e.comparison.plant, Control: e.control.options}
	e.startTask("Comparing policies", request, func(reply work.Reply) {
		if reply.Row != nil {
			reply.Row.Supervisor = reply.Designed()
			e.comparison.rows = append(e.comparison.rows, *reply.Row)
		}
	})
}

// compareUnlessBusy saves a click, but never at the cost of a search under way or of rows already found.
func (e *Editor) compareUnlessBusy() {
	if !e.task.running() && len(e.comparison.rows) == 0 {
		e.compare()
	}
}

// shown returns the net on the canvas: a previewed one, or else the document's.
func (e *Editor) shown() *petri.Net {
	if e.comparison.preview != nil {
		return e.comparison.preview
	}
	if e.task.preview != nil && e.tab == controlTab {
		return e.task.preview
	}
	return e.doc.Net()
}

func (e *Editor) previewing() bool { return e.shown() != e.doc.Net() }

func (e *Editor) pickRow(row engine.Row) {
	again := e.comparison.picked == row.Policy
	e.endPreview()
	if again {
		return
	}
	e.comparison.picked = row.Policy
	if row.Supervisor != nil {
		e.comparison.preview, e.control.hidden = document.DrawnLike(row.Supervisor.Net, e.doc.Net()), false
		e.fit()
	}
}

func (e *Editor) endPreview() {
	e.comparison.picked, e.comparison.preview = "", nil
	e.picked, e.pointed = nil, nil
}

func (e *Editor) applyPreview() {
	row, _ := e.comparison.row(e.comparison.picked)
	e.endPreview()
	e.control.options.Policy, e.control.cutShort = row.Policy, row.Supervisor.Stopped != ""
	e.applySupervisor(row.Supervisor)
}

func (e *Editor) renderComparison() *view.Node {
	return e.folds.Render(ui.Fold{Title: "Compare policies", Opened: e.compareUnlessBusy, Content: func() *view.Node {
		if len(e.comparison.rows) == 0 && e.task.job != work.Compare {
			return view.El("div", ui.Hint("See how many monitors each policy needs here, and how much it keeps."),
				ui.Actions(ui.Button(ui.Bars, "Compare", e.compare)))
		}
		head := view.El("tr")
		for _, title := range []string{"Policy", "Monitors", "Arcs", "Kept"} {
			head.Add(view.TextEl("th", title).Attr("scope", "col"))
		}
		rows := view.El("table.compare", view.El("thead", head))
		for _, policy := range engine.Policies() {
			rows.Add(e.renderRow(policy.Name))
		}
		unfinished := e.task.job != work.Compare && len(e.comparison.rows) < len(engine.Policies())
		return view.El("div", rows, ui.Actions(
			ui.Button(ui.Download, "CSV", func() { e.exportComparison(".csv") }),
			ui.Button(ui.Download, "LaTeX", func() { e.exportComparison(".tex") }),
			view.If(unfinished, ui.Button(ui.Bars, "Compare again", e.compare)),
		))
	}})
}

func (e *Editor) renderRow(policy string) *view.Node {
	row, arrived := e.comparison.row(policy)
	picked := e.comparison.picked == policy
	name := view.El("th", view.TextEl("button", policy).Attr("type", "button").State("aria-pressed", picked).Flag("disabled", !arrived)).
		Attr("scope", "row")
	wide := func(columns int, content ...*view.Node) *view.Node {
		return view.El("td.wide", content...).Attr("colspan", strconv.Itoa(columns))
	}
	body := view.El("tbody").Class("picked", picked)
	switch {
	case !arrived && e.task.job == work.Compare:
		return body.Add(view.El("tr", name, wide(3, view.Text("waiting…"))))
	case !arrived:
		return body.Add(view.El("tr", name, wide(3, view.Text("cancelled"))))
	case row.Declined != "":
		body.Add(view.El("tr", name, wide(3, view.Text("declined"))), view.If(picked, view.El("tr", wide(4, ui.Hint(ui.Sentence(row.Declined))))))
	default:
		body.Add(
			view.El("tr", name, view.TextEl("td", strconv.Itoa(row.Monitors)), view.TextEl("td", strconv.Itoa(row.Arcs)), view.TextEl("td", row.States.Grouped())),
			view.El("tr", wide(4, renderPermissiveness(row))),
		)
	}
	return body.Class("arrived", true).OnClick(func() { e.pickRow(row) })
}

func renderPermissiveness(row engine.Row) *view.Node {
	proof := "live by " + string(row.Proof)
	if row.Live != petri.Yes {
		proof = "not proved live"
	}
	return view.El("div.bar-line",
		view.If(row.Permissiveness != nil, view.El("span.bar", view.El("i").Attr("style", "width:"+row.Percent()+"%"))),
		view.If(row.Permissiveness != nil, view.TextEl("b", row.Percent()+"%")),
		view.TextEl("span", proof+" · "+strconv.FormatFloat(row.Seconds, 'f', 2, 64)+" s"),
	)
}

func (e *Editor) exportComparison(extension string) {
	name := e.fileName("-policies" + extension)
	data, err := table.Write(name, (&engine.Comparison{Rows: e.comparison.rows}).Table())
	if err != nil {
		e.refuse(err)
		return
	}
	e.host.Download(work.File{Name: name, Data: data})
}
