package canvas

import (
	"math"
	"slices"

	"github.com/sluice-petri/sluice/app/document"
	"github.com/sluice-petri/sluice/app/view"
	"github.com/sluice-petri/sluice/engine/figure"
	"github.com/sluice-petri/sluice/engine/petri"
)

// guideReach is how near, in window pixels, a node must come to line up with another.
const guideReach = 6.0

// guides line a point up with the nodes that stay still, and otherwise with the grid.
type guides struct {
	// lines holds the nodes' coordinates along each axis, sorted.
	lines [2][]float64
	at    petri.Point
	met   [2]bool
}

func (c *Canvas) guidesFrom(still func(petri.ID) bool) *guides {
	g := &guides{}
	for id, drawn := range c.scene.nodes {
		if still(id) {
			g.lines[document.Across] = append(g.lines[document.Across], drawn.look.At.X)
			g.lines[document.Down] = append(g.lines[document.Down], drawn.look.At.Y)
		}
	}
	slices.Sort(g.lines[document.Across])
	slices.Sort(g.lines[document.Down])
	return g
}

func (c *Canvas) allGuides() *guides { return c.guidesFrom(func(petri.ID) bool { return true }) }

// snap returns where a point under the pointer settles. Alt leaves it as it is.
func (c *Canvas) snap(g *guides, p petri.Point, e *view.Event) petri.Point {
	g.at, g.met = p, [2]bool{}
	if e.Alt {
		return p
	}
	g.at = document.Snap(p)
	for _, axis := range []document.Axis{document.Across, document.Down} {
		lines, want, reach := g.lines[axis], *axis.Of(&p), guideReach/c.viewport.zoom
		after, _ := slices.BinarySearch(lines, want)
		for _, line := range lines[max(0, after-1):min(len(lines), after+1)] {
			if off := math.Abs(line - want); off <= reach {
				*axis.Of(&g.at), g.met[axis], reach = line, true, off
			}
		}
	}
	return g.at
}

func (c *Canvas) renderGuides(g *guides) *view.Node {
	// far is beyond the edge of any window.
	far := 4000 / c.viewport.zoom
	line := func(met bool, along petri.Point) *view.Node {
		from, to := g.at.Sub(along), g.at.Add(along)
		return view.If(met, view.El("line.guide").Attr("x1", figure.Number(from.X)).Attr("y1", figure.Number(from.Y)).
			Attr("x2", figure.Number(to.X)).Attr("y2", figure.Number(to.Y)))
	}
	return view.El("g", line(g.met[document.Across], petri.Point{Y: far}), line(g.met[document.Down], petri.Point{X: far}))
}

// renderGrid draws a dot at every other point of the grid.
func (c *Canvas) renderGrid() *view.Node {
	const far, leastZoom = 100_000, 0.4
	if !c.Grid || c.viewport.zoom < leastZoom {
		return nil
	}
	step := figure.Number(2 * document.GridStep)
	return view.El("g.grid",
		view.El("pattern", circle("grid-dot", petri.Point{X: 1, Y: 1}, 0.9)).Attr("id", "grid").Attr("patternUnits", "userSpaceOnUse").
			Attr("x", "-1").Attr("y", "-1").Attr("width", step).Attr("height", step),
		Rect("grid-paper", figure.BoxAround(petri.Point{}, far, far)).Attr("fill", "url(#grid)"),
	)
}
