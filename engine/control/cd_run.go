package control

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/sluice-petri/sluice/engine/cell"
	"github.com/sluice-petri/sluice/engine/internal/liveness"
	"github.com/sluice-petri/sluice/engine/internal/wording"
	"github.com/sluice-petri/sluice/engine/petri"
)

// cdRunPolicy is the C/D-RUN policy of Park and Reveliotis. A part claims in advance what it
// will need of resources that rank no lower than those it holds. So it only ever waits for a
// lower rank, and the part that holds the lowest can always move.
type cdRunPolicy struct{}

func (cdRunPolicy) Name() string { return "cd-run" }

func (cdRunPolicy) About() string {
	return "Ranks the resources and gives each at most one monitor, so that a part only waits for a lower rank than it holds; " +
		"it needs no siphons and serves any size (Park and Reveliotis)."
}

func (cdRunPolicy) design(ctx context.Context, p *problem) (proposal, error) {
	c, err := cell.Recognize(p.rules)
	if err != nil {
		return proposal{}, err
	}
	r := newRunDesign(c)
	order, compared, err := r.bestRanking(ctx, p)
	if err != nil {
		return proposal{}, err
	}
	return proposal{constraints: r.constraints(order), working: r.working(order, compared)}, nil
}

// A runDesign works out the claims under one ranking after another.
type runDesign struct {
	*cell.Cell
	// rank is indexed by resource, and claims by operation.
	rank   []int
	claims [][]petri.Flow
}

func newRunDesign(c *cell.Cell) *runDesign {
	return &runDesign{Cell: c, rank: make([]int, len(c.Roles)), claims: make([][]petri.Flow, len(c.Roles))}
}

// span returns the least and greatest rank held in p. Holding nothing, a part claims nothing, and is the best way on.
func (r *runDesign) span(p petri.PlaceIndex) (low, high int) {
	low, high = math.MaxInt, -1
	for _, use := range r.Uses(p) {
		low, high = min(low, r.rank[use.Place]), max(high, r.rank[use.Place])
	}
	return low, high
}

// adjust sets the claims: what a part holds, and what it claims at its next operations of
// least rank, as far as that ranks no lower than the lowest that it holds.
func (r *runDesign) adjust(order ranking) {
	for rank, i := range order {
		r.rank[r.Resources[i]] = rank
	}
	for _, part := range r.Parts {
		for _, p := range slices.Backward(part.Operations) {
			low, _ := r.span(p)
			claims := append(r.claims[p][:0], r.Uses(p)...)
			least := math.MaxInt
			for _, t := range r.Rules.Consumers[p] {
				_, high := r.span(r.Steps[t].To)
				least = min(least, high)
			}
			for _, t := range r.Rules.Consumers[p] {
				next := r.Steps[t].To
				if _, high := r.span(next); high > least {
					continue
				}
				for _, claim := range r.claims[next] {
					if r.rank[claim.Place] >= low {
						claims = raised(claims, claim)
					}
				}
			}
			r.claims[p] = claims
		}
	}
}

// raised returns claims with at least the given claim on its resource.
func raised(claims []petri.Flow, claim petri.Flow) []petri.Flow {
	for i := range claims {
		if claims[i].Place == claim.Place {
			claims[i].Weight = max(claims[i].Weight, claim.Weight)
			return claims
		}
	}
	return append(claims, claim)
}

// claimed sums the shares of the resources that the operations claim under a ranking.
func (r *runDesign) claimed(order ranking) (shares float64) {
	r.adjust(order)
	for _, claims := range r.claims {
		for _, claim := range claims {
			shares += float64(claim.Weight) / float64(r.Rules.Net.Places[claim.Place].Tokens)
		}
	}
	return shares
}

// adjusted returns what the claims under a ranking make of each resource, and whether that needs no monitor.
func (r *runDesign) adjusted(order ranking) (capacities []liveness.Capacity, implied []bool) {
	r.adjust(order)
	claimants := make([][]petri.Flow, len(r.Roles))
	for p, claims := range r.claims {
		for _, claim := range claims {
			claimants[claim.Place] = append(claimants[claim.Place], petri.Flow{Place: petri.PlaceIndex(p), Weight: claim.Weight})
		}
	}
	capacities = liveness.Capacities(r.Cell)
	for i, resource := range r.Resources {
		capacities = append(capacities, liveness.Capacity{Holders: claimants[resource], Units: capacities[i].Units})
	}
	return capacities[len(r.Resources):], liveness.Implied(r.Cell, capacities)[len(r.Resources):]
}

func (r *runDesign) constraints(order ranking) []constraint {
	var constraints []constraint
	capacities, implied := r.adjusted(order)
	for i, capacity := range capacities {
		if !implied[i] {
			constraints = append(constraints, constraint{
				Weights: capacity.Holders, Bound: capacity.Units,
				Reason: fmt.Sprintf("Reserves %[1]s: a part that is heading for %[1]s, and holds something that ranks no higher, claims its share in advance.",
					r.Rules.Net.Places[r.Resources[i]].Label()),
			})
		}
	}
	return constraints
}

func (r *runDesign) working(order ranking, compared int) []Topic {
	net := r.Rules.Net
	ranked := make([]petri.PlaceIndex, len(order))
	needs := Topic{
		Title: "Adjusted needs",
		About: "A part claims what it holds, and what it will claim at its next operation of least rank, except resources that rank below all that it holds.",
	}
	capacities, implied := r.adjusted(order)
	for rank, i := range order {
		resource, capacity := r.Resources[i], capacities[i]
		ranked[rank] = resource
		point := Point{
			Name: net.Places[resource].Label(), Tag: "monitor", Places: []petri.PlaceIndex{resource},
			Text: fmt.Sprintf("%s ≤ %d", sumOf(net, capacity.Holders), capacity.Units),
		}
		var early []petri.PlaceIndex
		for _, h := range capacity.Holders {
			if point.Places = append(point.Places, h.Place); h.Weight > r.Use(h.Place, resource) {
				early = append(early, h.Place)
			}
		}
		point.Detail = fmt.Sprintf("It has rank %d. Parts in %s claim more of it than they hold.", rank+1, setOf(net, early))
		switch {
		case len(early) == 0:
			point.Tag, point.Detail = "no monitor", fmt.Sprintf("It has rank %d. No part claims more of it than it holds, so the resource itself enforces this.", rank+1)
		case implied[i]:
			point.Tag = "no monitor"
			point.Detail += " Another resource or monitor, or the number of parts, already enforces this."
		}
		if len(capacity.Holders) == 0 {
			point.Text = "No operation uses it."
		}
		needs.Points = append(needs.Points, point)
	}
	how := "The cell is too large to compare rankings by their markings, so this is the one found under which parts claim least in advance."
	if compared > 0 {
		how = fmt.Sprintf("The rankings tried gave %s, and this one keeps the most markings.", wording.Counted(compared, "different supervisor"))
	}
	return []Topic{{
		Title:  "Resource ranking",
		About:  "Every ranking gives a live net, since the part that holds the lowest rank can always move. " + how,
		Points: []Point{{Text: strings.Join(labelsOf(net, ranked), " < "), Places: ranked}},
	}, needs}
}
