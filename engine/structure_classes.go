package engine

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/sluice-petri/sluice/engine/internal/wording"
	"github.com/sluice-petri/sluice/engine/petri"
	"github.com/sluice-petri/sluice/engine/structure"
)

// A ClassList says which of the usual classes a net is in, as Murata defines them.
type ClassList struct {
	Summary string     `json:"summary"`
	Classes []NetClass `json:"list"`
	Caveat  string     `json:"caveat,omitempty"`
}

// A NetClass is the verdict on one class.
type NetClass struct {
	// Name is ordinary, pure, state machine, marked graph, free choice or conservative.
	Name   string        `json:"name"`
	Holds  petri.Verdict `json:"holds"`
	Reason string        `json:"reason"`
	// Witness holds the nodes behind a "no".
	Witness []petri.ID `json:"witness,omitempty"`
	// Certificate settles "conservative". For "yes" it weighs the places. For "no" it counts firings,
	// negative for backward ones, that lower no place and raise those of Witness. A reset arc needs none.
	Certificate *NodeSet `json:"certificate,omitempty"`
}

// A breach is why a net is outside a class.
type breach struct {
	reason string
	nodes  []petri.ID
}

func (b *breach) of(name, definition string) NetClass {
	if b == nil {
		return NetClass{Name: name, Holds: petri.Yes, Reason: definition}
	}
	return NetClass{Name: name, Holds: petri.No, Reason: b.reason, Witness: b.nodes}
}

func classesOf(ctx context.Context, rules *petri.Rules) *ClassList {
	unusual := notOrdinary(rules)
	list := &ClassList{Classes: []NetClass{
		unusual.of("ordinary", "Every arc takes or gives one token."),
		notPure(rules).of("pure", "No transition takes from a place that it gives to."),
		cmp.Or(notStateMachine(rules), unusual).of("state machine", "The net is ordinary, and each transition has one input and one output."),
		cmp.Or(notMarkedGraph(rules), unusual).of("marked graph", "The net is ordinary, and each place has one input and one output."),
		cmp.Or(notFreeChoice(rules), unusual).of("free choice", "The net is ordinary, and transitions that share an input have no other."),
		conservative(ctx, rules),
	}}
	var held []string
	for _, class := range list.Classes {
		if class.Holds == petri.Yes {
			held = append(held, class.Name)
		}
	}
	list.Summary = "Classes of the net: " + cmp.Or(strings.Join(held, ", "), "none") + "."
	if list.Classes[len(list.Classes)-1].Holds == petri.Unknown {
		list.Summary += " Whether it is conservative is not known."
	}
	list.Caveat = arcCaveat(rules.Net, "A net with an inhibitor arc does not count as ordinary.",
		"A net with a reset arc counts as neither ordinary nor conservative.")
	return list
}

// between words a breach by one place and one transition, which format names in that order.
func between(net *petri.Net, p petri.PlaceIndex, t petri.TransitionIndex, format string) *breach {
	place, transition := net.Places[p], net.Transitions[t]
	return &breach{fmt.Sprintf(format, place.Label(), transition.Label()), []petri.ID{place.ID, transition.ID}}
}

func notOrdinary(rules *petri.Rules) *breach {
	for t, rule := range rules.Of {
		for _, f := range slices.Concat(rule.Takes, rule.Gives) {
			if f.Weight != 1 {
				return between(rules.Net, f.Place, petri.TransitionIndex(t), "One firing moves "+wording.Counted(f.Weight, "token")+" between %s and %s.")
			}
		}
	}
	if arc := cmp.Or(firstArc(rules.Net, petri.Inhibitor), firstArc(rules.Net, petri.Reset)); arc != nil {
		return between(rules.Net, arc.Place, arc.Transition, "The "+string(arc.Kind)+" arc from %s to %s is not an ordinary one.")
	}
	return nil
}

func notPure(rules *petri.Rules) *breach {
	takenBy := make([]int, len(rules.Net.Places))
	for t, rule := range rules.Of {
		for _, f := range rule.Takes {
			takenBy[f.Place] = t + 1
		}
		for _, f := range rule.Gives {
			if takenBy[f.Place] == t+1 {
				return between(rules.Net, f.Place, petri.TransitionIndex(t), "Place %s is both an input and an output of %s.")
			}
		}
	}
	return nil
}

func notStateMachine(rules *petri.Rules) *breach {
	for t, rule := range rules.Of {
		if len(rule.Takes) != 1 || len(rule.Gives) != 1 {
			return branching("Transition", rules.Net.Transitions[t].Node, placesOf(rules.Net, rule.Takes), placesOf(rules.Net, rule.Gives))
		}
	}
	return nil
}

func notMarkedGraph(rules *petri.Rules) *breach {
	for p, place := range rules.Net.Places {
		if in, out := rules.Producers[p], rules.Consumers[p]; len(in) != 1 || len(out) != 1 {
			return branching("Place", place.Node, rules.Net.TransitionIDs(in), rules.Net.TransitionIDs(out))
		}
	}
	return nil
}

func branching(kind string, node petri.Node, in, out []petri.ID) *breach {
	nodes := slices.Concat(in, out)
	slices.Sort(nodes)
	return &breach{
		fmt.Sprintf("%s %s has %s and %s.", kind, node.Label(), wording.Counted(len(in), "input"), wording.Counted(len(out), "output")),
		append([]petri.ID{node.ID}, slices.Compact(nodes)...),
	}
}

func placesOf(net *petri.Net, flows []petri.Flow) (ids []petri.ID) {
	for _, f := range flows {
		ids = append(ids, net.Places[f.Place].ID)
	}
	return ids
}

func notFreeChoice(rules *petri.Rules) *breach {
	net := rules.Net
	for p, rivals := range rules.Consumers {
		for i, t := range rivals {
			takes := rules.Of[t].Takes
			if len(rivals) == 1 || len(takes) == 1 {
				continue
			}
			shared, needy, rival := net.Places[p], net.Transitions[t], net.Transitions[rivals[(i+1)%len(rivals)]]
			other := net.Places[takes[slices.IndexFunc(takes, func(f petri.Flow) bool { return int(f.Place) != p })].Place]
			return &breach{
				fmt.Sprintf("Transition %s competes with %s for %s, and also needs %s.", needy.Label(), rival.Label(), shared.Label(), other.Label()),
				[]petri.ID{needy.ID, rival.ID, shared.ID, other.ID},
			}
		}
	}
	return nil
}

func conservative(ctx context.Context, rules *petri.Rules) NetClass {
	class, net := NetClass{Name: "conservative", Holds: petri.Unknown}, rules.Net
	if arc := firstArc(net, petri.Reset); arc != nil {
		return between(net, arc.Place, arc.Transition, "Any number of tokens in %s can be lost when %s resets it.").of(class.Name, "")
	}
	found, stopped := structure.Conserves(ctx, rules)
	switch {
	case stopped != nil:
		class.Reason = "Not decided: " + wording.Stopped(stopped) + "."
	case found.Holds:
		class.Holds, class.Certificate = petri.Yes, new(placeSum(net, found.Weights))
		class.Reason = "A weighted sum over all the places never changes, so the net is bounded from any marking."
	default:
		class.Holds, class.Certificate = petri.No, new(firingSum(net, found.Firings))
		class.Witness = slices.Concat(placeSum(net, found.Gain).Nodes, class.Certificate.Nodes)
		class.Reason = fmt.Sprintf("No P-semiflow covers %s: some firings, forward or backward, add tokens there and lower no place.",
			net.Places[found.Gain[0].Index].Label())
	}
	return class
}
