package control

import (
	"cmp"
	"context"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/sluice-petri/sluice/engine/internal/clock"
	"github.com/sluice-petri/sluice/engine/internal/wording"
	"github.com/sluice-petri/sluice/engine/petri"
	"github.com/sluice-petri/sluice/engine/structure"
)

const (
	// mostOrders is how many orders are tried, if effort lasts.
	mostOrders = 40
	// mostOffered is the most undecided monitors that are offered as a base. With more, only those kept are.
	mostOffered = 200
	// mostRated is the most markings that are counted to rate one supervisor, and ratingEffort the most in all.
	mostRated, ratingEffort = 300_000, 1_000_000
)

// simplifiedPolicy removes the monitors of the max policy whose siphons the others keep
// max-marked. It follows algorithm 1 of Xu, Dong, Zhu and Zhu.
type simplifiedPolicy struct{}

func (simplifiedPolicy) Name() string { return "simplified" }

func (simplifiedPolicy) About() string {
	return "The max policy, less each monitor whose siphon an invariant of the others already protects (Xu, Dong, Zhu and Zhu)."
}

func (simplifiedPolicy) design(ctx context.Context, p *problem) (proposal, error) {
	c, siphons, err := cellAndSiphons(ctx, p)
	if err != nil {
		return proposal{}, err
	}
	all, err := maxDesign(ctx, p, c, siphons)
	if err != nil {
		return proposal{}, err
	}
	// Every step leaves a supervisor, so running out of time here only ends the search.
	searchCtx, cancel := clock.Share(ctx, 0.5)
	defer cancel()
	r := newRedundancy(c, all)
	found, orders, err := r.searchOrders(searchCtx, p)
	if err != nil {
		return proposal{}, err
	}
	// A siphon that is not strict may have gone without a monitor only thanks to one now removed.
	doubtful := slices.ContainsFunc(siphons, func(s structure.Siphon) bool { return !s.Strict && !maxControlled(c, s) })
	best := selection{kept: all, proofs: make([]*invariant, len(all))}
	for _, candidate := range found {
		if doubtful {
			trial, err := p.try(ctx, candidate.kept)
			if err != nil {
				return proposal{}, err
			}
			if trial.After.Live != petri.Yes {
				continue
			}
		}
		best = candidate
		break
	}
	if err := r.tidy(searchCtx, best.proofs); err != nil {
		return proposal{}, err
	}
	return proposal{constraints: best.kept, working: []Topic{guardTopic(p.rules.Net, siphons, best.kept), r.topic(siphons, best, orders)}}, nil
}

// A selection is the outcome of one order.
type selection struct {
	kept []constraint
	// proofs is by monitor of the max policy, and nil for one that is kept.
	proofs []*invariant
	worth  int64
}

// searchOrders returns the different outcomes, the best first, and the number of orders tried.
// It takes the siphons smallest first, then largest first, then shuffled from a fixed seed.
func (r *redundancy) searchOrders(ctx context.Context, p *problem) (found []selection, orders int, err error) {
	order, rng := positions(len(r.monitors)), rand.New(rand.NewPCG(1, 1))
	var markings int64
	for {
		s, err := r.removeInOrder(ctx, order)
		if err != nil {
			return nil, 0, err
		}
		same := func(other selection) bool {
			return slices.EqualFunc(s.proofs, other.proofs, func(a, b *invariant) bool { return (a == nil) == (b == nil) })
		}
		if !slices.ContainsFunc(found, same) {
			s.worth = p.worth(ctx, s.kept)
			found, markings = append(found, s), markings+s.worth
		}
		if orders++; orders == mostOrders || len(order) < 2 || r.spent > orderEffort || markings > ratingEffort || clock.Err(ctx) != nil {
			break
		}
		if slices.Reverse(order); orders > 1 {
			rng.Shuffle(len(order), func(i, j int) { order[i], order[j] = order[j], order[i] })
		}
	}
	slices.SortStableFunc(found, func(a, b selection) int {
		return cmp.Or(cmp.Compare(b.worth, a.worth), cmp.Compare(len(a.kept), len(b.kept)))
	})
	return found, orders, nil
}

// removeInOrder tries each monitor against those kept so far, and then against all that are not yet removed.
// The base of a removed monitor is kept.
func (r *redundancy) removeInOrder(ctx context.Context, order []int) (selection, error) {
	s := selection{proofs: make([]*invariant, len(order))}
	var kept monitorSet
	for at, i := range order {
		if kept.has(i) {
			continue
		}
		proof, err := r.prove(ctx, i, kept)
		if later := order[at+1:]; err == nil && proof == nil && len(later) <= mostOffered {
			proof, err = r.prove(ctx, i, kept.with(later...))
		}
		if err != nil {
			return selection{}, err
		}
		if s.proofs[i] = proof; proof == nil {
			kept = kept.with(i)
		} else {
			kept = kept.with(proof.base...)
		}
	}
	for _, i := range kept {
		s.kept = append(s.kept, r.monitors[i])
	}
	return s, nil
}

// worth rates a supervisor by the markings that it keeps. All with too many to count are worth the same.
func (p *problem) worth(ctx context.Context, constraints []constraint) int64 {
	most := min(mostRated, worthListing(p.rules)/int64(1+len(constraints)/len(p.rules.Net.Places)))
	markings, err := p.kept(ctx, constraints, most)
	if err != nil {
		// The final check meets the same error, and reports it.
		return 0
	}
	return cmp.Or(markings, mostRated+1)
}

// positions returns 0 to n − 1.
func positions(n int) []int {
	all := make([]int, n)
	for i := range all {
		all[i] = i
	}
	return all
}

func (r *redundancy) topic(siphons []structure.Siphon, s selection, orders int) Topic {
	net := r.cell.Rules.Net
	topic := Topic{
		Title: "Removed monitors",
		About: fmt.Sprintf("The max policy has %s, and this is the best outcome of trying them in %s. "+
			"One can go if an invariant, a weighted sum of tokens that never changes, keeps its siphon supplied. "+
			"The monitors in that invariant are its base, and must stay. I(r) is a resource r with all that hold it; "+
			"h(S) is the sum of I(r) over the resources of S, less the monitor of S and all that it counts.",
			wording.Counted(len(r.monitors), "monitor"), wording.Counted(orders, "order")),
	}
	if r.cutShort {
		topic.About += " A limit ended the search early, so more monitors may be redundant."
	}
	nameOf, free := siphonNamer(siphons), monitorNames(net, len(s.kept))
	names := make([]string, len(r.monitors))
	for i, proof := range s.proofs {
		if proof == nil {
			names[i], free = free[0], free[1:]
		}
	}
	for i, proof := range s.proofs {
		if proof == nil {
			continue
		}
		var recipe []petri.Term
		var base []string
		sum := net.Terms(proof.weights)
		for n, j := range proof.base {
			siphon := nameOf(r.monitors[j].Siphon)
			base = append(base, fmt.Sprintf("%s (for %s)", names[j], siphon))
			recipe = append(recipe, petri.Term{Place: petri.ID("h(" + siphon + ")"), Weight: proof.times[n]})
			sum = append(sum, petri.Term{Place: petri.ID(names[j]), Weight: -proof.times[n]})
		}
		for _, f := range proof.resources {
			recipe = append(recipe, petri.Term{Place: petri.ID("I(" + net.Places[f.Place].Label() + ")"), Weight: f.Weight})
		}
		point := Point{Name: nameOf(r.monitors[i].Siphon), Tag: "removed", Places: r.monitors[i].Siphon, Thieves: r.monitors[i].Thieves}
		if point.Text = "base: " + wording.All(base); len(base) == 0 {
			point.Text = "safe without any monitor"
		}
		point.Detail = fmt.Sprintf("The invariant %s is %s = %d. Only places of the siphon count positively. "+
			"If each of them were short of tokens for its heaviest arc, the sum would be at most %d, so that never happens.",
			net.Sum(recipe), net.Sum(sum), proof.value, proof.short)
		topic.Points = append(topic.Points, point)
	}
	return topic
}
