package figure

import (
	"math"

	"github.com/sluice-petri/sluice/engine/petri"
)

// Sizes in a drawn reachability graph.
const (
	GraphNodeHeight = 24.0
	GraphTextSize   = 11.0
	layerGap        = 64.0
	rowGap          = 12.0
	graphMargin     = 24.0
)

// A Fate says what can become of a marking.
type Fate string

// The fates.
const (
	Legal    Fate = "legal"     // the initial marking can be reached from it
	FirstBad Fate = "first-bad" // not legal, but one firing from a legal marking
	Doomed   Fate = "doomed"    // not legal, and further on
	Dead     Fate = "dead"      // enables nothing
	Repeated Fate = "repeated"  // a leaf of a tree, whose marking stands elsewhere too
	Unknown  Fate = "unknown"
)

// A Graph is a reachability graph or tree, or a part of one, in layers from left to right.
type Graph struct {
	// Summary says in a sentence what is shown.
	Summary string      `json:"summary"`
	Nodes   []GraphNode `json:"nodes"`
	Edges   []GraphEdge `json:"edges"`
	// Whole is true when no marking is left out.
	Whole bool `json:"whole"`
	// FromCentre is true when paths start at the first node, and not at the initial marking.
	FromCentre bool `json:"from_centre,omitempty"`
	// Size is that of the picture, and NodeWidth that of each node in it.
	Size      petri.Point `json:"size"`
	NodeWidth float64     `json:"node_width"`
}

// A GraphNode is a marking.
type GraphNode struct {
	Label   string        `json:"label"`
	Marking petri.Marking `json:"marking"`
	Fate    Fate          `json:"fate"`
	// CutOff is true when the net's monitors keep it from this marking.
	CutOff bool `json:"cut_off,omitempty"`
	// More is true when some of its firings are left out.
	More bool `json:"more,omitempty"`
	// Path leads here. It is nil when the marking is cut off or has an ω.
	Path  []petri.ID  `json:"path"`
	Layer int         `json:"layer"`
	At    petri.Point `json:"at"`
}

// A GraphEdge is a firing, between two positions in Graph.Nodes.
type GraphEdge struct {
	From  int    `json:"from"`
	To    int    `json:"to"`
	Label string `json:"label"`
}

// ShortLabel returns as much of the label as a node holds.
func (n GraphNode) ShortLabel() string {
	const most = 30
	if runes := []rune(n.Label); len(runes) > most {
		return string(runes[:most-1]) + "…"
	}
	return n.Label
}

// Arrange places the nodes, which must be in breadth-first order. That order keeps children near their parents.
func (g *Graph) Arrange() {
	var heights []int
	tallest := 0
	g.NodeWidth = 2 * GraphNodeHeight
	for _, n := range g.Nodes {
		if n.Layer == len(heights) {
			heights = append(heights, 0)
		}
		heights[n.Layer]++
		tallest = max(tallest, heights[n.Layer])
		text := LabelBox(petri.Node{Name: n.ShortLabel()}).Size().X * GraphTextSize / LabelSize
		g.NodeWidth = max(g.NodeWidth, math.Ceil(0.85*text)+GraphTextSize*2)
	}
	step := petri.Point{X: g.NodeWidth + layerGap, Y: GraphNodeHeight + rowGap}
	g.Size = petri.Point{X: float64(len(heights))*step.X - layerGap + 3*graphMargin, Y: float64(tallest)*step.Y - rowGap + 2*graphMargin}
	placed := make([]int, len(heights))
	for i, n := range g.Nodes {
		row := float64(placed[n.Layer]) - float64(heights[n.Layer]-1)/2
		g.Nodes[i].At = petri.Point{X: graphMargin + g.NodeWidth/2 + float64(n.Layer)*step.X, Y: g.Size.Y/2 + row*step.Y}
		placed[n.Layer]++
	}
}

// Box returns the outline of a node.
func (g *Graph) Box(n GraphNode) Box { return BoxAround(n.At, g.NodeWidth, GraphNodeHeight) }

// Forward reports whether an edge leads to the next layer.
func (g *Graph) Forward(e GraphEdge) bool { return g.Nodes[e.To].Layer > g.Nodes[e.From].Layer }

// Shape returns the line of an edge, and the centre of its label. One that leads back runs between the rows.
func (g *Graph) Shape(e GraphEdge) (shape Arc, labelAt petri.Point) {
	side := petri.Point{X: g.NodeWidth / 2}
	from, to := g.Nodes[e.From].At, g.Nodes[e.To].At
	if g.Forward(e) {
		from, to = from.Add(side), to.Sub(side)
		return Arc{Kind: petri.Output, Points: []petri.Point{from, to}}, from.Add(to.Sub(from).Scale(0.42))
	}
	out, up := petri.Point{X: layerGap / 3}, petri.Point{Y: -(GraphNodeHeight + rowGap) / 2}
	end := to.Add(side).Add(petri.Point{Y: -GraphNodeHeight / 4})
	points := []petri.Point{from.Add(side).Add(petri.Point{Y: GraphNodeHeight / 4}), from.Add(side).Add(out), end.Add(out), end}
	if from.X > to.X {
		start := from.Sub(side)
		points = []petri.Point{start, start.Sub(out).Add(up), to.Add(side).Add(out).Add(up), end}
	}
	return Arc{Kind: petri.Output, Points: points}, points[1]
}
