package engine

import (
	"cmp"
	"context"
	"strconv"
	"strings"

	"github.com/sluice-petri/sluice/engine/figure"
	"github.com/sluice-petri/sluice/engine/internal/markup"
	"github.com/sluice-petri/sluice/engine/internal/scene"
	"github.com/sluice-petri/sluice/engine/petri"
)

const reportHead = `<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<style>
body { max-width: 52rem; margin: 2.5rem auto; padding: 0 1rem; color: #1f2937; font: 15px/1.5 Inter, system-ui, sans-serif; overflow-wrap: break-word; }
h1 { margin-bottom: 0; line-height: 1.2; }
h2 { margin: 2rem 0 .5rem; font-size: 1.2rem; break-after: avoid; }
svg { display: block; max-width: 100%; height: auto; max-height: 44rem; margin: 1rem auto; }
table { width: 100%; margin: .75rem 0; border-collapse: collapse; }
th, td { padding: .3rem 1rem .3rem 0; border-bottom: 1px solid #e0e5eb; text-align: left; vertical-align: top; }
thead th { border-color: #1f2937; }
tr, svg { break-inside: avoid; }
.quiet { color: #566273; }
@page { margin: 18mm; }
@media print { body { margin: 0; font-size: 10pt; } }
</style>
`

type htmlReport struct {
	markup.Buffer
	labels map[petri.ID]string
}

// HTMLReport returns one page, with no script and no outside reference, that holds the drawing of net,
// its analysis and its monitors. A net with monitors is analysed both with and without them.
func HTMLReport(ctx context.Context, net *petri.Net, o Options) (page []byte, warnings []string, err error) {
	picture, warnings, err := scene.Of(net, figure.View{})
	if err != nil {
		return nil, nil, err
	}
	// The net itself goes first, so that its plant cannot use up the time.
	titles, nets := []string{"The net"}, []*petri.Net{net}
	if plant := net.Plant(); len(plant.Places) < len(net.Places) {
		titles, nets = []string{"With the monitors", "Without the monitors"}, append(nets, plant)
	}
	analyses := make([]*Analysis, len(nets))
	for i, n := range nets {
		if analyses[i], err = Analyze(ctx, n, o); err != nil {
			return nil, nil, err
		}
		if stopped := analyses[i].Stopped; stopped != "" {
			warnings = append(warnings, "the analysis ("+strings.ToLower(titles[i])+") is not complete: "+stopped)
		}
	}
	r := htmlReport{labels: map[petri.ID]string{}}
	for _, node := range net.Nodes() {
		r.labels[node.ID] = node.Label()
	}
	r.Add(reportHead)
	r.element("title", cmp.Or(net.Name, "Petri net"))
	r.element("h1", cmp.Or(net.Name, "Petri net"))
	r.Add(`<p class="quiet">Places: `, strconv.Itoa(len(net.Places)), " · Transitions: ", strconv.Itoa(len(net.Transitions)), " · Arcs: ", strconv.Itoa(len(net.Arcs)), " · Report by Sluice</p>\n")
	r.element("p", analyses[0].Summary)
	r.Add(string(picture.SVG()))
	r.verdicts(titles, analyses)
	for i, a := range analyses {
		r.evidence(titles[i], a)
	}
	r.supervisor(net)
	r.Add("</html>\n")
	return r.Buffer, warnings, nil
}

func (r *htmlReport) element(tag, text string) {
	r.Add("<", tag, ">", markup.XML(text), "</", tag, ">\n")
}

func (r *htmlReport) table(headings []string, rows [][]string) {
	r.Add("<table><thead><tr>")
	for _, heading := range headings {
		r.element("th", heading)
	}
	r.Add("</tr></thead>\n")
	for _, row := range rows {
		r.Add("<tr>")
		for _, cell := range row {
			r.element("td", cell)
		}
		r.Add("</tr>\n")
	}
	r.Add("</table>\n")
}

func (r *htmlReport) verdicts(titles []string, analyses []*Analysis) {
	rows := [][]string{{"Live"}, {"Can deadlock"}, {"Bounded"}, {"Reversible"}, {"Markings"}, {"Legal markings"}, {"Dead markings"}}
	for _, a := range analyses {
		states := a.States.Grouped()
		if a.Bounded == petri.No {
			states = "infinitely many"
		}
		for i, cell := range []string{string(a.Live), string(a.Deadlock), string(a.Bounded), string(a.Reversible), states, a.Legal.Grouped(), a.Dead.Grouped()} {
			rows[i] = append(rows[i], cell)
		}
	}
	r.element("h2", "Analysis")
	r.table(append([]string{"Property"}, titles...), rows)
}

// nodes writes a line of names, if there are any.
func (r *htmlReport) nodes(title string, ids []petri.ID) {
	names := make([]string, len(ids))
	for i, id := range ids {
		names[i] = r.labels[id]
	}
	if len(ids) > 0 {
		r.Add("<p><b>", title, ":</b> ", markup.XML(strings.Join(names, ", ")), "</p>\n")
	}
}

func (r *htmlReport) evidence(title string, a *Analysis) {
	r.element("h3", title)
	r.element("p", a.Summary+" "+a.Evidence)
	if a.Stopped != "" {
		r.element("p", "Stopped: "+a.Stopped)
	}
	r.nodes("To deadlock, fire", a.Witness)
	if a.Jam != nil {
		r.nodes("To jam, fire", a.Jam.Sequence)
		r.nodes("Stuck for good", a.Jam.Stuck)
	}
	for _, siphon := range a.Guilty {
		r.nodes("Starved siphon", siphon.Places)
	}
	if a.Pump != nil {
		r.nodes("To reach the loop, fire", a.Pump.Prefix)
		r.nodes("Loop", a.Pump.Loop)
	}
	r.nodes("Unbounded places", a.Unbounded)
}

func (r *htmlReport) supervisor(net *petri.Net) {
	r.element("h2", "Supervisor")
	t, _ := SupervisorTable(net) // the net is well formed, so this fails only for want of monitors
	if len(t.Rows) == 0 {
		r.element("p", "The net has no monitors.")
		return
	}
	var headings []string
	for _, column := range t.Columns {
		headings = append(headings, column.Title)
	}
	r.table(headings, t.Rows)
	var reasons [][]string
	for _, p := range net.Places {
		if p.Monitor != nil {
			reasons = append(reasons, []string{p.Label(), p.Monitor.Policy, p.Monitor.Reason})
		}
	}
	r.table([]string{"Monitor", "Policy", "Why it was added"}, reasons)
}
