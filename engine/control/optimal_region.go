package control

import (
	"context"
	"errors"
	"fmt"

	"github.com/sluice-petri/sluice/engine/cell"
	"github.com/sluice-petri/sluice/engine/internal/liveness"
	"github.com/sluice-petri/sluice/engine/internal/region"
	"github.com/sluice-petri/sluice/engine/internal/wording"
	"github.com/sluice-petri/sluice/engine/petri"
	"github.com/sluice-petri/sluice/engine/reach"
)

// errTooLarge marks the declines that a structural policy may get past.
var errTooLarge = errors.New("its state space is too large")

// tooLarge marks a limit on size as errTooLarge, and passes other causes on.
func tooLarge(err error) error {
	if interrupted(err) || errors.Is(err, errNoMonitors) {
		return err
	}
	return fmt.Errorf("%w: %w", errTooLarge, err)
}

// A HopelessError says that no supervisor of any kind can make a net live.
type HopelessError struct {
	// Reason says why, in the names that people see.
	Reason string
}

// Error gives the reason.
func (e *HopelessError) Error() string { return "no supervisor can make it live: " + e.Reason }

// listPlant builds the whole reachability graph of p's net.
func listPlant(ctx context.Context, p *problem, c *cell.Cell) (region.Plant, error) {
	limits := p.limits.Plant
	limits.Markings = mostListed
	if c != nil && liveness.Size(c) > hopeless*mostListed {
		return region.Plant{}, tooLarge(reach.ErrEffort)
	}
	graph, space, err := reach.Build(ctx, p.rules, limits)
	switch {
	case err != nil:
		return region.Plant{}, err
	case space.Pump() != nil:
		return region.Plant{}, fmt.Errorf("it is unbounded, as %s can fill for ever; a limit on that may bound it",
			wording.All(labelsOf(p.rules.Net, space.Pump().Places)))
	case graph == nil:
		return region.Plant{}, tooLarge(space.Stopped())
	}
	return region.Plant{Rules: p.rules, Graph: graph}, nil
}

// safeRegion returns the most that any supervisor can keep. That is the legal markings where they
// are live, and otherwise the markings from which the net can still settle into being live.
func safeRegion(plant region.Plant, unenforced []constraint) (region.Region, error) {
	var forbidden []reach.State
	for _, c := range unenforced {
		forbidden = append(forbidden, breaking(plant, c)...)
	}
	for _, plant.Wandering = range []bool{false, true} {
		if safe := plant.Whole().Without(forbidden...); safe.Live() {
			return safe, nil
		}
	}
	return region.Region{}, &HopelessError{whyHopeless(plant)}
}

// breaking lists the states that break a constraint.
func breaking(plant region.Plant, c constraint) []reach.State {
	var states []reach.State
	m := plant.Rules.Net.Initial()
	for s := range reach.State(plant.Graph.Len()) {
		if !c.holdsAt(plant.Graph.Marking(s, m)) {
			states = append(states, s)
		}
	}
	return states
}

func whyHopeless(plant region.Plant) string {
	net := plant.Rules.Net
	never := plant.Whole().Silent()
	plant.Wandering, plant.Obedient = true, true
	switch {
	case len(net.Transitions) == 0:
		return "it has no transitions"
	case len(never) > 0:
		return wording.All(transitionLabels(net, never)) + " can never fire"
	case !plant.Cyclic():
		return "every run ends"
	case plant.Whole().Without().Live():
		return "the uncontrollable transitions can always lead it to a marking that must be avoided"
	}
	return "no run fires every transition again and again"
}

func transitionLabels(net *petri.Net, transitions []petri.TransitionIndex) []string {
	const most = 8
	var labels []string
	for _, t := range transitions[:min(most, len(transitions))] {
		labels = append(labels, net.Transitions[t].Label())
	}
	if len(transitions) > most {
		labels = append(labels, fmt.Sprintf("%d more", len(transitions)-most))
	}
	return labels
}
