package control

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/sluice-petri/sluice/engine/petri"
)

// limitPolicy is the policy that a monitor's note names when it enforces one of the user's limits.
const limitPolicy = "limit"

// withLimits returns the net with a monitor for each of its limits that lacks one. It also returns
// the limits whose monitor would block an uncontrollable transition, which are left to the policy.
func withLimits(rules *petri.Rules) (*petri.Rules, []constraint, error) {
	var direct, unenforced []constraint
	for _, limit := range rules.Net.Limits {
		if hasMonitorFor(rules.Net, limit) {
			continue
		}
		c, err := limitConstraint(rules, limit)
		if err != nil {
			return nil, nil, err
		}
		net, err := withMonitors(rules, limitPolicy, []constraint{c})
		if err != nil {
			return nil, nil, err
		}
		if _, blocks := blocked(net, petri.PlaceIndex(len(rules.Net.Places))); blocks {
			unenforced = append(unenforced, c)
		} else {
			direct = append(direct, c)
		}
	}
	net, err := withMonitors(rules, limitPolicy, direct)
	if err != nil {
		return nil, nil, err
	}
	limited, err := net.Compile()
	return limited, unenforced, err
}

// hasMonitorFor reports whether an earlier monitor still has the tokens and arcs that enforce limit.
func hasMonitorFor(net *petri.Net, limit petri.Limit) bool {
	at := net.Index().Places
	for i, place := range net.Places {
		if place.Monitor == nil || place.Monitor.Policy != limitPolicy {
			continue
		}
		// The monitor and the sum together must start at the bound, and no transition may change them.
		weights := map[petri.PlaceIndex]int64{petri.PlaceIndex(i): 1}
		start := constraint{Weights: []petri.Flow{{Place: petri.PlaceIndex(i), Weight: 1}}, Bound: limit.Bound}
		for _, term := range limit.Terms {
			weights[at[term.Place]] += term.Weight
			start.Weights = append(start.Weights, petri.Flow{Place: at[term.Place], Weight: term.Weight})
		}
		if start.holdsAt(net.Initial()) && unchanging(net, weights) {
			return true
		}
	}
	return false
}

// unchanging reports whether no transition changes the weighted sum of tokens.
func unchanging(net *petri.Net, weights map[petri.PlaceIndex]int64) bool {
	changes := make([]big.Int, len(net.Transitions))
	for _, a := range net.Arcs {
		change, flow := &changes[a.Transition], new(big.Int).Mul(big.NewInt(weights[a.Place]), big.NewInt(a.Weight))
		switch {
		case a.Kind == petri.Input:
			change.Sub(change, flow)
		case a.Kind == petri.Output:
			change.Add(change, flow)
		case a.Kind == petri.Reset && weights[a.Place] != 0:
			return false
		}
	}
	return !slices.ContainsFunc(changes, func(change big.Int) bool { return change.Sign() != 0 })
}

func limitConstraint(rules *petri.Rules, limit petri.Limit) (constraint, error) {
	net, at := rules.Net, rules.Net.Index().Places
	c := constraint{Bound: limit.Bound, Reason: "Enforces a limit that was asked for."}
	for _, term := range limit.Terms {
		c.Weights = append(c.Weights, petri.Flow{Place: at[term.Place], Weight: term.Weight})
		if slices.ContainsFunc(rules.Of, func(rule petri.Rule) bool { return slices.Contains(rule.Resets, at[term.Place]) }) {
			return c, fmt.Errorf("the limit %s ≤ %d counts %s, which has a reset arc; no monitor can follow a reset",
				net.Sum(limit.Terms), limit.Bound, net.Places[at[term.Place]].Label())
		}
	}
	slices.SortFunc(c.Weights, func(a, b petri.Flow) int { return int(a.Place - b.Place) })
	if !c.holdsAt(net.Initial()) {
		return c, fmt.Errorf("the initial marking breaks the limit %s ≤ %d", net.Sum(limit.Terms), limit.Bound)
	}
	return c, nil
}

func (c constraint) holdsAt(m petri.Marking) bool {
	var sum, term big.Int
	for _, f := range c.Weights {
		sum.Add(&sum, term.Mul(big.NewInt(f.Weight), big.NewInt(m[f.Place])))
	}
	return sum.Cmp(big.NewInt(c.Bound)) <= 0
}

// blocked returns an uncontrollable transition that takes from one of the places from first on.
func blocked(net *petri.Net, first petri.PlaceIndex) (petri.Arc, bool) {
	for _, a := range net.Arcs {
		if a.Place >= first && a.Kind == petri.Input && net.Transitions[a.Transition].Uncontrollable {
			return a, true
		}
	}
	return petri.Arc{}, false
}
