package editor

import (
	"slices"

	"github.com/sluice-petri/sluice/app/editor/canvas"
	"github.com/sluice-petri/sluice/app/editor/ui"
	"github.com/sluice-petri/sluice/app/view"
	"github.com/sluice-petri/sluice/app/work"
	"github.com/sluice-petri/sluice/engine/figure"
	"github.com/sluice-petri/sluice/engine/petri"
)

const (
	// currentMarkingID is the element of the graph's node that the net shows.
	currentMarkingID = "current-marking"
	// asideKey is the spotlight on a marking that the game cannot go to.
	asideKey = "aside"
)

var fateNames = []ui.Option[figure.Fate]{
	{Value: figure.Legal, Text: "Safe"},
	{Value: figure.FirstBad, Text: "First bad"},
	{Value: figure.Doomed, Text: "Doomed"},
	{Value: figure.Dead, Text: "Dead"},
	{Value: figure.Repeated, Text: "Repeated"},
}

func (e *Editor) graphOpen() bool { return e.guide.showGraph && e.tab == simulateTab && !e.empty() }

func (e *Editor) setGraphOpen(open bool) {
	e.setTab(simulateTab)
	e.guide.showGraph = open
	e.fitSoon()
}

func (e *Editor) renderGraphButton() *view.Node {
	return view.If(!e.graphOpen(), ui.Actions(ui.Button(ui.Graph, "Reachability graph", func() { e.setGraphOpen(true) })))
}

func (e *Editor) renderGraph() *view.Node {
	if !e.graphOpen() {
		return nil
	}
	var graph *figure.Graph
	summary := "Listing markings…"
	if g := &e.guide; g.failure != "" {
		summary = g.failure
	} else if g.guidance != nil && g.guidance.Graph != nil {
		graph, summary = g.guidance.Graph, g.guidance.Graph.Summary
	}
	export := func(text, extension string) *view.Node {
		return ui.Button(ui.Download, text, func() { e.exportGraph(graph, extension) }).
			Class("quiet", true).Flag("disabled", graph == nil).Attr("aria-label", "Graph as "+text)
	}
	drawer := view.El("section.drawer", view.El("header",
		view.TextEl("h2", "Reachability graph"), ui.Hint(summary), export("SVG", ".svg"), export("DOT", ".dot"),
		ui.IconButton(ui.Close, "Close the graph", func() { e.setGraphOpen(false) }),
	)).Attr("aria-label", "Reachability graph")
	if graph == nil {
		return drawer
	}
	return drawer.Add(view.El("div.graph-scroll", e.renderPicture(graph)), renderFates(graph))
}

func (e *Editor) exportGraph(graph *figure.Graph, extension string) {
	request := work.Request{Job: work.ExportGraph, Graph: graph, File: work.File{Name: e.fileName("-markings" + extension)}}
	e.startTask("Exporting", request, func(reply work.Reply) { e.host.Download(*reply.File) })
}

func (e *Editor) renderPicture(g *figure.Graph) *view.Node {
	current := e.currentNode(g)
	edges, labels, nodes := view.El("g"), view.El("g"), view.El("g")
	for _, edge := range g.Edges {
		shape, labelAt := g.Shape(edge)
		lit := edge.From == current
		edges.Add(canvas.DrawArc(shape).Class("faint", !g.Forward(edge) || g.Nodes[edge.To].CutOff).Class("selected", lit))
		labels.Add(view.If(lit || g.Forward(edge), canvas.Text("weight", edge.Label, labelAt)))
	}
	for i, node := range g.Nodes {
		about := node.Label + ": " + string(node.Fate)
		if node.CutOff {
			about += ", cut off"
		}
		visit := func() { e.visit(g, node) }
		drawn := view.El("g.marking",
			view.TextEl("title", about), canvas.Rect("box", g.Box(node)), canvas.Text("label", node.ShortLabel(), node.At),
			view.If(node.More, canvas.Text("rest", "…", petri.Point{X: g.Box(node).Max.X + figure.GraphTextSize, Y: node.At.Y})),
		).Class(string(node.Fate), true).Class("cut-off", node.CutOff).Attr("role", "button").Attr("tabindex", "0").
			OnClick(visit).On("keydown", func(event *view.Event) {
			if event.Key == "Enter" || event.Key == " " {
				event.PreventDefault()
				visit()
			}
		})
		if i == current {
			drawn.Attr("id", currentMarkingID).Attr("aria-current", "true")
		}
		nodes.Add(drawn)
	}
	return view.El("svg.graph", edges, labels, nodes).Attr("width", figure.Number(g.Size.X)).Attr("height", figure.Number(g.Size.Y))
}

// currentNode returns the node of the marking that the net shows, or else the first with ω that stands for it, or -1.
func (e *Editor) currentNode(g *figure.Graph) int {
	shown := e.play.game.Marking()
	if e.isPicked(asideKey) {
		shown = e.picked.Marking
	}
	if i := slices.IndexFunc(g.Nodes, func(n figure.GraphNode) bool { return slices.Equal(n.Marking, shown) }); i >= 0 {
		return i
	}
	return slices.IndexFunc(g.Nodes, func(n figure.GraphNode) bool {
		return slices.EqualFunc(n.Marking, shown, func(count, tokens int64) bool { return count == tokens || count < 0 })
	})
}

// visit shows a node's marking on the net, by playing the game to it where that is possible.
func (e *Editor) visit(g *figure.Graph, node figure.GraphNode) {
	game := e.play.game
	switch {
	case node.Path == nil:
		e.pause()
		e.picked, e.guide.aside = canvas.NewSpotlight(asideKey, ""), node.Marking
		e.picked.Marking = node.Marking
	case !g.FromCentre:
		e.loadSequence(node.Path)
	case slices.Equal(g.Nodes[0].Marking, game.Marking()):
		e.loadSequence(append(e.doc.Net().TransitionIDs(game.Steps()[:game.Position()]), node.Path...))
	}
}

func renderFates(g *figure.Graph) *view.Node {
	legend := view.El("ul.legend.fates").Attr("aria-label", "Legend of the graph")
	for _, fate := range fateNames {
		if slices.ContainsFunc(g.Nodes, func(n figure.GraphNode) bool { return n.Fate == fate.Value }) {
			legend.Add(view.El("li", view.El("i."+string(fate.Value)), view.Text(fate.Text)))
		}
	}
	cutOff := slices.ContainsFunc(g.Nodes, func(n figure.GraphNode) bool { return n.CutOff })
	return legend.Add(view.If(cutOff, view.El("li", view.El("i.cut-off"), view.Text("Cut off by a monitor"))))
}
