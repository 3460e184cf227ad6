package layout

import (
	"iter"
	"math"

	"github.com/sluice-petri/sluice/engine/figure"
	"github.com/sluice-petri/sluice/engine/petri"
)

func dot(u, v petri.Point) float64   { return u.X*v.X + u.Y*v.Y }
func cross(u, v petri.Point) float64 { return u.X*v.Y - u.Y*v.X }
func length(u petri.Point) float64   { return math.Sqrt(dot(u, u)) }

func snap(p petri.Point, step float64) petri.Point {
	return petri.Point{X: math.Round(p.X/step) * step, Y: math.Round(p.Y/step) * step}
}

func grow(b figure.Box, by float64) figure.Box {
	return figure.Box{Min: b.Min.Sub(petri.Point{X: by, Y: by}), Max: b.Max.Add(petri.Point{X: by, Y: by})}
}

func holds(b figure.Box, p petri.Point) bool {
	return b.Min.X <= p.X && p.X <= b.Max.X && b.Min.Y <= p.Y && p.Y <= b.Max.Y
}

func (s *stretch) box() figure.Box {
	return figure.Box{Min: s.a, Max: s.a}.Union(figure.Box{Min: s.b, Max: s.b})
}

func (s *stretch) distanceTo(p petri.Point) float64 {
	along, toward := s.b.Sub(s.a), p.Sub(s.a)
	switch t := dot(along, toward); {
	case t <= 0:
		return length(toward)
	case t >= dot(along, along):
		return length(p.Sub(s.b))
	}
	return math.Abs(cross(along, toward)) / length(along)
}

func (s *stretch) crosses(o *stretch) bool {
	u, v := s.b.Sub(s.a), o.b.Sub(o.a)
	return cross(u, o.a.Sub(s.a))*cross(u, o.b.Sub(s.a)) < 0 && cross(v, s.a.Sub(o.a))*cross(v, s.b.Sub(o.a)) < 0
}

func (s *stretch) enters(b figure.Box) bool {
	along, half := s.b.Sub(s.a), b.Size().Scale(0.5)
	return b.Overlaps(s.box()) &&
		math.Abs(cross(along, b.Centre().Sub(s.a))) < half.X*math.Abs(along.Y)+half.Y*math.Abs(along.X)
}

// spiral yields the points of a lattice around centre, ring by ring and without
// end, each with the number of its ring.
func spiral(centre petri.Point, step float64) iter.Seq2[int, petri.Point] {
	return func(yield func(int, petri.Point) bool) {
		if !yield(0, centre) {
			return
		}
		for ring := 1; ; ring++ {
			for i := range 2 * ring {
				side := (i + 1) / 2 * (i%2*2 - 1) // 0, 1, -1, 2, …: the nearest first
				offset := petri.Point{X: float64(ring), Y: float64(side)}.Scale(step)
				for range 4 {
					if !yield(ring, centre.Add(offset)) {
						return
					}
					offset = petri.Point{X: -offset.Y, Y: offset.X}
				}
			}
		}
	}
}

// A floor records the boxes that are taken, by the tiles that they touch.
type floor map[[2]int][]figure.Box

func tilesOf(b figure.Box) iter.Seq[[2]int] {
	const side = 96
	return func(yield func([2]int) bool) {
		for x := int(b.Min.X / side); x <= int(b.Max.X/side); x++ {
			for y := int(b.Min.Y / side); y <= int(b.Max.Y/side); y++ {
				if !yield([2]int{x, y}) {
					return
				}
			}
		}
	}
}

func (f floor) take(b figure.Box) {
	for tile := range tilesOf(b) {
		f[tile] = append(f[tile], b)
	}
}

func (f floor) free(b figure.Box) bool {
	for tile := range tilesOf(b) {
		for _, taken := range f[tile] {
			if taken.Overlaps(b) {
				return false
			}
		}
	}
	return true
}

// spread moves the values, as little as it can, until each is at least gap past
// the one before. This is isotonic regression, by pooling adjacent violators.
func spread(values []float64, gap float64) {
	type pool struct{ sum, count float64 }
	var pools []pool
	for i, value := range values {
		p := pool{value - gap*float64(i), 1}
		for n := len(pools); n > 0 && pools[n-1].sum/pools[n-1].count > p.sum/p.count; n-- {
			p, pools = pool{p.sum + pools[n-1].sum, p.count + pools[n-1].count}, pools[:n-1]
		}
		pools = append(pools, p)
	}
	i := 0
	for _, p := range pools {
		for range int(p.count) {
			values[i] = p.sum/p.count + gap*float64(i)
			i++
		}
	}
}
