package control

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/sluice-petri/sluice/engine/cell"
	"github.com/sluice-petri/sluice/engine/petri"
)

// A DeclinedError says that a policy gives no supervisor for a net. Its Cause is a
// *cell.Error, a *StarvedError, a *NotLiveError, a *HopelessError, or says which limit the net is past.
type DeclinedError struct {
	Policy string
	Cause  error
	// Instead names a policy that applies to the net, or is empty if none does.
	Instead string
}

func (p *problem) decline(cause error) *DeclinedError {
	return &DeclinedError{Policy: p.policy.Name(), Cause: cause, Instead: p.instead(cause)}
}

// instead names a policy that serves a net which p's has declined, if one is known.
func (p *problem) instead(cause error) string {
	_, notCell := cell.Recognize(p.rules)
	undemanding := p.maxWeight == 0 && !hasUncontrollable(p.given)
	_, hopeless := errors.AsType[*HopelessError](cause)
	switch {
	case hopeless:
	case p.policy != optimalPolicy{} && p.plant.Markings > 0 && (!p.plant.ByDiagrams || notCell == nil && undemanding):
		return optimalPolicy{}.Name()
	case p.policy != cdRunPolicy{} && notCell == nil && undemanding:
		return cdRunPolicy{}.Name()
	}
	return ""
}

func hasUncontrollable(net *petri.Net) bool {
	return slices.ContainsFunc(net.Transitions, func(t petri.Transition) bool { return t.Uncontrollable })
}

// Error names the policy, the cause and any policy to use instead.
func (e *DeclinedError) Error() string {
	text := fmt.Sprintf("the %s policy declines this net: %v", e.Policy, e.Cause)
	if e.Instead != "" {
		text += fmt.Sprintf("; the %s policy applies to it", e.Instead)
	}
	return text
}

// Unwrap returns the cause.
func (e *DeclinedError) Unwrap() error { return e.Cause }

// A StarvedError says that a siphon's monitor would have too few tokens to let a part type start.
type StarvedError struct {
	Net    *petri.Net
	Siphon []petri.PlaceIndex
	// Strict is false for a siphon that can cause a deadlock only because of its weights.
	Strict bool
	// Idle is the idle place of the part type, which would claim Claim of the monitor's Bound tokens.
	Idle         petri.PlaceIndex
	Bound, Claim int64
}

// Error names the siphon and the part type.
func (e *StarvedError) Error() string {
	siphon := "the siphon " + setOf(e.Net, e.Siphon)
	if !e.Strict {
		siphon += ", which is not strict but can run short for its heavier arcs,"
	}
	return fmt.Sprintf("%s has %d to spare, but a part from %s would claim %d and so could never start unless the siphon's resources had more units",
		siphon, max(e.Bound, 0), e.Net.Places[e.Idle].Label(), e.Claim)
}

// A NotLiveError says that a supervisor failed its check.
type NotLiveError struct {
	// Net is the controlled net, and Stuck the transitions known not to be live in it.
	Net   *petri.Net
	Stuck []petri.TransitionIndex
}

// Error says that the controlled net is not live.
func (e *NotLiveError) Error() string {
	const failed = "its monitors failed the check: the controlled net is not live"
	if len(e.Stuck) == 0 {
		return failed
	}
	return fmt.Sprintf("%s, as %s can stop for good", failed, e.Net.Transitions[e.Stuck[0]].Label())
}

// setOf writes places by their labels, such as "{p2, R1}".
func setOf(net *petri.Net, places []petri.PlaceIndex) string {
	return "{" + strings.Join(labelsOf(net, places), ", ") + "}"
}

func labelsOf(net *petri.Net, places []petri.PlaceIndex) []string {
	labels := make([]string, len(places))
	for i, p := range places {
		labels[i] = net.Places[p].Label()
	}
	return labels
}
