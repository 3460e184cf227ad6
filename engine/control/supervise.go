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
	// Searching, if set, is called between the steps of the search for fewer monitors, and
	// Improved with each better supervisor that it finds, once that has passed its check.
	Searching func()
	Improved  func(*Supervisor)
}

// A Supervisor is a net with its new monitors, and the outcome of their check.
type Supervisor struct {
	// Net is a copy of the net as given, followed by the places in Monitors and their arcs.
	Net      *petri.Net
	Monitors []petri.PlaceIndex
	// Limited counts the first of Monitors, which enforce the net's limits.
	Limited int
	// Policy names the policy that chose the others.
	Policy string
	// LowerBound is a number of monitors that is proved necessary to keep as many markings under the
	// same demands, counting one for each limit. Fewest is true when it is met.
	LowerBound int
	Fewest     bool
	// Notes say, a sentence each, why markings were lost or another policy was used.
	Notes []string
	// Before describes the net within its limits, and After describes Net. Only After.Live
	// tells whether Net is live. With monitors it is Yes or Unknown, never No.
	Before, After Check
	// Stopped is the limit that cut the design short. Monitors then holds the best so far, which may be none.
	Stopped error
	// Working shows how the policy came to its monitors.
	Working []Topic
}

// A Request says what kind of supervisor is wanted.
type Request struct {
	// Policy may be nil for the optimal one, or the best structural one where that cannot serve.
	Policy Policy
	// MaxWeight, if above 0, is the heaviest arc that a designed monitor may have.
	MaxWeight int64
}

// Supervise makes a net live, and holds it to its Limits. The net is taken as it stands,
// earlier monitors included, and gets no more if it is already live within its limits. If the
// policy does not apply, or its monitors fail the check, the error is a *DeclinedError.
func Supervise(ctx context.Context, rules *petri.Rules, request Request, limits Limits) (*Supervisor, error) {
	p := &problem{given: rules.Net, policy: request.Policy, maxWeight: request.MaxWeight, limits: limits}
	var err error
	if p.rules, p.unenforced, err = withLimits(rules); err != nil {
		return nil, err
	}
	// A net too large to list may still be controlled, and the controlled net is smaller.
	plantCtx, cancel := clock.Share(ctx, 0.4)
	defer cancel()
	if p.plant, err = check(plantCtx, p.rules, limits.Plant); err != nil {
		return nil, err
	}
	supervise := p.supervise
	if p.policy == nil {
		p.policy, supervise = optimalPolicy{}, p.superviseOrFallBack
	}
	if p.plant.Live == petri.Yes && len(p.unenforced) == 0 {
		return p.adopt(ctx, proposal{fewest: true})
	}
	s, err := supervise(ctx)
	if interrupted(err) {
		return &Supervisor{Net: rules.Net.Clone(), Policy: p.policy.Name(), Before: p.plant, After: p.asGiven(), Stopped: err}, nil
	}
	return s, err
}

// A problem is what a policy is given.
type problem struct {
	// rules is the given net with the monitors of its limits, and unenforced the limits that have none.
	given      *petri.Net
	rules      *petri.Rules
	unenforced []constraint
	policy     Policy
	maxWeight  int64
	limits     Limits
	plant      Check
}

// asGiven returns what is known of the given net, for which the check of the limited one does not hold.
func (p *problem) asGiven() Check {
	if len(p.given.Limits) > 0 {
		return Check{Live: petri.Unknown}
	}
	return p.plant
}

// supervise returns the context's error if that ends before the policy has chosen.
func (p *problem) supervise(ctx context.Context) (*Supervisor, error) {
	if len(p.unenforced) > 0 && p.policy != (optimalPolicy{}) {
		c := p.unenforced[0]
		return nil, p.decline(fmt.Errorf("a monitor for the limit %s ≤ %d would block an uncontrollable transition", sumOf(p.given, c.Weights), c.Bound))
	}
	proposed, err := p.policy.design(ctx, p)
	if interrupted(err) {
		return nil, err
	}
	if err != nil {
		return nil, p.decline(err)
	}
	if p.policy == (optimalPolicy{}) {
		// The best so far is worth its check even when time is up. That lists fewer markings than the design did.
		ctx = context.WithoutCancel(ctx)
	}
	return p.adopt(ctx, proposed)
}

// adopt turns a proposal into a supervisor, unless it fails a demand or the check.
func (p *problem) adopt(ctx context.Context, proposed proposal) (*Supervisor, error) {
	s, err := p.try(ctx, proposed.constraints)
	if err != nil {
		return nil, err
	}
	if err := p.admit(s); err != nil {
		return nil, p.decline(err)
	}
	s.Limited = len(p.rules.Net.Places) - len(p.given.Places)
	for monitor := len(p.given.Places); monitor < len(s.Net.Places); monitor++ {
		s.Monitors = append(s.Monitors, petri.PlaceIndex(monitor))
	}
	s.Policy, s.Working, s.Notes, s.Stopped = p.policy.Name(), proposed.working, proposed.notes, proposed.stopped
	s.LowerBound, s.Fewest = s.Limited+proposed.lowerBound, proposed.fewest && s.After.Live == petri.Yes
	if proposed.wandering {
		s.Before.Legal = 0
	}
	return s, nil
}

func (p *problem) admit(s *Supervisor) error {
	first := petri.PlaceIndex(len(p.rules.Net.Places))
	if a, blocks := blocked(s.Net, first); blocks {
		return fmt.Errorf("its monitor %s would block %s, which is uncontrollable",
			s.Net.Inequality(s.Net.Places[a.Place].Monitor), s.Net.Transitions[a.Transition].Label())
	}
	for _, a := range s.Net.Arcs {
		if a.Place >= first && p.maxWeight > 0 && a.Weight > p.maxWeight {
			return fmt.Errorf("it needs an arc of weight %d, and the cap is %d", a.Weight, p.maxWeight)
		}
	}
	if s.After.Live == petri.No {
		return &NotLiveError{s.Net, s.After.Stuck}
	}
	return nil
}

// try adds monitors for constraints and checks the result, which may be that it is not live.
func (p *problem) try(ctx context.Context, constraints []constraint) (*Supervisor, error) {
	net, err := withMonitors(p.rules, p.policy.Name(), constraints)
	if err != nil {
		return nil, err
	}
	s := &Supervisor{Net: net, Before: p.plant, After: p.plant}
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
