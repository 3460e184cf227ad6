package separate

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/sluice-petri/sluice/engine/internal/clock"
)

// firstNodes is the size of the first attempt. Each round allows a quarter more.
const firstNodes = 100

var errGaveUp = errors.New("the attempt reached its limit")

// A colouring is the state of the search that deals points out to a given number of planes.
// It branches only on a point that no plane so far cuts off, which keeps its tree small.
type colouring struct {
	groups  []set
	cutters []*cutter
	most    int
	// nodes is what this attempt has left, of allowance.
	nodes, allowance int
	// failures counts the dead ends at each point. Those with many are dealt first next time.
	failures []int
}

// Narrow makes one more attempt to do with one plane fewer, and one to raise the bound.
func (s *Solver) Narrow(ctx context.Context) error {
	if s.search.failures == nil {
		s.search.failures = make([]int, len(s.Cut))
	}
	s.search.allowance = min(math.MaxInt32, max(firstNodes, s.search.allowance+s.search.allowance/4))
	if err := s.attempt(ctx, len(s.best)-1); err != nil || s.Bound() >= len(s.best)-1 {
		return err
	}
	return s.attempt(ctx, s.Bound())
}

// Stuck reports whether a whole search has found no fewer planes, but had to pass over groups without a proof.
func (s *Solver) Stuck() bool { return s.stuck }

func (s *Solver) attempt(ctx context.Context, planes int) error {
	if planes < s.Bound() {
		return nil
	}
	c, doubts := &s.search, s.doubts
	c.groups, c.cutters, c.most, c.nodes = nil, nil, planes, c.allowance
	for _, i := range s.clique {
		c.groups = append(c.groups, s.single(i))
		c.cutters = append(c.cutters, s.best[slices.IndexFunc(s.best, func(b *cutter) bool { return b.cuts.has(i) })])
	}
	found, err := s.deal(ctx)
	switch {
	case errors.Is(err, errGaveUp):
		return nil
	case found:
		s.offer(slices.Clone(c.cutters))
	case err == nil && s.doubts == doubts:
		s.bound = planes + 1
	case err == nil && planes == len(s.best)-1:
		s.stuck = true
	}
	return err
}

// deal gives the hardest point to each group in turn, and reports whether the rest could then be dealt.
func (s *Solver) deal(ctx context.Context) (found bool, err error) {
	c := &s.search
	point, left := s.hardest()
	if !left {
		return true, nil
	}
	if c.nodes--; c.nodes < 0 {
		return false, errGaveUp
	}
	if err := clock.Err(ctx); err != nil {
		return false, err
	}
	// Empty groups are alike, so just one is tried, and last.
	open := len(c.groups)
	for g := range min(open+1, c.most) {
		if g == open {
			c.groups, c.cutters = append(c.groups, newSet(len(s.Cut))), append(c.cutters, nil)
		}
		group, plane := c.groups[g], c.cutters[g]
		wider, err := s.share(ctx, group, point)
		if err != nil {
			return false, err
		}
		if wider == nil {
			continue
		}
		c.groups[g], c.cutters[g] = group.with(point), wider
		if found, err := s.deal(ctx); found || err != nil {
			return found, err
		}
		c.groups[g], c.cutters[g] = group, plane
	}
	c.groups, c.cutters = c.groups[:open], c.cutters[:open]
	c.failures[point]++
	return false, nil
}

// hardest returns the point that no plane cuts off yet and that has the least room, by its clashes and past failures.
func (s *Solver) hardest() (point int, found bool) {
	c, best := &s.search, -1.0
	for i := range s.uncut(c.cutters).all() {
		room, clashes := c.most, 0
		if s.clashes[i] != nil {
			clashes = s.clashes[i].len()
			for _, group := range c.groups {
				if s.clashes[i].meets(group) {
					room--
				}
			}
		}
		if room == 0 {
			return i, true
		}
		s.work += int64(len(c.groups) * len(s.clashes[i]))
		if score := (1 + float64(c.failures[i]) + float64(clashes)/float64(len(s.Cut))) / float64(room*room); score > best {
			point, found, best = i, true, score
		}
	}
	return point, found
}
