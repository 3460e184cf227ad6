package editor

import (
	"math"
	"strconv"

	"github.com/sluice-petri/sluice/app/editor/canvas"
	"github.com/sluice-petri/sluice/app/editor/ui"
	"github.com/sluice-petri/sluice/app/view"
	"github.com/sluice-petri/sluice/engine/figure"
	"github.com/sluice-petri/sluice/engine/petri"
)

const (
	// stageID is the element that marks the uncovered part of the canvas.
	stageID  = "stage"
	zoomStep = 1.25
)

// show decides what the canvas draws.
func (e *Editor) show() canvas.Show {
	net := e.shown()
	show := canvas.Show{Net: net, Marking: net.Initial(), Roles: e.check.roles, HideMonitors: e.control.hidden}
	if e.tab == simulateTab && e.play.game != nil {
		show.Playing, show.Marking, show.Enabled = true, e.play.game.Marking(), map[petri.ID]bool{}
		for _, t := range e.play.game.Enabled() {
			show.Enabled[net.Transitions[t].ID] = true
		}
		show.Fatal, show.Firing = e.outlook().Fatal, e.play.firing
	}
	show.Spotlight = e.spotlight()
	if show.Spotlight != nil && show.Spotlight.Marking != nil {
		show.Marking, show.Enabled, show.Fatal = show.Spotlight.Marking, nil, nil
	}
	return show
}

// canvasOwner is the editor as its canvas sees it.
type canvasOwner struct{ *Editor }

func (o canvasOwner) Stage() figure.Box { return o.host.Box(stageID) }
func (o canvasOwner) Focus(id string)   { o.host.Focus(id) }
func (o canvasOwner) Refuse(err error)  { o.refuse(err) }

func (o canvasOwner) Clicked(id petri.ID) {
	o.picked = nil
	index := o.shown().Index()
	t, isTransition := index.Transitions[id]
	p, isPlace := index.Places[id]
	switch {
	case o.tab == simulateTab:
		if isTransition {
			o.fireByHand(t)
		}
	case isPlace && o.tab != editTab && o.shown().Places[p].Monitor != nil:
		o.pickMonitor(o.shown().Places[p])
	case id != "" && !o.previewing():
		o.setTab(editTab)
	}
}

func (e *Editor) fit() { e.canvas.Fit(e.shown()) }

// fitSoon fits the net once a render has given the stage its new size.
func (e *Editor) fitSoon() { e.later(0, e.fit) }

func (e *Editor) renderZoom() *view.Node {
	percent := strconv.Itoa(int(math.Round(e.canvas.Zoom()*100))) + "%"
	return view.El("div.island.zoom",
		ui.IconButton(ui.Minus, "Zoom out", func() { e.canvas.ZoomBy(1 / zoomStep) }),
		ui.Button(ui.NoIcon, percent, func() { e.canvas.ZoomBy(1 / e.canvas.Zoom()) }).Class("quiet", true).Attr("title", "Zoom to 100%"),
		ui.IconButton(ui.Plus, "Zoom in", func() { e.canvas.ZoomBy(zoomStep) }),
		ui.IconButton(ui.Fit, "Zoom to fit", e.fit),
		ui.IconButton(ui.Keys, "Keyboard shortcuts", e.openSheet).Class("keys", true),
	)
}

func (e *Editor) renderWelcome() *view.Node {
	if !e.empty() || e.task.running() || len(e.doc.Net().Notes) > 0 {
		return nil
	}
	return ui.Empty(ui.Token, "An empty canvas",
		"Click with the Place tool to begin. Then drag from the place with the Arc tool, and the next node appears where you let go.").Class("welcome", true)
}

// renderLegend explains the lights of a spotlight, or else the looks of the nodes.
func renderLegend(show canvas.Show) *view.Node {
	legend, entries := view.El("ul.legend").Attr("aria-label", "Legend"), 0
	add := func(class, meaning string) {
		if meaning != "" {
			legend.Add(view.El("li", view.El("i."+class), view.Text(meaning)))
			entries++
		}
	}
	if s := show.Spotlight; s != nil {
		add(string(canvas.MainLight), s.Main)
		add(string(canvas.SecondLight), s.Second)
		return legend
	}
	present := map[petri.Role]bool{}
	for _, p := range show.Net.Places {
		present[show.Roles[p.ID]] = true
		present[petri.MonitorRole] = present[petri.MonitorRole] || p.Monitor != nil
	}
	for _, role := range roleNames {
		if present[role.Value] {
			add(string(role.Value), role.Text)
		}
	}
	if len(uncontrollableOf(show.Net)) > 0 {
		add("uncontrollable", "Uncontrollable")
	}
	return view.If(entries > 0, legend)
}

var roleNames = []ui.Option[petri.Role]{
	{Value: petri.IdleRole, Text: "Idle place"},
	{Value: petri.OperationRole, Text: "Operation"},
	{Value: petri.ResourceRole, Text: "Resource"},
	{Value: petri.MonitorRole, Text: "Monitor"},
}
