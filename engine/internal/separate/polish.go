package separate

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"github.com/sluice-petri/sluice/engine/petri"
)

const (
	// polishPatience is how many rounds over all planes may pass without an arc saved.
	polishPatience = 40
	// polishWork bounds the rounds after the first.
	polishWork = 250_000_000
	// mostWorse is how many arcs more than the best the search may go on from.
	mostWorse = 2
	// mostOffered is how many more points a plane is offered in a round.
	mostOffered = 12
)

// Polish gives the best planes fewer arcs, and then smaller weights.
func (s *Solver) Polish(ctx context.Context) error {
	if s.polished {
		return nil
	}
	rng, trial := rand.New(rand.NewPCG(1, 1)), slices.Clone(s.best)
	for idle, limit := 0, s.work+polishWork; idle < polishPatience && s.work < limit; idle++ {
		if s.arcs(trial) > s.arcs(s.best)+mostWorse {
			trial = slices.Clone(s.best)
		}
		if err := s.handOver(ctx, trial, rng); err != nil {
			return err
		}
		for i := range trial {
			if err := s.rework(ctx, trial, i, rng); err != nil {
				return err
			}
			if s.arcs(trial) < s.arcs(s.best) {
				s.best, idle = slices.Clone(trial), 0
			}
		}
	}
	s.best = s.needed(s.best)
	for i, c := range s.best {
		pl, err := s.lighter(ctx, s.own(s.best, i), c.Plane)
		if err != nil {
			return err
		}
		if s.cost(pl).less(s.cost(c.Plane)) {
			s.best[i] = s.remember(pl)
		}
	}
	s.best, s.polished = s.needed(s.best), true
	return nil
}

// handOver has one plane take a point from another, whatever that costs, so that the search
// does not stay with one way of dealing out the points.
func (s *Solver) handOver(ctx context.Context, cutters []*cutter, rng *rand.Rand) error {
	if len(cutters) < 2 {
		return nil
	}
	pair := rng.Perm(len(cutters))
	from, to := pair[0], pair[1]
	group, points := s.own(cutters, to), slices.Collect(s.own(cutters, from).all())
	for _, i := range rng.Perm(len(points))[:min(len(points), mostOffered)] {
		wider, err := s.share(ctx, group, points[i])
		if err != nil {
			return err
		}
		if wider != nil {
			group, cutters[to] = group.with(points[i]), wider
		}
	}
	return s.rework(ctx, cutters, from, rng)
}

func (s *Solver) arcs(cutters []*cutter) (arcs int64) {
	for _, c := range cutters {
		arcs += s.cost(c.Plane).arcs
	}
	return arcs
}

// own returns the points that only the i-th cutter cuts off.
func (s *Solver) own(cutters []*cutter, i int) set {
	return s.uncut(slices.Delete(slices.Clone(cutters), i, i+1))
}

// rework gives one plane as few arcs as it can. It then has the plane take on more points
// with those same arcs, which may let the other planes lose some.
func (s *Solver) rework(ctx context.Context, cutters []*cutter, i int, rng *rand.Rand) error {
	group, pl := s.own(cutters, i), cutters[i].Plane
	sparse, err := s.fewerArcs(ctx, group, pl, rng)
	if err != nil {
		return err
	}
	if s.cost(sparse).arcs <= s.cost(pl).arcs {
		pl = sparse
	}
	arcless, offered := s.arclessIn(pl), 0
	for _, point := range rng.Perm(len(s.Cut)) {
		if pl.Cuts(s.Cut[point]) || s.clashes[point] != nil && s.clashes[point].meets(group) {
			continue
		}
		a, _, err := s.ask(ctx, group.with(point), arcless)
		if err != nil {
			return err
		}
		if a.verdict == petri.Yes {
			group, pl = group.with(point), a.plane
		}
		if offered++; offered == mostOffered {
			break
		}
	}
	cutters[i] = s.remember(pl)
	return nil
}

func (s *Solver) arclessIn(pl Plane) []int {
	var arcless []int
	for i, move := range s.Moves {
		if dot(pl.Weights, move.By) == 0 {
			arcless = append(arcless, i)
		}
	}
	return arcless
}

// fewerArcs starts from the plane of least weight, and takes away one arc after another, light ones mostly first.
func (s *Solver) fewerArcs(ctx context.Context, group set, current Plane, rng *rand.Rand) (Plane, error) {
	a, _, err := s.ask(ctx, group, nil)
	if err != nil || a.verdict != petri.Yes {
		return current, err
	}
	pl, moves, rank := a.plane, rng.Perm(len(s.Moves)), make([]float64, len(s.Moves))
	for i, move := range s.Moves {
		change := dot(pl.Weights, move.By)
		rank[i] = (float64(max(change, -change)) + rng.Float64()) * rng.Float64()
	}
	slices.SortStableFunc(moves, func(a, b int) int { return cmp.Compare(rank[a], rank[b]) })
	var arcless []int
	for _, move := range moves {
		if dot(pl.Weights, s.Moves[move].By) != 0 {
			if a, _, err = s.ask(ctx, group, append(arcless, move)); err != nil {
				return current, err
			}
			if a.verdict != petri.Yes {
				continue
			}
			pl = a.plane
		}
		arcless = append(arcless, move)
	}
	return pl, nil
}

// lighter looks for smaller whole weights with no new arc.
func (s *Solver) lighter(ctx context.Context, group set, current Plane) (Plane, error) {
	// The relaxed question gathers the rows that matter, and is often a better start.
	a, q, err := s.ask(ctx, group, s.arclessIn(current))
	if err != nil {
		return current, err
	}
	if a.verdict == petri.Yes && s.cost(a.plane).less(s.cost(current)) {
		current = a.plane
	}
	if a, err = s.integer(ctx, q, &current); a.verdict == petri.Yes && s.cost(a.plane).less(s.cost(current)) {
		current = a.plane
	}
	return current, err
}
