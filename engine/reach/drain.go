package reach

import (
	"context"
	"fmt"
	"slices"

	"github.com/sluice-petri/sluice/engine/internal/clock"
	"github.com/sluice-petri/sluice/engine/petri"
)

const (
	// mostSuspects is how many nodes are tried on the real net.
	mostSuspects = 200
	// nearby is how many markings are searched around the end of each try.
	nearby = 2_000
)

// Deadlock looks in the tree for a dead marking, after Tang. Yes comes with a sequence that was
// replayed on the net, and need not be shortest. No means that the tree is whole and each node
// enables a transition even with ω read as 0. The tree loses information, so the answer may be
// Unknown. An error is as for Explore.
func (t *Tree) Deadlock(ctx context.Context) (petri.Verdict, []petri.TransitionIndex, error) {
	suspects := t.suspects()
	if len(suspects) == 0 {
		return verdict(false, t.Stopped == nil), nil, nil
	}
	for _, n := range suspects[:min(len(suspects), mostSuspects)] {
		if clock.Err(ctx) != nil {
			break
		}
		sequence, err := t.tryToDie(ctx, n)
		if err != nil {
			return petri.Unknown, nil, err
		}
		if sequence != nil {
			if err := (&Space{witness: sequence}).replay(t.rules); err != nil {
				return petri.Unknown, nil, fmt.Errorf("internal error: a sequence from the tree failed its replay: %w", err)
			}
			return petri.Yes, sequence, nil
		}
	}
	return petri.Unknown, nil, nil
}

// suspects lists the nodes that are dead with ω read as 0, the terminal ones first.
func (t *Tree) suspects() []int {
	var terminal, others []int
	emptied := make(petri.Marking, len(t.exact))
	suspect := make([]bool, len(t.Nodes))
	for n, node := range t.Nodes {
		if node.Repeats >= 0 {
			suspect[n] = suspect[node.Repeats]
		} else {
			for p, count := range node.Marking {
				emptied[p] = max(count, 0)
			}
			suspect[n] = t.dead(emptied)
		}
		if node.Terminal {
			terminal = append(terminal, n)
		} else if suspect[n] {
			others = append(others, n)
		}
	}
	return append(terminal, others...)
}

func (t *Tree) dead(m petri.Marking) bool {
	return !slices.ContainsFunc(t.rules.Of, func(rule petri.Rule) bool { return enabledWithOmega(rule, m) })
}

// tryToDie goes to node n on the real net, drains what it can, and looks for a dead marking close by.
func (t *Tree) tryToDie(ctx context.Context, n int) ([]petri.TransitionIndex, error) {
	branch := t.branch(n)
	sequence := t.unroll(branch)
	if sequence == nil {
		return nil, nil
	}
	m, err := t.rules.Replay(sequence)
	if err != nil {
		return nil, nil // ω hid a count that does not fit in 64 bits
	}
	start := slices.IndexFunc(branch, func(node TreeNode) bool { return slices.Equal(node.Marking, t.Nodes[n].Marking) })
	sequence, m = t.drain(sequence, m, branch[start+1:])
	found, err := Find(ctx, startingAt(t.rules, m), t.dead, Limits{Markings: nearby})
	if found.Sequence == nil {
		return nil, err
	}
	return append(sequence, found.Sequence...), nil
}

// drain repeats a loop, from the end m of sequence, for as long as it can fire and loses tokens.
func (t *Tree) drain(sequence []petri.TransitionIndex, m petri.Marking, loop []TreeNode) ([]petri.TransitionIndex, petri.Marking) {
	for loses := true; loses && len(sequence) < longestUnrolled; {
		before := m
		for _, node := range loop {
			next, err := t.rules.Fire(m, node.By)
			if err != nil {
				return sequence, m
			}
			sequence, m = append(sequence, node.By), next
		}
		loses = !coversWithOmega(m, before)
	}
	return sequence, m
}

// startingAt returns the same rules with another initial marking.
func startingAt(rules *petri.Rules, m petri.Marking) *petri.Rules {
	moved, net := *rules, *rules.Net
	moved.Net, net.Places = &net, slices.Clone(net.Places)
	for p, count := range m {
		net.Places[p].Tokens = count
	}
	return &moved
}
