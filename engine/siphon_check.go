package engine

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/sluice-petri/sluice/engine/internal/wording"
	"github.com/sluice-petri/sluice/engine/petri"
	"github.com/sluice-petri/sluice/engine/structure"
)

// A SiphonCase says what can become of a siphon's tokens.
type SiphonCase string

// Tang's three cases. The first is widened from a marked siphon that is a trap to one that holds a marked trap.
const (
	NeverDrains SiphonCase = "never drains"
	MayDrain    SiphonCase = "may drain"
	StartsEmpty SiphonCase = "empty from the start"
)

// A SiphonCheck says whether a set of places is a minimal siphon.
type SiphonCheck struct {
	Summary string `json:"summary"`
	// Places is the set, in the net's order.
	Places []petri.ID    `json:"places"`
	Siphon petri.Verdict `json:"siphon"`
	// Minimal is unknown only if the job was stopped.
	Minimal petri.Verdict `json:"minimal"`
	// Offenders give to the set and take nothing from it.
	Offenders []petri.ID `json:"offenders,omitempty"`
	// Smaller is a minimal siphon inside a siphon that is not minimal.
	Smaller []petri.ID `json:"smaller,omitempty"`
	// Case is set for any siphon, and Reason explains it.
	Case   SiphonCase `json:"case,omitempty"`
	Reason string     `json:"reason,omitempty"`
	// Trap is the marked trap in a siphon that never drains, and Drains are the
	// transitions that give nothing back to one that may.
	Trap    []petri.ID `json:"trap,omitempty"`
	Drains  []petri.ID `json:"drains,omitempty"`
	Stopped string     `json:"stopped,omitempty"`
	Caveat  string     `json:"caveat,omitempty"`
}

// CheckSiphon tests a set of places in polynomial time, however many siphons the net has.
func CheckSiphon(ctx context.Context, net *petri.Net, ids []petri.ID) (*SiphonCheck, error) {
	rules, err := net.Compile()
	if err != nil {
		return nil, err
	}
	places, err := placeSet(net, ids)
	if err != nil {
		return nil, err
	}
	found, stopped := structure.Examine(ctx, rules, places)
	check := &SiphonCheck{Places: net.PlaceIDs(places), Siphon: petri.Yes, Minimal: petri.No, Stopped: wording.Stopped(stopped)}
	check.Caveat = arcCaveat(net, "An inhibitor arc does not count as taking from the set, and can stop the net while the set is marked.",
		"A reset arc does not make a set a siphon, but it does count as a way to drain one.")
	switch {
	case len(found.Offenders) > 0:
		check.Siphon, check.Offenders = petri.No, net.TransitionIDs(found.Offenders)
		check.Summary = "Not a siphon: " + net.Transitions[found.Offenders[0]].Label() + " gives to these places and takes from none of them."
		return check, nil
	case stopped != nil:
		check.Minimal, check.Summary = petri.Unknown, "A siphon. Whether it is minimal is not known, since "+check.Stopped+"."
	case len(found.Minimal) < len(places):
		check.Smaller = net.PlaceIDs(found.Minimal)
		check.Summary = "A siphon, but not a minimal one: it contains a siphon of " + wording.Counted(len(found.Minimal), "place") + "."
	default:
		check.Minimal = petri.Yes
		check.Summary = "A minimal siphon: each transition that gives to it also takes from it, and that is true of no smaller part."
	}
	check.decideCase(rules, places, found)
	return check, nil
}

func placeSet(net *petri.Net, ids []petri.ID) ([]petri.PlaceIndex, error) {
	if len(ids) == 0 {
		return nil, errors.New("a siphon needs at least one place")
	}
	index := net.Index()
	var places []petri.PlaceIndex
	for _, id := range ids {
		p, known := index.Places[id]
		if !known {
			return nil, fmt.Errorf("no place has the id %q", id)
		}
		places = append(places, p)
	}
	slices.Sort(places)
	return slices.Compact(places), nil
}

func (check *SiphonCheck) decideCase(rules *petri.Rules, places []petri.PlaceIndex, found structure.Examination) {
	net := rules.Net
	switch {
	case tokensIn(net, places).Sign() == 0:
		check.Case, check.Reason = StartsEmpty, "It is empty from the start and stays so. No transition that takes from it can ever fire."
	case tokensIn(net, found.Trap).Sign() == 0:
		check.Case, check.Drains = MayDrain, net.TransitionIDs(found.Drains)
		check.Reason = "It may drain: " + net.Transitions[found.Drains[0]].Label() + " takes from it and gives nothing back. " +
			"Whether it can really run empty depends on the reachable markings."
	default:
		check.Case, check.Trap = NeverDrains, net.PlaceIDs(found.Trap)
		check.Reason = "It can never be drained: it is marked, and each transition that takes from it gives to it."
		if len(found.Trap) < len(places) {
			check.Reason = "It can never be drained: it contains a marked trap."
		}
		if slices.ContainsFunc(rules.Of, func(rule petri.Rule) bool {
			return slices.ContainsFunc(rule.Takes, func(f petri.Flow) bool {
				_, member := slices.BinarySearch(places, f.Place)
				return member && f.Weight > 1
			})
		}) {
			check.Caveat = strings.TrimSpace("Some arcs take several tokens from it, so it may still be left with too few. " + check.Caveat)
		}
	}
}
