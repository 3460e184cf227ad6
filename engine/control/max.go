package control

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/sluice-petri/sluice/engine/cell"
	"github.com/sluice-petri/sluice/engine/internal/clock"
	"github.com/sluice-petri/sluice/engine/internal/wording"
	"github.com/sluice-petri/sluice/engine/petri"
	"github.com/sluice-petri/sluice/engine/structure"
)

// maxPolicy keeps each siphon max-marked: some place of it always has enough tokens for
// its heaviest output arc. It follows definition 10 and lemma 3 of Xu, Dong, Zhu and Zhu.
type maxPolicy struct{}

func (maxPolicy) Name() string { return "max" }

func (maxPolicy) About() string {
	return "One monitor for each strict minimal siphon, which lets a part start only if the siphon can spare all that it will take " +
		"(Xu, Dong, Zhu and Zhu; on an S3PR, Ezpeleta, Colom and Martínez)."
}

func (maxPolicy) design(ctx context.Context, p *problem) (proposal, error) {
	c, siphons, err := cellAndSiphons(ctx, p)
	if err != nil {
		return proposal{}, err
	}
	constraints, err := maxDesign(ctx, p, c, siphons)
	if err != nil {
		return proposal{}, err
	}
	return proposal{constraints: constraints, working: []Topic{guardTopic(p.rules.Net, siphons, constraints)}}, nil
}

// cellAndSiphons reads the net as a cell, and lists all its minimal siphons.
func cellAndSiphons(ctx context.Context, p *problem) (*cell.Cell, []structure.Siphon, error) {
	c, err := cell.Recognize(p.rules)
	if err != nil {
		return nil, nil, err
	}
	siphons, err := p.siphons(ctx)
	return c, siphons, err
}

// maxDesign returns a constraint for each strict siphon, in order, and then for any other that needs one.
func maxDesign(ctx context.Context, p *problem, c *cell.Cell, siphons []structure.Siphon) ([]constraint, error) {
	var strict, doubtful []structure.Siphon
	for _, s := range siphons {
		if s.Strict {
			strict = append(strict, s)
		} else if !maxControlled(c, s) {
			doubtful = append(doubtful, s)
		}
	}
	constraints, err := maxConstraints(ctx, c, strict)
	if err != nil || len(doubtful) == 0 {
		return constraints, err
	}
	// The paper takes siphons that are not strict to be safe. With weights they
	// may not be, so they get monitors unless the net is proved live without.
	if trial, err := p.try(ctx, constraints); err != nil || trial.After.Live == petri.Yes {
		return constraints, err
	}
	more, err := maxConstraints(ctx, c, doubtful)
	return append(constraints, more...), err
}

// maxControlled reports whether a minimal siphon that is not strict is sure to stay
// max-marked. Without thieves it holds a whole semiflow, which meets lemma 1; and
// as a marked trap it keeps one token, which is enough if no output arc is heavier.
func maxControlled(c *cell.Cell, s structure.Siphon) bool {
	return len(c.Thieves(s.Places)) == 0 ||
		!slices.ContainsFunc(s.Places, func(p petri.PlaceIndex) bool { return heaviestOutput(c.Rules, p) > 1 })
}

func maxConstraints(ctx context.Context, c *cell.Cell, siphons []structure.Siphon) ([]constraint, error) {
	var constraints []constraint
	for _, s := range siphons {
		if err := clock.Err(ctx); err != nil {
			return nil, err
		}
		guard, err := maxConstraint(c, s)
		if err != nil {
			return nil, err
		}
		constraints = append(constraints, guard)
	}
	return constraints, nil
}

// maxConstraint keeps s max-marked: a part claims, as it enters, the most that it will ever take from s.
func maxConstraint(c *cell.Cell, s structure.Siphon) (constraint, error) {
	bound, err := spareTokens(c.Rules, s)
	if err != nil {
		return constraint{}, err
	}
	thieves := c.Thieves(s.Places)
	theft := weightsByPlace(c, thieves)
	var claims []petri.Flow
	for _, part := range c.Parts {
		claim, claimants := entryClaim(c, part, theft)
		if claim > 0 && claim > bound {
			return constraint{}, &StarvedError{Net: c.Rules.Net, Siphon: s.Places, Strict: s.Strict, Idle: part.Idle, Bound: bound, Claim: claim}
		}
		for _, p := range claimants {
			claims = append(claims, petri.Flow{Place: p, Weight: claim})
		}
	}
	slices.SortFunc(claims, func(a, b petri.Flow) int { return int(a.Place - b.Place) })
	return constraint{Weights: claims, Bound: bound, Reason: maxReason(c, s, bound), Siphon: s.Places, Thieves: thieves}, nil
}

// entryClaim returns a part type's largest theft, and the operations from which a thief can still be reached.
func entryClaim(c *cell.Cell, part cell.Part, theft []int64) (claim int64, claimants []petri.PlaceIndex) {
	ahead := make(map[petri.PlaceIndex]bool)
	leadsToThief := func(t petri.TransitionIndex) bool { return ahead[c.Steps[t].To] }
	for _, p := range slices.Backward(part.Operations) {
		if theft[p] > 0 || slices.ContainsFunc(c.Rules.Consumers[p], leadsToThief) {
			ahead[p], claimants = true, append(claimants, p)
			claim = max(claim, theft[p])
		}
	}
	return claim, claimants
}

// spareTokens returns how many tokens s can lose and still be max-marked, however the rest are spread.
func spareTokens(rules *petri.Rules, s structure.Siphon) (int64, error) {
	var tokens, reserve int64
	for _, p := range s.Places {
		held := rules.Net.Places[p].Tokens
		if held > math.MaxInt64-tokens {
			return 0, fmt.Errorf("the siphon %s has more tokens than 64 bits hold", setOf(rules.Net, s.Places))
		}
		// In a cell no arc outweighs its place's tokens by more than one, so reserve fits too.
		tokens, reserve = tokens+held, reserve+heaviestOutput(rules, p)-1
	}
	return tokens - reserve - 1, nil
}

// heaviestOutput is at least 1.
func heaviestOutput(rules *petri.Rules, p petri.PlaceIndex) int64 {
	heaviest := int64(1)
	for _, t := range rules.Consumers[p] {
		for _, f := range rules.Of[t].Takes {
			if f.Place == p {
				heaviest = max(heaviest, f.Weight)
			}
		}
	}
	return heaviest
}

func maxReason(c *cell.Cell, s structure.Siphon, bound int64) string {
	resources := labelsOf(c.Rules.Net, slices.DeleteFunc(slices.Clone(s.Places), func(p petri.PlaceIndex) bool {
		return c.Roles[p] == petri.OperationRole
	}))
	pronoun := "it"
	if len(resources) > 1 {
		pronoun = "them"
	}
	return fmt.Sprintf("Stops a jam over %s: parts that could hold %s while waiting for more may claim at most %s in all.",
		wording.All(resources), pronoun, wording.Counted(bound, "unit"))
}
