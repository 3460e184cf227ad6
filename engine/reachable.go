package engine

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/sluice-petri/sluice/engine/internal/clock"
	"github.com/sluice-petri/sluice/engine/internal/equation"
	"github.com/sluice-petri/sluice/engine/internal/wording"
	"github.com/sluice-petri/sluice/engine/petri"
	"github.com/sluice-petri/sluice/engine/reach"
)

const (
	// firstLook is how many markings are searched before a proof of "no" is tried.
	firstLook = 50_000
	// proofShare is the part of the time left that each such proof gets.
	proofShare = 0.25
)

// A Reachability says whether a marking that meets some conditions can be reached.
type Reachability struct {
	// Summary is the answer in one plain sentence, and Evidence what it rests on.
	Summary   string        `json:"summary"`
	Reachable petri.Verdict `json:"reachable"`
	Evidence  string        `json:"evidence"`
	// Stopped names the limit that left the answer unknown.
	Stopped string `json:"stopped,omitempty"`
	// Witness is a shortest sequence to such a marking. It is nil without one, and
	// empty when the initial marking meets the conditions.
	Witness []petri.ID `json:"witness"`
	// Marking lists the places that hold tokens where Witness ends.
	Marking []petri.Term `json:"marking"`
}

// Reach asks whether net can reach a marking that meets all the conditions. The answer is
// no only by a finished search, a finished reachability tree or the state equation.
// It fails for a net that is not well formed, and for a condition on a place that it lacks.
func Reach(ctx context.Context, net *petri.Net, conditions []petri.Limit, o Options) (*Reachability, error) {
	rules, err := net.Compile()
	if err != nil {
		return nil, err
	}
	wanted, err := wantedOf(net, conditions)
	if err != nil {
		return nil, err
	}
	limits := o.searchLimits("Searching markings")
	limits.Markings = firstLook
	found, err := reach.Find(ctx, rules, wanted.metBy, limits)
	if err == nil && found.Stopped != nil {
		var proof string
		if proof, err = wanted.disprove(ctx, rules, o); proof != "" {
			return unreachable(proof), nil
		}
	}
	if err == nil && errors.Is(found.Stopped, reach.ErrEffort) && clock.Err(ctx) == nil {
		limits.Markings = 0
		found, err = reach.Find(ctx, rules, wanted.metBy, limits)
	} else if errors.Is(found.Stopped, reach.ErrEffort) {
		found.Stopped = clock.Err(ctx)
	}
	if err != nil {
		return nil, err
	}
	return reachabilityOf(rules, found)
}

func reachabilityOf(rules *petri.Rules, found reach.Finding) (*Reachability, error) {
	markings := wording.Counted(found.Markings, "marking")
	if found.Stopped != nil {
		return &Reachability{
			Summary:   fmt.Sprintf("Unknown: the search stopped at %s (%s).", markings, wording.Stopped(found.Stopped)),
			Reachable: petri.Unknown,
			Evidence:  "No marking found meets the conditions, and neither the state equation nor the reachability tree ruled them out.",
			Stopped:   wording.Stopped(found.Stopped),
		}, nil
	}
	if found.Sequence == nil {
		return unreachable(fmt.Sprintf("The whole state space of %s was listed.", markings)), nil
	}
	r := &Reachability{
		Summary:   fmt.Sprintf("It can happen, after %s.", stepsOf(found.Sequence)),
		Reachable: petri.Yes,
		Evidence:  "The sequence was found breadth first, so none is shorter, and it was replayed on the net.",
		Witness:   rules.Net.TransitionIDs(found.Sequence),
		Marking:   []petri.Term{},
	}
	if len(found.Sequence) == 0 {
		r.Summary, r.Evidence = "It holds at the start.", "The initial marking meets the conditions."
	}
	end, err := rules.Replay(found.Sequence)
	for p, tokens := range end {
		if tokens > 0 {
			r.Marking = append(r.Marking, petri.Term{Place: rules.Net.Places[p].ID, Weight: tokens})
		}
	}
	return r, err
}

func unreachable(proof string) *Reachability {
	return &Reachability{Summary: "It cannot happen: no reachable marking meets the conditions.", Reachable: petri.No, Evidence: proof}
}

// wantedMarking holds conditions that must all be met.
type wantedMarking []equation.Condition

func wantedOf(net *petri.Net, conditions []petri.Limit) (wantedMarking, error) {
	places, wanted := net.Index().Places, make(wantedMarking, len(conditions))
	for i, limit := range conditions {
		wanted[i].Bound = limit.Bound
		for _, term := range limit.Terms {
			p, known := places[term.Place]
			if !known {
				return nil, fmt.Errorf("condition %d counts %q, which is not a place of the net", i+1, term.Place)
			}
			wanted[i].Terms = append(wanted[i].Terms, petri.Flow{Place: p, Weight: term.Weight})
		}
	}
	return wanted, nil
}

func (w wantedMarking) metBy(m petri.Marking) bool {
	return !slices.ContainsFunc(w, func(c equation.Condition) bool { return !c.Holds(m) })
}

// fits reports whether each condition, taken alone, is met by some marking that a node stands for.
func (w wantedMarking) fits(node reach.TreeNode) bool {
	emptied := make(petri.Marking, len(node.Marking))
	for p, count := range node.Marking {
		emptied[p] = max(count, 0)
	}
	lowersFreely := func(f petri.Flow) bool { return f.Weight < 0 && node.Marking[f.Place] == reach.Omega }
	return !slices.ContainsFunc(w, func(c equation.Condition) bool {
		return !slices.ContainsFunc(c.Terms, lowersFreely) && !c.Holds(emptied)
	})
}

// disprove returns, as a sentence, a proof that no reachable marking is wanted, if it finds one.
func (w wantedMarking) disprove(ctx context.Context, rules *petri.Rules, o Options) (string, error) {
	equationCtx, cancel := clock.Share(ctx, proofShare)
	defer cancel()
	if equation.Excludes(equationCtx, rules, w) {
		return "The state equation has no solution that meets the conditions, in exact arithmetic.", nil
	}
	treeCtx, cancel := clock.Share(ctx, proofShare)
	defer cancel()
	tree, err := coverTree(treeCtx, rules, o)
	if err != nil || tree.Stopped != nil || slices.ContainsFunc(tree.Nodes, w.fits) {
		return "", err
	}
	return fmt.Sprintf("In the whole reachability tree, of %s, each node breaks a condition whatever ω stands for.", wording.Counted(len(tree.Nodes), "node")), nil
}
