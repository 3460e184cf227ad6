package control

import (
	"context"
	"errors"
	"fmt"

	"github.com/sluice-petri/sluice/engine/internal/clock"
	"github.com/sluice-petri/sluice/engine/petri"
	"github.com/sluice-petri/sluice/engine/reach"
	"github.com/sluice-petri/sluice/engine/structure"
)

// Limits bounds and follows each stage of a design. The zero value is ready to use.
type Limits struct {
	// Plant is for the markings of the net as given, and Check for those of a controlled net.
	Plant, Check reach.Limits
	Siphons      structure.Limits
}

// A Supervisor is a net with its new monitors, and the outcome of their check.
type Supervisor struct {
	// Net is a copy of the net as given, followed by the places in Monitors and their arcs.
	Net      *petri.Net
	Monitors []petri.PlaceIndex
	// Before describes the net as given, and After describes Net. Only After.Live
	// tells whether Net is live. With monitors it is Yes or Unknown, never No.
	Before, After Check
	// Stopped is the context's error if it ended before the policy had chosen. There are then no monitors.
	Stopped error
	// Working shows how the policy came to its monitors.
	Working []Topic
}

// Supervise makes a net live with a policy. The net is taken as it stands, earlier
// monitors included, and gets no monitors if it is already live. If the policy does not
// apply, or its monitors fail the check, the error is a *DeclinedError.
func Supervise(ctx context.Context, rules *petri.Rules, policy Policy, limits Limits) (*Supervisor, error) {
	// A net too large to list may still be controlled, and the controlled net is smaller.
	plantCtx, cancel := clock.Share(ctx, 0.5)
	defer cancel()
	before, err := check(plantCtx, rules, limits.Plant)
	if err != nil {
		return nil, err
	}
	unchanged := &Supervisor{Net: rules.Net.Clone(), Before: before, After: before}
	if before.Live == petri.Yes {
		return unchanged, nil
	}
	p := &problem{rules: rules, policy: policy, limits: limits, plant: before}
	proposed, err := policy.design(ctx, p)
	if errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded) {
		unchanged.Stopped = err
		return unchanged, nil
	}
	if err != nil {
		return nil, p.decline(err)
	}
	s, err := p.try(ctx, proposed.constraints)
	if err != nil {
		return nil, err
	}
	if s.After.Live == petri.No {
		return nil, p.decline(&NotLiveError{s.Net, s.After.Stuck})
	}
	s.Working = proposed.working
	return s, nil
}

// A problem is what a policy is given.
type problem struct {
	rules  *petri.Rules
	policy Policy
	limits Limits
	plant  Check
}

// try adds monitors for constraints and checks the result, which may be that it is not live.
func (p *problem) try(ctx context.Context, constraints []Constraint) (*Supervisor, error) {
	net, err := withMonitors(p.rules, p.policy.Name(), constraints)
	if err != nil {
		return nil, err
	}
	s := &Supervisor{Net: net, Before: p.plant, After: p.plant}
	for monitor := len(p.rules.Net.Places); monitor < len(net.Places); monitor++ {
		s.Monitors = append(s.Monitors, petri.PlaceIndex(monitor))
	}
	if len(constraints) == 0 {
		return s, nil
	}
	rules, err := net.Compile()
	if err != nil {
		return nil, err
	}
	s.After, err = check(ctx, rules, p.limits.Check)
	return s, err
}

// siphons lists all minimal siphons; a policy can do nothing with only some of them.
func (p *problem) siphons(ctx context.Context) ([]structure.Siphon, error) {
	siphons, err := structure.MinimalSiphons(ctx, p.rules, p.limits.Siphons)
	if errors.Is(err, structure.ErrTooMany) {
		err = fmt.Errorf("%w of %d, and the policy needs them all", err, p.limits.Siphons.Siphons)
	}
	return siphons, err
}
