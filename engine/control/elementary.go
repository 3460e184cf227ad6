package control

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/sluice-petri/sluice/engine/cell"
	"github.com/sluice-petri/sluice/engine/internal/clock"
	"github.com/sluice-petri/sluice/engine/internal/elementary"
	"github.com/sluice-petri/sluice/engine/petri"
	"github.com/sluice-petri/sluice/engine/structure"
)

// deepeningEffort bounds how many dependent siphons are looked at again after a depth is raised.
const deepeningEffort = 50_000

// elementaryPolicy guards only the elementary siphons, and deeply enough to keep the
// dependent ones marked. It follows algorithms 1 and 2 of Yan, Zhu, Li and Zhou.
type elementaryPolicy struct{}

func (elementaryPolicy) Name() string { return "elementary" }

func (elementaryPolicy) About() string {
	return "Monitors for the elementary siphons only, made strict enough to keep the dependent siphons marked too " +
		"(Yan, Zhu, Li and Zhou; for an S3PMR)."
}

func (elementaryPolicy) design(ctx context.Context, p *problem) (proposal, error) {
	d, err := designElementary(ctx, p)
	if err != nil {
		return proposal{}, err
	}
	return proposal{constraints: d.constraints(), working: d.working(d.constraints())}, nil
}

// An elementaryDesign holds the strict siphons of a cell, at their positions in the list of minimal ones.
type elementaryDesign struct {
	cell    *cell.Cell
	minimal []structure.Siphon
	siphons []strictSiphon
	// effort is what the linear programs may still spend.
	effort int
}

// A strictSiphon is a siphon with the monitor that it has, or would have.
type strictSiphon struct {
	elementary.Standing
	monitor constraint
	guarded bool
	tokens  int64
	// claim is the monitor's largest weight: with fewer tokens it would bar a part type.
	claim int64
	// least, if set, is a bound above 0 on the siphon's tokens, from the state equation.
	least *big.Rat
}

func designElementary(ctx context.Context, p *problem) (*elementaryDesign, error) {
	c, err := cell.Recognize(p.rules)
	if err != nil {
		return nil, err
	}
	if err := requireS3PMR(c); err != nil {
		return nil, err
	}
	minimal, err := p.siphons(ctx)
	if err != nil {
		return nil, err
	}
	standings, err := elementary.Classify(ctx, p.rules, c, minimal)
	if err != nil {
		return nil, err
	}
	d := &elementaryDesign{cell: c, minimal: minimal, effort: stateEquationEffort}
	var dependent []int
	for i, s := range minimal {
		if !s.Strict {
			break
		}
		if err := clock.Err(ctx); err != nil {
			return nil, err
		}
		strict, err := newStrictSiphon(c, s, standings[i])
		if err != nil {
			return nil, err
		}
		if d.siphons = append(d.siphons, strict); !strict.Elementary {
			dependent = append(dependent, i)
		}
	}
	return d, d.secure(ctx, dependent)
}

func requireS3PMR(c *cell.Cell) error {
	for _, r := range c.Resources {
		for _, holder := range c.Holders(r) {
			if places := c.Rules.Net.Places; holder.Weight > 1 {
				return fmt.Errorf("not an S3PMR: %s holds %d units of %s, where the policy allows only one",
					places[holder.Place].Label(), holder.Weight, places[r].Label())
			}
		}
	}
	return nil
}

// newStrictSiphon keeps one token in s: a part claims the most that it may yet take from s.
func newStrictSiphon(c *cell.Cell, s structure.Siphon, standing elementary.Standing) (strictSiphon, error) {
	// The max policy's monitor has the same bound and starves in the same cases, but frees its claims later.
	monitor, err := maxConstraint(c, s)
	if err != nil {
		return strictSiphon{}, err
	}
	strict := strictSiphon{Standing: standing, monitor: monitor, guarded: standing.Elementary, tokens: tokensIn(c.Rules.Net, s.Places)}
	claims := weightsByPlace(c, monitor.Thieves)
	for _, part := range c.Parts {
		for _, p := range slices.Backward(part.Operations) {
			for _, t := range c.Rules.Consumers[p] {
				claims[p] = max(claims[p], claims[c.Steps[t].To])
			}
		}
	}
	strict.monitor.Weights, strict.claim = flowsOf(claims), slices.Max(claims)
	return strict, nil
}

// secure raises control depths, or adds monitors, until no dependent siphon can be emptied.
func (d *elementaryDesign) secure(ctx context.Context, dependent []int) error {
	unsafe, err := d.unsafeAmong(ctx, dependent)
	if err != nil {
		return err
	}
	// Depth that cannot save a siphon would be lost for nothing, so such siphons get their monitors first.
	deepest := *d
	deepest.siphons = slices.Clone(d.siphons)
	for i := range deepest.siphons {
		if s := &deepest.siphons[i]; s.Elementary {
			s.monitor.Bound = s.claim
		}
	}
	err = deepest.guardUnsafe(ctx, unsafe)
	if d.effort = deepest.effort; err != nil {
		return err
	}
	for _, i := range unsafe {
		d.siphons[i].guarded = deepest.siphons[i].guarded
	}
	for effort := deepeningEffort; effort > 0; effort -= len(unsafe) {
		if unsafe, err = d.unsafeAmong(ctx, unsafe); err != nil {
			return err
		}
		relied := d.mostReliedOn(unsafe)
		if relied == nil {
			break
		}
		relied.monitor.Bound--
	}
	return d.guardUnsafe(ctx, unsafe)
}

// guardUnsafe gives a monitor to each siphon in turn that those so far do not keep marked.
func (d *elementaryDesign) guardUnsafe(ctx context.Context, siphons []int) error {
	for _, i := range siphons {
		safe, err := d.safe(ctx, &d.siphons[i])
		if err != nil {
			return err
		}
		if !safe {
			d.siphons[i].guarded = true
		}
	}
	return nil
}

func (d *elementaryDesign) unsafeAmong(ctx context.Context, siphons []int) ([]int, error) {
	var unsafe []int
	for _, i := range siphons {
		safe, err := d.safe(ctx, &d.siphons[i])
		if err != nil {
			return nil, err
		}
		if !safe {
			unsafe = append(unsafe, i)
		}
	}
	return unsafe, nil
}

// mostReliedOn returns the elementary siphon that the most of these depend on, among those
// whose monitor can spare a token, or nil.
func (d *elementaryDesign) mostReliedOn(dependent []int) *strictSiphon {
	if len(dependent) == 0 {
		return nil
	}
	votes := make([]int, len(d.siphons))
	for _, i := range dependent {
		for _, share := range d.siphons[i].Relation {
			if e := &d.siphons[share.Siphon]; share.Times.Sign() > 0 && e.monitor.Bound > e.claim {
				votes[share.Siphon]++
			}
		}
	}
	if most := slices.Max(votes); most > 0 {
		return &d.siphons[slices.Index(votes, most)]
	}
	return nil
}

func (d *elementaryDesign) constraints() []constraint {
	var constraints []constraint
	for i, s := range d.siphons {
		if s.guarded {
			s.monitor.Reason = maxReason(d.cell, d.minimal[i], s.monitor.Bound)
			constraints = append(constraints, s.monitor)
		}
	}
	return constraints
}

// weightsByPlace spreads flows over the places of a cell, and flowsOf gathers them again.
func weightsByPlace(c *cell.Cell, flows []petri.Flow) []int64 {
	weights := make([]int64, len(c.Roles))
	for _, f := range flows {
		weights[f.Place] = f.Weight
	}
	return weights
}

func flowsOf(weights []int64) []petri.Flow {
	var flows []petri.Flow
	for p, weight := range weights {
		if weight != 0 {
			flows = append(flows, petri.Flow{Place: petri.PlaceIndex(p), Weight: weight})
		}
	}
	return flows
}
