package separate

import (
	"context"
	"slices"

	"github.com/sluice-petri/sluice/engine/internal/clock"
	"github.com/sluice-petri/sluice/engine/petri"
)

// recentPlanes is how many of the last planes are tried before the oracle is asked.
const recentPlanes = 2000

// A Solver holds the best planes so far, and all that it has learnt of its problem.
// Call Start first. Every later step leaves valid planes, however it is stopped.
type Solver struct {
	*oracle
	best []*cutter
	// polished is true while best has been through Polish.
	polished bool
	planes   []*cutter
	// clashes holds, for each point, those known not to share a plane with it, and
	// refused the larger groups with it that cannot.
	clashes []set
	refused [][]set
	// doubts counts the groups that were passed over without a proof.
	doubts int
	stuck  bool
	clique []int
	bound  int
	search colouring
}

// New returns a solver for p.
func New(p *Problem) *Solver {
	return &Solver{oracle: newOracle(p), clashes: make([]set, len(p.Cut)), refused: make([][]set, len(p.Cut))}
}

// Planes returns the best planes so far.
func (s *Solver) Planes() []Plane {
	planes := make([]Plane, len(s.best))
	for i, c := range s.best {
		planes[i] = c.Plane
	}
	return planes
}

// Bound returns how many planes are proved necessary.
func (s *Solver) Bound() int { return max(s.bound, len(s.clique), min(1, len(s.Cut))) }

// Clique lists positions in Cut of which no two can share a plane.
func (s *Solver) Clique() []int { return slices.Sorted(slices.Values(s.clique)) }

// Proved reports whether no fewer planes can do.
func (s *Solver) Proved() bool { return len(s.best) == s.Bound() }

// Work returns the effort so far, in about one unit a multiplication.
func (s *Solver) Work() int64 { return s.work }

// An Obstacle is a point of Cut for which no plane was found, with points of Keep that are in the way.
type Obstacle struct {
	Cut  int
	Keep []int
}

// Start finds a first set of planes. If it cannot, it returns obstacles, at most the given number.
func (s *Solver) Start(ctx context.Context, most int) ([]Obstacle, error) {
	var obstacles []Obstacle
	left := fullSet(len(s.Cut))
	for i := range s.Cut {
		if !left.has(i) {
			continue
		}
		a, _, err := s.ask(ctx, s.single(i), nil)
		if err != nil {
			return nil, err
		}
		if a.verdict == petri.Yes {
			s.best = append(s.best, s.remember(a.plane))
			left.subtract(s.best[len(s.best)-1].cuts)
		} else if obstacles = append(obstacles, Obstacle{i, s.inTheWay(a, i)}); len(obstacles) == most {
			break
		}
	}
	return obstacles, nil
}

func (s *Solver) single(i int) set { return newSet(len(s.Cut)).with(i) }

func (s *Solver) remember(pl Plane) *cutter {
	c := s.cutter(pl)
	s.planes = append(s.planes, c)
	s.work += int64(len(s.Cut) * s.Dimension)
	return c
}

// share returns a plane that cuts off group and the point i too, or nil if it finds none.
func (s *Solver) share(ctx context.Context, group set, i int) (*cutter, error) {
	if s.clashes[i] != nil && s.clashes[i].meets(group) {
		return nil, nil
	}
	group = group.with(i)
	recent := s.planes[max(0, len(s.planes)-recentPlanes):]
	s.work += int64((len(recent) + len(s.refused[i])) * len(group))
	if slices.ContainsFunc(s.refused[i], func(refused set) bool { return refused.within(group) }) {
		return nil, nil
	}
	var widest *cutter
	for _, c := range recent {
		if group.within(c.cuts) && (widest == nil || c.cuts.len() > widest.cuts.len()) {
			widest = c
		}
	}
	if widest != nil {
		return widest, nil
	}
	a, _, err := s.ask(ctx, group, nil)
	switch {
	case err != nil:
		return nil, err
	case a.verdict == petri.Yes:
		return s.remember(a.plane), clock.Err(ctx)
	case a.verdict == petri.No:
		s.refuse(a.cut)
	default:
		s.doubts++
	}
	return nil, clock.Err(ctx)
}

func (s *Solver) refuse(group set) {
	for i := range group.all() {
		if group.len() != 2 {
			s.refused[i] = append(s.refused[i], group)
			continue
		}
		if s.clashes[i] == nil {
			s.clashes[i] = newSet(len(s.Cut))
		}
		for j := range group.all() {
			if j != i {
				s.clashes[i].add(j)
			}
		}
	}
}

// offer takes cutters as the best if they are fewer.
func (s *Solver) offer(cutters []*cutter) {
	if cutters = s.needed(cutters); len(cutters) < len(s.best) {
		s.best, s.polished = cutters, false
	}
}

// Greedy lets each plane in turn take all the points that it can.
func (s *Solver) Greedy(ctx context.Context) error {
	// With very many points, a plane that has refused this many in a row is left as it is.
	const patience = 150
	var cutters []*cutter
	for left := fullSet(len(s.Cut)); left.len() > 0 && len(cutters) < len(s.best); {
		var plane *cutter
		group, refusals := newSet(len(s.Cut)), 0
		for i := range left.all() {
			if plane == nil {
				plane = s.best[slices.IndexFunc(s.best, func(c *cutter) bool { return c.cuts.has(i) })]
			}
			if !plane.cuts.has(i) && refusals < patience {
				wider, err := s.share(ctx, group, i)
				if err != nil {
					s.offer(slices.Concat(cutters, []*cutter{plane}, s.best))
					return err
				}
				if refusals++; wider != nil {
					plane, refusals = wider, 0
				}
			}
			if plane.cuts.has(i) {
				group.add(i)
			}
		}
		cutters = append(cutters, plane)
		left.subtract(plane.cuts)
	}
	s.offer(slices.Concat(cutters, s.best))
	return nil
}
