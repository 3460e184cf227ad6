package pnml

import (
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/sluice-petri/sluice/engine/figure"
	"github.com/sluice-petri/sluice/engine/format/internal/netfile"
	"github.com/sluice-petri/sluice/engine/petri"
)

const (
	pageGap = 100.0
	// farthestLabel tells an offset from the absolute position that WoPeD writes in its place.
	farthestLabel = 100.0
)

func bendsOf(arc *element) ([]petri.Point, error) {
	var corners []*element
	for _, c := range arc.children {
		if c.name == "arcpath" {
			corners = append(corners, c)
		}
	}
	if len(corners) > 0 { // PIPE lists the two ends as well
		corners = corners[1:max(1, len(corners)-1)]
	} else if graphics := arc.child("graphics"); graphics != nil {
		corners = slices.DeleteFunc(graphics.children, func(c *element) bool { return c.name != "position" })
	}
	var bends []petri.Point
	for _, corner := range corners {
		bend, err := corner.point()
		if err != nil {
			return nil, err
		}
		bends = append(bends, bend)
	}
	return bends, nil
}

func reversed(bends []petri.Point) []petri.Point {
	bends = slices.Clone(bends)
	slices.Reverse(bends)
	return bends
}

func (r *pnmlReader) nodeOf(n *fileNode) *petri.Node {
	if n.isPlace {
		return &r.net.Places[n.index].Node
	}
	return &r.net.Transitions[n.index].Node
}

// finishDrawing makes one drawing of the file's pages.
func (r *pnmlReader) finishDrawing() {
	if !r.native {
		r.tidyLabels()
	}
	if !r.net.Drawn() {
		return
	}
	r.stackPages()
	if !r.native {
		netfile.Fit(&r.net)
	}
	var loose []*petri.Node
	for _, n := range r.order {
		if n.ref == "" && !n.positioned {
			loose = append(loose, r.nodeOf(n))
		}
	}
	if len(loose) == 0 {
		return
	}
	r.warn("some nodes had no position, and were put below the drawing")
	bounds, columns := figure.Bounds(&r.net), 2*int(math.Sqrt(float64(len(loose))))
	for i, node := range loose {
		node.At = petri.Point{X: bounds.Min.X + pageGap*float64(i%columns), Y: bounds.Max.Y + pageGap*float64(1+i/columns)}
	}
}

// tidyLabels trims the names from another tool, and drops the offsets that cannot mean a name's centre.
func (r *pnmlReader) tidyLabels() {
	r.net.Name = strings.TrimSpace(r.net.Name)
	for _, node := range r.net.Nodes() {
		node.Name = strings.TrimSpace(node.Name)
		if d := math.Hypot(node.LabelAt.X, node.LabelAt.Y); d < figure.PlaceRadius || d > farthestLabel {
			node.LabelAt = petri.Point{}
		}
	}
}

// stackPages puts each page below the one before, since each has its own coordinates.
func (r *pnmlReader) stackPages() {
	boxes := map[int]figure.Box{}
	placePage := make([]int, len(r.net.Places))
	for _, n := range r.order {
		if n.ref != "" || !n.positioned {
			continue
		}
		box := figure.BoxAround(r.nodeOf(n).At, 0, 0)
		if earlier, ok := boxes[n.page]; ok {
			box = box.Union(earlier)
		}
		boxes[n.page] = box
		if n.isPlace {
			placePage[n.index] = n.page
		}
	}
	if len(boxes) < 2 {
		return
	}
	pages := slices.Sorted(maps.Keys(boxes))
	shifts, corner := map[int]petri.Point{}, boxes[pages[0]].Min
	for _, page := range pages {
		shifts[page] = corner.Sub(boxes[page].Min)
		corner.Y += boxes[page].Size().Y + pageGap
	}
	for _, n := range r.order {
		if n.ref == "" {
			r.nodeOf(n).At = r.nodeOf(n).At.Add(shifts[n.page])
		}
	}
	for _, a := range r.net.Arcs {
		for i := range a.Bends {
			a.Bends[i] = a.Bends[i].Add(shifts[placePage[a.Place]])
		}
	}
}
