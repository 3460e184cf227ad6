package engine

import (
	"fmt"
	"slices"

	"github.com/sluice-petri/sluice/engine/figure"
	"github.com/sluice-petri/sluice/engine/internal/role"
	"github.com/sluice-petri/sluice/engine/internal/wording"
	"github.com/sluice-petri/sluice/engine/petri"
	"github.com/sluice-petri/sluice/engine/reach"
)

func (a *Atlas) graphPicture(centre petri.Marking, most int) *figure.Graph {
	c := a.own
	if a.plant != nil {
		c, centre = a.plant, a.withoutMonitors(centre)
	}
	g := &figure.Graph{Whole: c.graph != nil && c.graph.Len() <= most, FromCentre: c.graph == nil}
	if g.Whole {
		centre = c.rules.Net.Initial()
	}
	label, position := markingLabeller(c.rules.Net), map[string]int{fmt.Sprint(centre): 0}
	g.Nodes = []figure.GraphNode{{Marking: centre, Path: []petri.ID{}}}
	for from := 0; from < len(g.Nodes); from++ {
		node := g.Nodes[from]
		for _, t := range c.rules.AllEnabled(node.Marking) {
			next, err := c.rules.Fire(node.Marking, t)
			to, drawn := position[fmt.Sprint(next)]
			if err != nil || !drawn && len(g.Nodes) >= most {
				g.Nodes[from].More = true
				continue
			}
			transition := c.rules.Net.Transitions[t]
			if !drawn {
				to, position[fmt.Sprint(next)] = len(g.Nodes), len(g.Nodes)
				g.Nodes = append(g.Nodes, figure.GraphNode{Marking: next, Layer: node.Layer + 1, Path: append(slices.Clip(node.Path), transition.ID)})
			}
			g.Edges = append(g.Edges, figure.GraphEdge{From: from, To: to, Label: transition.Label()})
		}
	}
	for i := range g.Nodes {
		node := &g.Nodes[i]
		node.Label, node.Fate = label(node.Marking), c.fate(node.Marking)
		a.locate(node, c)
	}
	g.Summary = a.graphSummary(g, c)
	return g
}

// locate puts a node of c in terms of the net itself, with a shortest path to it.
func (a *Atlas) locate(node *figure.GraphNode, c *chart) {
	s, listed := c.find(node.Marking)
	if c == a.plant {
		var kept bool
		s, kept = a.kept[s]
		node.Marking, node.CutOff, listed = a.withMonitors(node.Marking), !kept || !listed, kept && listed
	}
	switch {
	case listed:
		node.Marking, node.Path = a.own.graph.Marking(s, node.Marking), a.own.rules.Net.TransitionIDs(a.own.graph.Path(s))
	case c.graph != nil:
		node.Path = nil
	}
}

func (a *Atlas) graphSummary(g *figure.Graph, c *chart) string {
	shown := wording.Counted(len(g.Nodes), "marking")
	if c.graph == nil {
		return shown + ", outward from one. There are too many to list, so their fates are unknown."
	}
	summary := "All " + shown + "."
	if !g.Whole {
		summary = fmt.Sprintf("%d of %s, outward from one.", len(g.Nodes), wording.Counted(c.graph.Len(), "marking"))
	}
	if a.plant != nil {
		summary += fmt.Sprintf(" The monitors cut off %s.", countIf(int64(c.graph.Len()-len(a.kept)), true).Grouped())
	}
	return summary
}

func (a *Atlas) treePicture(centre petri.Marking, most int) *figure.Graph {
	net, nodes := a.own.rules.Net, a.tree.Nodes
	children := make([][]int, len(nodes))
	for i, node := range nodes[1:] {
		children[node.Parent] = append(children[node.Parent], i+1)
	}
	g, root := &figure.Graph{Whole: len(nodes) <= most && a.tree.Stopped == nil}, 0
	if len(nodes) > most {
		root = max(0, slices.IndexFunc(nodes, func(n reach.TreeNode) bool { return slices.Equal(n.Marking, centre) }))
	}
	label, shown := markingLabeller(net), []int{root}
	g.Nodes = []figure.GraphNode{{}}
	for from := 0; from < len(shown); from++ {
		node := nodes[shown[from]]
		drawn := figure.GraphNode{Label: label(node.Marking), Marking: node.Marking, Fate: figure.Unknown, Layer: g.Nodes[from].Layer, Path: a.treePath(shown[from])}
		switch {
		case node.Terminal:
			drawn.Fate = figure.Dead
		case node.Repeats >= 0:
			drawn.Fate = figure.Repeated
		default:
			drawn.More = len(children[shown[from]]) == 0
		}
		for _, child := range children[shown[from]] {
			if len(shown) >= most {
				drawn.More = true
				break
			}
			g.Edges = append(g.Edges, figure.GraphEdge{From: from, To: len(shown), Label: net.Transitions[nodes[child].By].Label()})
			shown, g.Nodes = append(shown, child), append(g.Nodes, figure.GraphNode{Layer: drawn.Layer + 1})
		}
		g.Nodes[from] = drawn
	}
	g.Summary = fmt.Sprintf("The net is unbounded, so this is its reachability tree, with ω for a count that can grow: %s", wording.Counted(len(shown), "node"))
	if !g.Whole {
		g.Summary += " of it"
	}
	g.Summary += "."
	return g
}

// treePath returns the firings that lead to a node of the tree, or nil if it has an ω.
func (a *Atlas) treePath(i int) []petri.ID {
	if slices.Contains(a.tree.Nodes[i].Marking, reach.Omega) {
		return nil
	}
	var path []petri.TransitionIndex
	for node := a.tree.Nodes[i]; node.Parent >= 0; node = a.tree.Nodes[node.Parent] {
		path = append(path, node.By)
	}
	slices.Reverse(path)
	return a.own.rules.Net.TransitionIDs(path)
}

// markingLabeller returns a function that writes a marking. In a cell the operations say it all.
func markingLabeller(net *petri.Net) func(petri.Marking) string {
	roles := role.Of(net)
	cell := slices.Contains(roles, petri.OperationRole)
	return func(m petri.Marking) string {
		label := ""
		for p, tokens := range m {
			if tokens == 0 || cell && roles[p] != petri.OperationRole {
				continue
			}
			if label != "" {
				label += " + "
			}
			if tokens == reach.Omega {
				label += "ω "
			} else if tokens > 1 {
				label += fmt.Sprint(tokens, " ")
			}
			label += net.Places[p].Label()
		}
		if label == "" {
			return "empty"
		}
		return label
	}
}
