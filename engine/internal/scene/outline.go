package scene

import (
	"strconv"
	"strings"

	"github.com/sluice-petri/sluice/engine/petri"
)

// kappa places the controls of the cubic curve that is nearest to a quarter circle.
const kappa = 0.5523

// A Run is a stroke of the pen. Each step is the end of a line, or the two controls and the end of a cubic curve.
type Run struct {
	Start  petri.Point
	Steps  [][]petri.Point
	Closed bool
}

func (r *Run) end() petri.Point {
	if len(r.Steps) == 0 {
		return r.Start
	}
	last := r.Steps[len(r.Steps)-1]
	return last[len(last)-1]
}

func (r *Run) line(to petri.Point) { r.Steps = append(r.Steps, []petri.Point{to}) }

// bend curves past a corner, with its controls the given share of the way toward it.
func (r *Run) bend(corner, to petri.Point, share float64) {
	from := r.end()
	r.Steps = append(r.Steps, []petri.Point{from.Add(corner.Sub(from).Scale(share)), to.Add(corner.Sub(to).Scale(share)), to})
}

// halfCircle turns anticlockwise on the screen.
func (r *Run) halfCircle(to petri.Point) {
	from := r.end()
	half := to.Sub(from).Scale(0.5)
	out := petri.Point{X: -half.Y, Y: half.X}
	r.bend(from.Add(out), from.Add(half).Add(out), kappa)
	r.bend(to.Add(out), to, kappa)
}

// Outline returns the shape as lines and curves.
func (s Shape) Outline() []Run {
	if s.Path != "" {
		return readPath(s.Path)
	}
	low, high := s.Box.Min, s.Box.Max
	corners := []petri.Point{{X: high.X, Y: low.Y}, high, {X: low.X, Y: high.Y}, low}
	along := petri.Point{X: s.Radius}
	run := Run{Start: low.Add(along), Closed: true}
	for _, corner := range corners {
		run.line(corner.Sub(along))
		along = petri.Point{X: -along.Y, Y: along.X}
		run.bend(corner, corner.Add(along), kappa)
	}
	return []Run{run}
}

// readPath reads the SVG path data that package figure writes, in which each A is a half circle.
func readPath(path string) []Run {
	var runs []Run
	for path != "" {
		verb, end := path[0], len(path)
		if next := strings.IndexAny(path[1:], "MLQAZ"); next >= 0 {
			end = 1 + next
		}
		numbers := strings.Fields(path[1:end])
		path = path[end:]
		fromEnd := func(i int) petri.Point {
			x, _ := strconv.ParseFloat(numbers[len(numbers)-2*i-2], 64)
			y, _ := strconv.ParseFloat(numbers[len(numbers)-2*i-1], 64)
			return petri.Point{X: x, Y: y}
		}
		if verb == 'M' {
			runs = append(runs, Run{Start: fromEnd(0)})
		}
		switch run := &runs[len(runs)-1]; verb {
		case 'L':
			run.line(fromEnd(0))
		case 'Q':
			run.bend(fromEnd(1), fromEnd(0), 2.0/3)
		case 'A':
			run.halfCircle(fromEnd(0))
		case 'Z':
			run.Closed = true
		}
	}
	return runs
}
