package layout

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/graph/layout"

	"github.com/sluice-petri/sluice/engine/figure"
	"github.com/sluice-petri/sluice/engine/internal/clock"
	"github.com/sluice-petri/sluice/engine/petri"
)

const (
	// mostForced is the most nodes and mostForcedArcs the most arcs that are drawn by
	// forces. The pieces of a larger net are set out on a grid, in breadth-first order.
	mostForced     = 1000
	mostForcedArcs = 20_000
	arcLength      = 90.0
	gridStep       = 10.0
)

// arrangePieces draws each connected piece of the net, and sets the pieces out in rows.
func (d *drawing) arrangePieces(ctx context.Context, draw func(context.Context, *piece) error) error {
	pieces := d.pieces()
	slices.SortStableFunc(pieces, func(a, b *piece) int { return len(b.nodes) - len(a.nodes) })
	unit := arcLength + d.labelRoom/2
	boxes, area := make([]figure.Box, len(pieces)), 0.0
	for i, p := range pieces {
		if err := draw(ctx, p); err != nil {
			return err
		}
		boxes[i] = figure.BoxAround(d.nodes[p.nodes[0]].At, 0, 0)
		for _, v := range p.nodes {
			boxes[i] = boxes[i].Union(figure.BoxAround(d.nodes[v].At, unit+d.labelRoom, unit))
		}
		for _, bend := range d.bendsOf(p) {
			boxes[i] = boxes[i].Union(figure.BoxAround(*bend, unit/2, unit/2))
		}
		area += boxes[i].Size().X * boxes[i].Size().Y
	}
	var corner petri.Point
	width, bottom := math.Sqrt(2*area), 0.0
	for i, p := range pieces {
		if corner.X > 0 && corner.X+boxes[i].Size().X > width {
			corner = petri.Point{Y: bottom}
		}
		shift := snap(corner.Sub(boxes[i].Min), gridStep)
		for _, v := range p.nodes {
			d.nodes[v].At = d.nodes[v].At.Add(shift)
		}
		for _, bend := range d.bendsOf(p) {
			*bend = bend.Add(shift)
		}
		corner.X, bottom = corner.X+boxes[i].Size().X, max(bottom, corner.Y+boxes[i].Size().Y)
	}
	return nil
}

func (d *drawing) bendsOf(p *piece) (bends []*petri.Point) {
	for _, v := range p.nodes {
		for _, a := range d.arcsAt[v] {
			for i := 0; d.isPlace(v) && i < len(d.net.Arcs[a].Bends); i++ {
				bends = append(bends, &d.net.Arcs[a].Bends[i])
			}
		}
	}
	return bends
}

func (d *drawing) drawByForces(ctx context.Context, p *piece) error {
	if len(d.nodes) > mostForced || len(d.net.Arcs) > mostForcedArcs {
		d.setOnGrid(p.nodes)
		return nil
	}
	points, err := p.relax(ctx)
	if err != nil {
		return err
	}
	taken := floor{}
	for j, at := range landscape(points) {
		d.settleNear(p.nodes[j], snap(at.Scale(arcLength+d.labelRoom/2), gridStep), gridStep, taken)
	}
	return nil
}

// setOnGrid fills rows to and fro, so that a chain stays unbroken.
func (d *drawing) setOnGrid(nodes []int) {
	columns := int(math.Ceil(math.Sqrt(1.5 * float64(len(nodes)))))
	for i, v := range nodes {
		row, column := i/columns, i%columns
		if row%2 == 1 {
			column = columns - 1 - column
		}
		d.nodes[v].At = petri.Point{X: float64(column) * (arcLength + d.labelRoom), Y: float64(row) * arcLength}
	}
}

// relax returns positions for which an arc is about one unit long. Eades's springs
// give the outline. They leave long cycles twisted, which the second step undoes.
func (p *piece) relax(ctx context.Context) ([]petri.Point, error) {
	const updates, seed = 60, 1
	springs := layout.EadesR2{Updates: updates, Rate: 0.2, Theta: 0.8, Src: rand.NewPCG(seed, seed)}
	optimizer := layout.NewOptimizerR2(p, springs.Update)
	for step := range updates {
		if err := clock.Err(ctx); err != nil {
			return nil, err
		}
		// The nodes start in a heap, which full repulsion would blow apart.
		springs.Repulsion = math.Pow(float64(step+1)/updates, 3) / float64(len(p.nodes))
		optimizer.Update()
	}
	points := make([]petri.Point, len(p.nodes))
	for i := range points {
		if at := optimizer.Coord2(int64(i)); math.Hypot(at.X, at.Y) < float64(len(points)) {
			points[i] = petri.Point(at)
		}
	}
	return points, p.reduceStress(ctx, points, rand.New(springs.Src))
}

// reduceStress pulls each pair of nodes toward their distance in the graph, by the
// stochastic gradient descent of Zheng, Pawar and Goodman.
func (p *piece) reduceStress(ctx context.Context, points []petri.Point, rng *rand.Rand) error {
	const rounds, lastRate = 30, 0.05
	type pair struct{ i, j, hops int32 }
	var pairs []pair
	farthest := 1.0
	for i := range points {
		for j, hops := range p.hopsFrom(i)[:i] {
			pairs, farthest = append(pairs, pair{int32(i), int32(j), hops}), max(farthest, float64(hops))
		}
	}
	rng.Shuffle(len(pairs), func(a, b int) { pairs[a], pairs[b] = pairs[b], pairs[a] })
	for round := range rounds {
		if err := clock.Err(ctx); err != nil {
			return err
		}
		rate := farthest * farthest * math.Pow(lastRate/farthest/farthest, float64(round)/(rounds-1))
		for _, pair := range pairs {
			apart, hops := points[pair.i].Sub(points[pair.j]), float64(pair.hops)
			if dot(apart, apart) < 1e-12 {
				apart = petri.Point{X: rng.Float64() + 0.1, Y: rng.Float64()}
			}
			move := apart.Scale(min(1, rate/hops/hops) * (1 - hops/length(apart)) / 2)
			points[pair.i], points[pair.j] = points[pair.i].Sub(move), points[pair.j].Add(move)
		}
	}
	return nil
}

// landscape turns the points so that their long axis lies flat with the first on
// the left, and enlarges a crowd until each has room.
func landscape(points []petri.Point) []petri.Point {
	const spreadPerNode = 0.2 // the mean square radius of a disc with 1.25 square units a node
	n := float64(len(points))
	var centre petri.Point
	for _, p := range points {
		centre = centre.Add(p.Scale(1 / n))
	}
	var xx, xy, yy float64
	for _, p := range points {
		p = p.Sub(centre)
		xx, xy, yy = xx+p.X*p.X, xy+p.X*p.Y, yy+p.Y*p.Y
	}
	sin, cos := math.Sincos(math.Atan2(2*xy, xx-yy) / 2)
	axis := petri.Point{X: cos, Y: sin}
	if xx+yy > 0 {
		axis = axis.Scale(max(1, math.Sqrt(spreadPerNode*n*n/(xx+yy))))
	}
	if dot(axis, points[0].Sub(centre)) > 0 {
		axis = axis.Scale(-1)
	}
	for i, p := range points {
		points[i] = petri.Point{X: dot(axis, p.Sub(centre)), Y: cross(axis, p.Sub(centre))}
	}
	return points
}
