package control

import (
	"context"
	"errors"
	"fmt"

	"github.com/sluice-petri/sluice/engine/cell"
	"github.com/sluice-petri/sluice/engine/internal/clock"
	"github.com/sluice-petri/sluice/engine/petri"
)

// fallbacks lists the structural policies in the order in which they tend to keep the most.
// One that comes later is taken only where it is counted to keep more.
var fallbacks = []Policy{maxPrimePolicy{}, cdRunPolicy{}, elementaryMovedPolicy{}, simplifiedPolicy{}}

// superviseOrFallBack tries the optimal policy, and then, for a cell, the structural ones.
func (p *problem) superviseOrFallBack(ctx context.Context) (*Supervisor, error) {
	if _, notCell := cell.Recognize(p.rules); notCell != nil {
		return p.supervise(ctx)
	}
	optimalCtx, cancel := clock.Share(ctx, 0.9)
	defer cancel()
	s, refusal := p.supervise(optimalCtx)
	var why string
	switch {
	case errors.Is(refusal, errTooLarge):
		why = "The state space is too large for the optimal policy"
	case errors.Is(refusal, errNoMonitors):
		why = "The optimal policy found no monitors"
	case errors.Is(refusal, context.DeadlineExceeded):
		why = "The optimal policy found no supervisor in time"
	default:
		return s, refusal
	}
	best := p.bestStructural(ctx)
	if best == nil {
		return nil, refusal
	}
	if interrupted(refusal) {
		best.Stopped = refusal
	}
	best.Notes = append(best.Notes, fmt.Sprintf("%s, so this is the supervisor of the %s policy.", why, best.Policy))
	return best, nil
}

func (p *problem) bestStructural(ctx context.Context) *Supervisor {
	var best *Supervisor
	for _, policy := range fallbacks {
		trial := *p
		trial.policy = policy
		// A policy that declines leaves the choice to the others.
		s, err := trial.supervise(ctx)
		if err == nil && s.After.Live == petri.Yes && (best == nil || s.After.Markings > best.After.Markings) {
			best = s
		}
		if best != nil && best.After.Markings == 0 {
			break
		}
	}
	return best
}
