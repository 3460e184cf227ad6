package engine

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"strings"

	"github.com/sluice-petri/sluice/engine/internal/wording"
	"github.com/sluice-petri/sluice/engine/petri"
	"github.com/sluice-petri/sluice/engine/structure"
)

// A SetList holds minimal semiflows or minimal traps, the smallest first.
type SetList struct {
	Summary string    `json:"summary"`
	Sets    []NodeSet `json:"sets"`
	// Complete is false when a limit, which Stopped names, cut the list short.
	Complete bool   `json:"complete"`
	Stopped  string `json:"stopped,omitempty"`
	// Caveat says how inhibitor and reset arcs bear on the list.
	Caveat string `json:"caveat,omitempty"`
}

// A NodeSet is a semiflow or a trap.
type NodeSet struct {
	Nodes []petri.ID `json:"nodes"`
	// Weights follows Nodes. A trap has none.
	Weights []Count `json:"weights,omitempty"`
	// Tokens is the weighted sum of the places' tokens at the start. A T-semiflow has none.
	Tokens Count `json:"tokens,omitempty"`
}

// Text writes s with the given names: a semiflow as in "2 p1 + p2 = 3", and a trap as a list.
func (s NodeSet) Text(name func(petri.ID) string) string {
	terms := make([]string, len(s.Nodes))
	for i, id := range s.Nodes {
		if terms[i] = name(id); s.Weights != nil && s.Weights[i] != "1" {
			terms[i] = string(s.Weights[i]) + " " + terms[i]
		}
	}
	switch {
	case s.Weights == nil:
		return strings.Join(terms, ", ")
	case s.Tokens == "":
		return strings.Join(terms, " + ")
	}
	return strings.Join(terms, " + ") + " = " + string(s.Tokens)
}

func pSemiflowsOf(ctx context.Context, rules *petri.Rules, limit int) *SetList {
	found, stopped := structure.PSemiflows(ctx, rules, limit)
	list := newSetList("minimal P-semiflow", len(found), limit, stopped)
	for i, flow := range found {
		list.Sets[i] = placeSum(rules.Net, flow)
	}
	list.Caveat = arcCaveat(rules.Net, "Inhibitor arcs move no tokens, so these sums hold in spite of them.",
		"Reset arcs are left out: a sum over a place that is reset can fall, though it never rises.")
	return list
}

func tSemiflowsOf(ctx context.Context, rules *petri.Rules, limit int) *SetList {
	found, stopped := structure.TSemiflows(ctx, rules, limit)
	list := newSetList("minimal T-semiflow", len(found), limit, stopped)
	for i, flow := range found {
		list.Sets[i] = firingSum(rules.Net, flow)
	}
	list.Caveat = arcCaveat(rules.Net, "Inhibitor arcs are left out, and may forbid every order of these firings.",
		"Reset arcs are left out: with a transition that resets, these firings may not restore the marking, and others may.")
	return list
}

func trapsOf(ctx context.Context, rules *petri.Rules, limit int) *SetList {
	found, stopped := structure.MinimalTraps(ctx, rules, structure.Limits{Siphons: limit})
	list := newSetList("minimal trap", len(found), limit, stopped)
	for i, trap := range found {
		list.Sets[i] = NodeSet{Nodes: rules.Net.PlaceIDs(trap), Tokens: Count(tokensIn(rules.Net, trap).String())}
	}
	list.Caveat = arcCaveat(rules.Net, "Inhibitor arcs move no tokens, and are left out.",
		"A reset arc counts as taking from its place, so a marked trap still stays marked.")
	return list
}

func newSetList(noun string, length, limit int, stopped error) *SetList {
	list := &SetList{Sets: make([]NodeSet, length), Complete: stopped == nil, Stopped: wording.Stopped(stopped)}
	if errors.Is(stopped, structure.ErrTooMany) || errors.Is(stopped, structure.ErrTooManySemiflows) {
		list.Stopped = "the limit of " + wording.Counted(limit, noun) + " was reached"
		if length < limit {
			list.Stopped = "the partial sums on the way to them passed the limit"
		}
	}
	switch {
	case !list.Complete:
		list.Summary = fmt.Sprintf("Found %s. There may be more, since %s.", wording.Counted(length, noun), list.Stopped)
	case length == 0:
		list.Summary = "The net has no " + noun + "."
	default:
		list.Summary = "The net has " + wording.Counted(length, noun) + "."
	}
	return list
}

func placeSum(net *petri.Net, v structure.Vector) NodeSet {
	set, tokens := NodeSet{Nodes: []petri.ID{}}, new(big.Int)
	for _, e := range v {
		place := net.Places[e.Index]
		set.Nodes, set.Weights = append(set.Nodes, place.ID), append(set.Weights, Count(e.Value.String()))
		tokens.Add(tokens, new(big.Int).Mul(e.Value, big.NewInt(place.Tokens)))
	}
	set.Tokens = Count(tokens.String())
	return set
}

func firingSum(net *petri.Net, v structure.Vector) (set NodeSet) {
	for _, e := range v {
		set.Nodes, set.Weights = append(set.Nodes, net.Transitions[e.Index].ID), append(set.Weights, Count(e.Value.String()))
	}
	return set
}

func tokensIn(net *petri.Net, places []petri.PlaceIndex) *big.Int {
	tokens := new(big.Int)
	for _, p := range places {
		tokens.Add(tokens, big.NewInt(net.Places[p].Tokens))
	}
	return tokens
}
