package editor

import (
	"slices"

	"github.com/sluice-petri/sluice/app/editor/canvas"
	"github.com/sluice-petri/sluice/app/editor/ui"
	"github.com/sluice-petri/sluice/app/view"
	"github.com/sluice-petri/sluice/app/work"
	"github.com/sluice-petri/sluice/engine/figure"
	"github.com/sluice-petri/sluice/engine/format/pnml"
	"github.com/sluice-petri/sluice/engine/petri"
)

func (e *Editor) renderExport() *view.Node {
	return e.renderDropDown("Export", ui.Download, func(list *view.Node) {
		file := func(text, about string, job work.Job, ending string) menuItem {
			return menuItem{text: text, about: about, do: func() { e.download(job, ending) }}
		}
		group := func(title string, usable bool, items ...menuItem) *view.Node {
			section := view.El("section", view.TextEl("h2", title))
			for _, item := range items {
				section.Add(e.renderMenuItem(item).Flag("disabled", !usable))
			}
			return section
		}
		controlled := slices.ContainsFunc(e.shown().Places, func(p petri.Place) bool { return p.Monitor != nil || p.Pinned == petri.MonitorRole })
		list.Class("exports", true).Add(
			group("The drawing, as shown", true,
				file("SVG", "Sharp at any size", work.Export, ".svg"),
				file("PNG", "For slides and documents", work.Export, ".png"),
				file("TikZ", "For a paper in LaTeX", work.Export, ".tex")),
			group("The supervisor", controlled,
				file("CSV table", "A row for each monitor", work.ExportTable, "-supervisor.csv"),
				file("LaTeX table", "The same, as a tabular", work.ExportTable, "-supervisor.tex"),
				file("Structured Text", "A function block for a PLC", work.Export, ".st")),
			group("The net", true,
				menuItem{text: "PNML", about: "Holds everything", do: e.exportPNML},
				file("Routes", "The cell as text, .cell", work.Export, ".cell"),
				file("DOT", "A graph for Graphviz", work.Export, ".dot"),
				file("CSV matrix", "For a spreadsheet", work.Export, ".csv"),
				file("MATLAB", "The matrices, .m", work.Export, ".m")),
			group("For other tools", true,
				file("TINA", "As text, .net", work.Export, ".net"),
				file("TINA drawing", "With positions, .ndr", work.Export, ".ndr"),
				file("LoLA", "For its model checker, .lola", work.Export, ".lola"),
				file("INA", "As in the literature, .pnt", work.Export, ".pnt")),
			group("To pass on", true,
				file("Report", "Net, analysis and supervisor", work.Export, ".html"),
				menuItem{text: shareMenu, about: "Carries the whole net", do: e.shareNet}),
		)
	}).Class("last", true)
}

func (e *Editor) exportPNML() { e.offerFile(e.fileName(".pnml"), pnml.Warnings(e.doc.Net()), e.save) }

// download has the engine write a file about the net that is shown.
func (e *Editor) download(job work.Job, ending string) {
	e.stopTask()
	show := e.show()
	request := work.Request{Job: job, Net: show.Net, View: viewOf(show), File: work.File{Name: e.fileName(ending)}}
	e.startTask("Exporting", request, func(reply work.Reply) {
		if reply.File != nil {
			e.offerFile(reply.File.Name, reply.Warnings, func() { e.deliver(*reply.File, reply.Bitmap) })
		}
	})
}

// offerFile delivers a file at once, unless it has warnings, which the user must accept first.
func (e *Editor) offerFile(name string, warnings []string, deliver func()) {
	if len(warnings) == 0 {
		deliver()
		return
	}
	e.warn(name+" will not hold everything", warnings)
	e.notice.download = deliver
}

func (e *Editor) deliver(file work.File, bitmap work.Bitmap) {
	if bitmap == (work.Bitmap{}) {
		e.host.Download(file)
		return
	}
	e.host.Rasterise(file.Data, bitmap, func(png []byte, err error) {
		if err != nil {
			e.refuse(err)
			e.root.Render()
			return
		}
		e.host.Download(work.File{Name: file.Name, Data: png})
	})
}

func (e *Editor) renderDownloadChoice() *view.Node {
	download := e.notice.download
	return view.If(download != nil, ui.Actions(
		ui.Primary(ui.Download, "Download anyway", func() {
			e.notice = nil
			download()
		}),
		ui.Button(ui.NoIcon, "Cancel", func() { e.notice = nil })))
}

func viewOf(show canvas.Show) figure.View {
	v := figure.View{Marking: show.Marking, HideMonitors: show.HideMonitors}
	for _, node := range show.Net.Nodes() {
		if show.Enabled[node.ID] {
			v.Enabled = append(v.Enabled, node.ID)
		}
		if show.Spotlight == nil {
			continue
		}
		switch show.Spotlight.Lights[node.ID] {
		case canvas.MainLight:
			v.Lit = append(v.Lit, node.ID)
		case canvas.SecondLight:
			v.SecondLit = append(v.SecondLit, node.ID)
		}
	}
	return v
}
