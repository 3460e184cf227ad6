package snapshot

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/sluice-petri/sluice/app/editor/ui"
	"github.com/sluice-petri/sluice/app/view"
	"github.com/sluice-petri/sluice/app/work"
	"github.com/sluice-petri/sluice/engine/snapshot"
)

const (
	currentNodeID = "snapshot-marking"

	layerGap, rowGap, margin, nodeRadius = 88, 54, 24, 16
	centredRows                          = 4
	// Edges are labelled up to this many a layer. Beyond that, only the game's are.
	mostLabels = 6
)

// A spot is where a node is drawn, and how it is first reached.
type spot struct {
	x, y, parent int
	step         snapshot.Step
}

// arrange puts the layers from left to right. In each, the safe markings are above the
// fatal ones, and otherwise near the markings that lead to them.
func arrange(graph []snapshot.Node) (spots []spot, width, height int) {
	spots = make([]spot, len(graph))
	layers, sources := make([][]int, graph[len(graph)-1].Layer+1), make([][]int, len(graph))
	widest := 0
	for i, node := range graph {
		layers[node.Layer] = append(layers[node.Layer], i)
		widest = max(widest, len(layers[node.Layer]))
		for _, edge := range node.Edges {
			if sources[edge.To] = append(sources[edge.To], i); len(sources[edge.To]) == 1 {
				spots[edge.To].parent, spots[edge.To].step = i, edge.Step
			}
		}
	}
	pull := func(node int) (y int) {
		for _, source := range sources[node] {
			y += spots[source].y / len(sources[node])
		}
		if !graph[node].Safe {
			y += widest * rowGap
		}
		return y
	}
	for depth, layer := range layers {
		slices.SortStableFunc(layer, func(a, b int) int { return cmp.Compare(pull(a), pull(b)) })
		// Layers are centred on the first rows, so that a tall graph starts in view.
		top := margin + max(min(widest, centredRows)-len(layer), 0)*rowGap/2
		for row, node := range layer {
			spots[node].x, spots[node].y = margin+depth*layerGap, top+row*rowGap
		}
	}
	return spots, 2*margin + (len(layers)-1)*layerGap, 2*margin + (widest-1)*rowGap
}

// trail returns the nodes that the game has been at, a layer each.
func (g game) trail(graph []snapshot.Node) []int {
	trail := []int{0}
	for i, step := range g.steps[:g.played] {
		edges := graph[trail[i]].Edges
		trail = append(trail, edges[slices.IndexFunc(edges, func(e snapshot.Edge) bool { return e.Step == step })].To)
	}
	return trail
}

func (v *View) renderGraph() *view.Node {
	const title = "Marking graph"
	r := v.report
	switch {
	case v.failure != nil:
		return block(title, nil, ui.Hint(ui.Sentence(v.failure.Error())))
	case r == nil:
		return block(title, nil, ui.Hint("Listing the markings…"))
	case r.Markings == nil:
		return block(title, nil, ui.Hint("Left out, since "+r.Stopped+". The verdict, the safe order and the game do not need it."))
	}
	counts := fmt.Sprintf("%s, %s terminal", ui.Counted(int(*r.Markings), "marking"), ui.Grouped(*r.Terminal))
	if r.Graph == nil {
		return block(title, nil, ui.Hint(fmt.Sprintf("%s. A graph of more than %d is not drawn.", counts, work.MostDrawnMarkings)))
	}
	legend := view.El("ul.snapshot-legend",
		view.TextEl("li", counts).Attr("id", "snapshot-counts"),
		view.El("li.safe", view.El("i"), view.Text("Safe")),
		view.El("li.fatal", view.El("i"), view.Text("Fatal")),
		view.El("li.terminal", view.El("i"), view.Text("Terminal")),
		view.El("li.current", view.El("i"), view.Text("The game")),
	)
	return block(title, legend, view.El("div.marking-frame", v.renderMarkings(r.Graph)))
}

func (v *View) renderMarkings(graph []snapshot.Node) *view.Node {
	spots, width, height := arrange(graph)
	trail := v.game.trail(graph)
	current := trail[len(trail)-1]
	crowd := map[int]int{}
	for _, node := range graph {
		crowd[node.Layer] += len(node.Edges)
	}
	edges, labels, nodes := view.El("g"), view.El("g"), view.El("g")
	for i, node := range graph {
		from := spots[i]
		for _, edge := range node.Edges {
			to, next := spots[edge.To], node.Layer+1
			taken := next < len(trail) && trail[node.Layer] == i && trail[next] == edge.To
			edges.Add(view.El("path.marking-edge", view.TextEl("title", v.start.Describe(edge.Step))).
				Attr("d", fmt.Sprintf("M%d %dL%d %d", from.x, from.y, to.x, to.y)).
				Class(fate(graph[edge.To].Safe), true).Class("taken", taken))
			if taken || i == current || crowd[node.Layer] <= mostLabels {
				// Off the middle, so that the labels of crossing edges stay apart.
				y := to.y - min(max((to.y-from.y)*38/100, -nodeRadius), nodeRadius)
				labels.Add(caption("text.marking-label", (from.x+to.x)/2, y-8, v.edgeLabel(edge.Step)))
			}
		}
		name := "M" + strconv.Itoa(i)
		round, about := nodeRadius, name+", "+fate(node.Safe)
		if len(node.Edges) == 0 {
			round, about = 4, about+", terminal"
		}
		drawn := view.El("g.marking", view.TextEl("title", about), box(from.x, from.y, 2*nodeRadius, 2*nodeRadius, round), caption("text", from.x, from.y, name)).
			Class(fate(node.Safe), true).Class("current", i == current)
		if i == current {
			drawn.Attr("id", currentNodeID).Attr("aria-current", "true")
		}
		nodes.Add(pressable(drawn, about, func() { v.goTo(i, node.Layer, trail, spots) }))
	}
	return shape("svg.marking-graph", []string{"width", "height"}, width, height).
		Attr("role", "group").Attr("aria-label", "The marking graph").Add(edges, labels, nodes)
}

func (v *View) edgeLabel(step snapshot.Step) string {
	process := v.start.Processes[step.Process]
	if step.Resource == snapshot.Finish {
		return short(process, 5) + " ends"
	}
	return short(v.start.Resources[step.Resource], 4) + "→" + short(process, 4)
}

// goTo takes the game to a node: back along its own trail if it can, or else by the first path there.
func (v *View) goTo(node, layer int, trail []int, spots []spot) {
	if layer < len(trail) && trail[layer] == node {
		v.play(v.game.steps, layer)
		return
	}
	steps := make([]snapshot.Step, layer)
	for i := layer - 1; i >= 0; i-- {
		steps[i], node = spots[node].step, spots[node].parent
	}
	v.play(steps, layer)
}
