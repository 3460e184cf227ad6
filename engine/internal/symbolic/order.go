package symbolic

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/sluice-petri/sluice/engine/petri"
	"github.com/sluice-petri/sluice/engine/structure"
)

const (
	// mostSemiflows is how many semiflows are sought for each place. Where there are more, the shortest serve.
	mostSemiflows = 4
	orderStarts   = 8
	// orderWork bounds each search for an order, in places looked at.
	orderWork = 1_500_000
)

// A group is places that should lie near each other: a diagram must remember something at every level between them.
type group struct {
	places []petri.PlaceIndex
	weight float64
}

// groupsOf returns the places of each transition and of each semiflow. A semiflow weighs as much as
// the bits of the sum that it makes a diagram remember.
func groupsOf(ctx context.Context, rules *petri.Rules) []group {
	var groups []group
	for _, rule := range rules.Of {
		places := slices.Clone(rule.Resets)
		for _, f := range slices.Concat(rule.Takes, rule.Gives, rule.Inhibitors) {
			places = append(places, f.Place)
		}
		slices.Sort(places)
		groups = append(groups, group{slices.Compact(places), 1})
	}
	// A list that is cut short still guides the order.
	semiflows, _ := structure.PSemiflows(ctx, rules, 1+mostSemiflows*len(rules.Net.Places))
	for _, semiflow := range semiflows[:min(len(semiflows), len(rules.Net.Places))] {
		g, tokens := group{}, 1.0
		for _, entry := range semiflow {
			g.places, tokens = append(g.places, petri.PlaceIndex(entry.Index)), tokens+float64(rules.Net.Places[entry.Index].Tokens)
		}
		g.weight = 2 * math.Log2(tokens)
		groups = append(groups, g)
	}
	return slices.DeleteFunc(groups, func(g group) bool { return len(g.places) < 2 })
}

// An ordering is an order of the places under improvement.
type ordering struct {
	groups []group
	// of lists each place's groups.
	of     [][]int
	places []petri.PlaceIndex
	level  []int
}

// orders returns orders of the places, the most promising first.
func orders(ctx context.Context, rules *petri.Rules) [][]petri.PlaceIndex {
	n, groups := len(rules.Net.Places), groupsOf(ctx, rules)
	of := make([][]int, n)
	for i, g := range groups {
		for _, p := range g.places {
			of[p] = append(of[p], i)
		}
	}
	var found []*ordering
	rng := rand.New(rand.NewPCG(1, 1))
	for start := range orderStarts {
		o := &ordering{groups: groups, of: of, level: make([]int, n)}
		o.walk(start * n / orderStarts)
		if start%2 == 0 {
			o.pull()
		}
		o.anneal(rng)
		found = append(found, o)
	}
	slices.SortStableFunc(found, func(a, b *ordering) int { return cmp.Compare(a.cost(), b.cost()) })
	var best [][]petri.PlaceIndex
	for _, o := range found[:2] {
		reversed := slices.Clone(o.places)
		slices.Reverse(reversed)
		best = append(best, o.places, reversed)
	}
	return best
}

// walk orders the places breadth first.
func (o *ordering) walk(first int) {
	n := len(o.level)
	seen, opened := make([]bool, n), make([]bool, len(o.groups))
	visit := func(p petri.PlaceIndex) {
		if !seen[p] {
			seen[p], o.level[p], o.places = true, len(o.places), append(o.places, p)
		}
	}
	for i, next := 0, first; len(o.places) < n; i++ {
		for ; i == len(o.places); next++ {
			visit(petri.PlaceIndex(next % n))
		}
		for _, g := range o.of[o.places[i]] {
			if !opened[g] {
				opened[g] = true
				for _, p := range o.groups[g].places {
					visit(p)
				}
			}
		}
	}
}

// pull moves each place to the middle of its groups, again and again: the FORCE of Aloul, Markov and Sakallah.
func (o *ordering) pull() {
	const rounds = 30
	for range rounds {
		sum, weight := make([]float64, len(o.level)), make([]float64, len(o.level))
		for _, g := range o.groups {
			middle := 0.0
			for _, p := range g.places {
				middle += float64(o.level[p]) / float64(len(g.places))
			}
			for _, p := range g.places {
				sum[p], weight[p] = sum[p]+g.weight*middle, weight[p]+g.weight
			}
		}
		slices.SortStableFunc(o.places, func(a, b petri.PlaceIndex) int { return cmp.Compare(sum[a]/weight[a], sum[b]/weight[b]) })
		for level, p := range o.places {
			o.level[p] = level
		}
	}
}

func (o *ordering) length(g group) float64 {
	top, bottom := len(o.level), 0
	for _, p := range g.places {
		top, bottom = min(top, o.level[p]), max(bottom, o.level[p])
	}
	return g.weight * float64(bottom-top)
}

func (o *ordering) cost() (cost float64) {
	for _, g := range o.groups {
		cost += o.length(g)
	}
	return cost
}

// anneal swaps places that are near each other, taking a swap for the worse less and less often.
func (o *ordering) anneal(rng *rand.Rand) {
	const reach, heat = 4, 3.0
	n := len(o.places)
	work, budget := 0, min(orderWork, 600*n*n)
	near := func(i, j int) (cost float64) {
		for _, p := range []petri.PlaceIndex{o.places[i], o.places[j]} {
			for _, g := range o.of[p] {
				cost, work = cost+o.length(o.groups[g]), work+len(o.groups[g].places)
			}
		}
		return cost
	}
	swap := func(i, j int) {
		o.places[i], o.places[j] = o.places[j], o.places[i]
		o.level[o.places[i]], o.level[o.places[j]] = i, j
	}
	for ; n > 1 && work < budget; work++ {
		i := rng.IntN(n - 1)
		j := min(n-1, i+1+rng.IntN(reach))
		was := near(i, j)
		if swap(i, j); near(i, j)-was > heat*(1-float64(work)/float64(budget))*rng.ExpFloat64() {
			swap(i, j)
		}
	}
}
