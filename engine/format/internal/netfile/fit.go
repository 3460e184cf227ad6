package netfile

import (
	"math"
	"slices"

	"github.com/sluice-petri/sluice/engine/petri"
)

// MaxCoordinate keeps the sums and squares of coordinates finite and exact enough.
const MaxCoordinate = 1e9

// Fit scales another tool's drawing if its nodes would overlap or lie far apart.
func Fit(net *petri.Net) {
	const (
		samples                     = 200 // which keep the time linear
		touching, clear, usual, far = 36.0, 50.0, 100.0, 250.0
	)
	nodes := net.Nodes()
	var gaps []float64
	reach := 1.0
	for i, node := range nodes {
		reach = max(reach, math.Abs(node.At.X), math.Abs(node.At.Y))
		if i%(1+len(nodes)/samples) != 0 {
			continue
		}
		nearest := math.Inf(1)
		for _, other := range nodes {
			if d := other.At.Sub(node.At); d != (petri.Point{}) && d.X*d.X+d.Y*d.Y < nearest {
				nearest = d.X*d.X + d.Y*d.Y
			}
		}
		if nearest > 0 && !math.IsInf(nearest, 1) {
			gaps = append(gaps, math.Sqrt(nearest))
		}
	}
	if len(gaps) == 0 {
		return
	}
	slices.Sort(gaps)
	median := gaps[len(gaps)/2]
	tight := max(gaps[0], median/4) // one stray pair must not blow up the whole drawing
	if tight >= touching && median <= far {
		return
	}
	scale := clear / tight
	if median > far {
		scale = max(scale, usual/median)
	}
	for _, a := range net.Arcs {
		for _, bend := range a.Bends {
			reach = max(reach, math.Abs(bend.X), math.Abs(bend.Y))
		}
	}
	scale = min(scale, (MaxCoordinate-1)/reach)
	for _, node := range nodes {
		node.At = node.At.Scale(scale)
	}
	for _, a := range net.Arcs {
		for i, bend := range a.Bends {
			a.Bends[i] = bend.Scale(scale)
		}
	}
}
