package control

import (
	"cmp"
	"context"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/sluice-petri/sluice/engine/internal/clock"
	"github.com/sluice-petri/sluice/engine/internal/liveness"
	"github.com/sluice-petri/sluice/engine/petri"
)

// The search for a ranking counts work and not time, so that it ends at the same point on every run.
const (
	// rankingStarts is how many rankings are improved step by step.
	rankingStarts = 24
	// claimEffort bounds the search by claims, in rankings times nodes.
	claimEffort = 10_000_000
	// countEffort bounds the search by markings kept, in markings times nodes.
	countEffort = 60_000_000
	// mostCounted is the largest estimated state space for which rankings are compared by it.
	mostCounted = 300_000
)

// A ranking lists resources, by their position in the cell's Resources, from the lowest rank up.
type ranking []int

// A scored ranking is better the higher its score.
type scored struct {
	ranking ranking
	score   float64
}

func bestFirst(a, b scored) int { return cmp.Compare(b.score, a.score) }

// A rankingSearch climbs from ranking to ranking while it has effort left.
type rankingSearch struct {
	ctx    context.Context
	effort int64
	score  func(ranking) (float64, error)
}

// climb moves one resource at a time to another rank, for as long as that scores better.
func (s *rankingSearch) climb(start ranking) (scored, error) {
	score, err := s.score(start)
	best := scored{start, score}
	n := len(start)
	for move, idle := 0, 0; err == nil && idle < n*n && s.effort > 0; move, idle = move+1, idle+1 {
		// Far moves come first, and every resource gets one before any gets a second.
		from := move % n
		to := (from + n/2 + move/n) % n
		if to == from || to == from-1 {
			continue
		}
		next := slices.Insert(slices.Delete(slices.Clone(best.ranking), from, from+1), to, best.ranking[from])
		if score, err = s.score(next); err == nil && score > best.score {
			best, idle = scored{next, score}, 0
		}
		err = cmp.Or(err, clock.Err(s.ctx))
	}
	return best, err
}

// climbAll returns where each start leads, the best first. It leaves out those for which no effort is left.
func (s *rankingSearch) climbAll(starts []ranking) ([]scored, error) {
	var tops []scored
	for _, start := range starts {
		top, err := s.climb(start)
		if err != nil {
			return nil, err
		}
		if tops = append(tops, top); s.effort <= 0 {
			break
		}
	}
	slices.SortStableFunc(tops, bestFirst)
	return tops, nil
}

// bestRanking searches first for rankings under which parts claim little. In a small cell it
// goes on from those, by the markings kept; compared is how many different supervisors it counted.
func (r *runDesign) bestRanking(ctx context.Context, p *problem) (best ranking, compared int, err error) {
	search := &rankingSearch{ctx: ctx, effort: claimEffort}
	search.score = func(order ranking) (float64, error) {
		search.effort -= int64(len(r.Roles) + len(r.Steps))
		return -r.claimed(order), nil
	}
	tops, err := search.climbAll(r.startingRankings())
	if err != nil {
		return nil, 0, err
	}
	if liveness.Size(r.Cell) > mostCounted {
		return tops[0].ranking, 0, nil
	}
	nodes, known := int64(len(r.Roles)+len(r.Steps)), map[string]int64{}
	search.effort = countEffort
	search.score = func(order ranking) (float64, error) {
		constraints := r.constraints(order)
		key := fmt.Sprint(constraints)
		search.effort -= 50 * nodes
		if _, seen := known[key]; !seen {
			kept, err := p.kept(ctx, constraints, mostCounted)
			if err != nil {
				return 0, err
			}
			known[key] = kept
			search.effort -= (cmp.Or(kept, mostCounted) + 300) * nodes
		}
		// A ranking that keeps too many to count is better than any that was counted.
		return float64(cmp.Or(known[key], mostCounted+1)), nil
	}
	var starts []ranking
	for _, top := range tops {
		starts = append(starts, top.ranking)
	}
	if tops, err = search.climbAll(starts); err != nil {
		return nil, 0, err
	}
	return tops[0].ranking, len(known), nil
}

// startingRankings gives first the resources by how early the routes use them, since a part
// claims nothing that ranks below what it holds; then shuffles of that from a fixed seed.
func (r *runDesign) startingRankings() []ranking {
	ahead := make([]float64, len(r.Roles))
	for _, part := range r.Parts {
		for i, p := range part.Operations {
			ahead[p] = float64(len(part.Operations)-i) / float64(len(part.Operations))
		}
	}
	earliness := func(resource petri.PlaceIndex) (mean float64) {
		for _, h := range r.Holders(resource) {
			mean += ahead[h.Place] / float64(len(r.Holders(resource)))
		}
		return mean
	}
	first := make(ranking, len(r.Resources))
	for i := range first {
		first[i] = i
	}
	slices.SortStableFunc(first, func(a, b int) int { return cmp.Compare(earliness(r.Resources[a]), earliness(r.Resources[b])) })
	starts, rng := []ranking{first}, rand.New(rand.NewPCG(1, 1))
	for len(starts) < rankingStarts {
		next := slices.Clone(first)
		rng.Shuffle(len(next), func(i, j int) { next[i], next[j] = next[j], next[i] })
		starts = append(starts, next)
	}
	return starts
}
