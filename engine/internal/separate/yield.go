package separate

import (
	"cmp"
	"context"
	"maps"
	"math"
	"slices"

	"github.com/sluice-petri/sluice/engine/petri"
)

// gentleSteps is how many points are given up one by one for an obstacle, before a whole plane's worth is.
const gentleSteps = 100

// inTheWay returns the points of Keep that a refusal names, but for the origin, the nearest to the point i first.
func (s *Solver) inTheWay(a answer, i int) []int {
	distance := func(k int) (d int64) {
		for j, x := range s.Keep[k] {
			d += int64(max(x-s.Cut[i][j], s.Cut[i][j]-x))
		}
		return d
	}
	keep := slices.DeleteFunc(slices.Clone(a.keep), func(k int) bool {
		return !slices.ContainsFunc(s.Keep[k], func(x int32) bool { return x != 0 })
	})
	slices.SortStableFunc(keep, func(a, b int) int { return cmp.Compare(distance(a), distance(b)) })
	return keep
}

// Yield says what to give up so that the obstacles' points can be cut off: some points of Keep, and all
// that some planes cut off. It passes over a point that no plane can cut off. The solver is of no further use.
func (s *Solver) Yield(ctx context.Context, obstacles []Obstacle) (points []int, planes []Plane, err error) {
	s.spared = map[int]bool{}
	for _, obstacle := range obstacles {
		if slices.ContainsFunc(planes, func(pl Plane) bool { return pl.Cuts(s.Cut[obstacle.Cut]) }) {
			continue
		}
		cleared, err := s.spareFor(ctx, obstacle.Cut)
		if err != nil {
			return nil, nil, err
		}
		if cleared {
			continue
		}
		alone := *s.Problem
		alone.Keep = nil
		a, _, err := newOracle(&alone).ask(ctx, s.single(obstacle.Cut), nil)
		if err != nil {
			return nil, nil, err
		}
		if a.verdict == petri.Yes {
			planes = append(planes, s.gentlest(a.plane, s.Cut[obstacle.Cut]))
		}
	}
	return slices.Sorted(maps.Keys(s.spared)), planes, nil
}

// spareFor spares a few points of Keep, if that lets a plane cut off the point i.
func (s *Solver) spareFor(ctx context.Context, i int) (cleared bool, err error) {
	before := maps.Clone(s.spared)
	for range gentleSteps {
		a, _, err := s.ask(ctx, s.single(i), nil)
		if err != nil || a.verdict == petri.Yes {
			return err == nil, err
		}
		keep := s.inTheWay(a, i)
		if len(keep) == 0 {
			break
		}
		s.spared[keep[0]] = true
		s.forget()
	}
	s.spared = before
	return false, nil
}

// gentlest changes pl a weight at a time, for as long as it then cuts off the point and fewer of Keep.
func (s *Solver) gentlest(pl Plane, point Point) Plane {
	loss := func() (lost int) {
		if pl.Bound = dot(pl.Weights, point) - 1; pl.Bound < 0 || !s.allows(pl) {
			return math.MaxInt
		}
		s.work += int64(len(s.Keep) * s.Dimension)
		for _, kept := range s.Keep {
			if pl.Cuts(kept) {
				lost++
			}
		}
		return lost
	}
	for least, changed := loss(), true; changed; {
		changed = false
		for i := range 2 * s.Dimension {
			weight, step := &pl.Weights[i/2], int64(1-2*(i%2))
			*weight += step
			if lost := loss(); lost < least {
				least, changed = lost, true
			} else {
				*weight -= step
			}
		}
	}
	pl.Bound = dot(pl.Weights, point) - 1
	return pl
}

// allows reports whether pl meets the demands on signs and arcs.
func (p *Problem) allows(pl Plane) bool {
	return (p.Signed || slices.Min(pl.Weights) >= 0) && !slices.ContainsFunc(p.Moves, func(move Move) bool {
		change := dot(pl.Weights, move.By)
		return move.Free && change > 0 || p.MaxArc > 0 && max(change, -change) > p.MaxArc
	})
}
