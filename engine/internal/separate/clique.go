package separate

import (
	"context"
	"slices"
)

const (
	// mostPaired is the most points of which every pair is tried.
	mostPaired = 250
	// cliqueNodes bounds the search for the largest clique. Any clique is a valid bound.
	cliqueNodes = 200_000
)

// FindClique bounds the planes from below by points of which no two can share one.
func (s *Solver) FindClique(ctx context.Context) error {
	sample := newSet(len(s.Cut))
	for i := range min(len(s.Cut), mostPaired) {
		sample.add(i * len(s.Cut) / min(len(s.Cut), mostPaired))
	}
	defer func() {
		nodes := cliqueNodes
		s.growClique(nil, sample, &nodes)
	}()
	for i := range sample.all() {
		for j := range sample.all() {
			if j >= i {
				break
			}
			if _, err := s.share(ctx, s.single(j), i); err != nil {
				return err
			}
		}
	}
	return nil
}

// growClique extends a clique by candidates, each of which clashes with all of it.
func (s *Solver) growClique(clique []int, candidates set, nodes *int) {
	if len(clique) > len(s.clique) {
		s.clique = slices.Clone(clique)
	}
	for i := range slices.Clone(candidates).all() {
		if *nodes--; *nodes < 0 || len(s.clique) == len(s.best) || len(clique)+s.planesMeeting(candidates) <= len(s.clique) {
			return
		}
		candidates.remove(i)
		next := newSet(len(s.Cut))
		if s.clashes[i] != nil {
			next = candidates.intersection(s.clashes[i])
		}
		s.growClique(append(clique, i), next, nodes)
	}
}

// planesMeeting bounds a clique among the points: each of the best planes cuts off at most one of it.
func (s *Solver) planesMeeting(points set) (planes int) {
	points = slices.Clone(points)
	for _, c := range s.best {
		if c.cuts.meets(points) {
			points.subtract(c.cuts)
			planes++
		}
	}
	return planes
}
