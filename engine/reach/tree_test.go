package reach

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"testing"

	"github.com/sluice-petri/sluice/engine/internal/testnet"
	"github.com/sluice-petri/sluice/engine/petri"
)

func covered(t *testing.T, net *petri.Net, limits Limits) *Tree {
	t.Helper()
	tree, err := Cover(t.Context(), testnet.Compile(t, net), limits)
	if err != nil {
		t.Fatal(err)
	}
	return tree
}

func TestTreeOfASmallNet(t *testing.T) {
	tree := covered(t, testnet.Build(t, "a=1 b=0; t: a -> a b; u: a b ->"), Limits{})
	const want = "[{[1 0] -1 0 -1 false} {[1 -1] 0 0 -1 false} {[1 -1] 1 0 1 false} {[0 -1] 1 1 -1 true}]"
	if got := fmt.Sprint(tree.Nodes); got != want || tree.Stopped != nil {
		t.Errorf("got %s, %v", got, tree.Stopped)
	}
}

func agrees(node, m petri.Marking) bool {
	return slices.EqualFunc(node, m, func(a, b int64) bool { return a == Omega || a == b })
}

func TestTreesAgreeWithRandomNets(t *testing.T) {
	verdicts := map[petri.Verdict]int{}
	for seed := range 1500 {
		net := testnet.RandomNet(testnet.Seeded(seed), testnet.NetShape{Places: 4, Fan: 2 + seed%2, Weight: 1 + seed%3, Tokens: 3, Inhibitors: seed%4 == 0, Resets: seed%5 == 0})
		rules, tree := testnet.Compile(t, net), covered(t, net, Limits{Markings: 300})
		for n, node := range tree.Nodes[:min(40, len(tree.Nodes))] {
			if end, err := rules.Replay(tree.unroll(tree.branch(n))); err != nil || !agrees(node.Marking, end) {
				t.Fatalf("%s: node %v unrolls to %v, %v", testnet.Text(net), node, end, err)
			}
		}
		deadlock, witness, err := tree.Deadlock(t.Context())
		end, replayErr := rules.Replay(witness)
		if err != nil || replayErr != nil || deadlock == petri.Yes && rules.AllEnabled(end) != nil {
			t.Fatalf("%s: witness %v: %v, %v", testnet.Text(net), witness, err, replayErr)
		}
		verdicts[deadlock]++
		for _, m := range testnet.Nearest(t, net, 200).Markings {
			missed := !slices.ContainsFunc(tree.Nodes, func(n TreeNode) bool { return agrees(n.Marking, m) })
			if tree.Stopped == nil && missed || deadlock == petri.No && rules.AllEnabled(m) == nil {
				t.Fatalf("%s: the tree misses %v, or that it is dead", testnet.Text(net), m)
			}
		}
	}
	if verdicts[petri.Yes] < 100 || verdicts[petri.No] < 100 {
		t.Errorf("too few verdicts: %v", verdicts)
	}
}

func TestTreeDrainsALosingLoop(t *testing.T) {
	// The tree has no terminal node, and the dead marking lies beyond the search near a node.
	tree := covered(t, testnet.Build(t, "a=1; grow: a -> a p*9000; turn: a p -> b; lose: b p -> c; back: c -> b"), Limits{})
	if deadlock, witness, err := tree.Deadlock(t.Context()); deadlock != petri.Yes || len(witness) != 18_000 {
		t.Errorf("got %s after %d steps, %v", deadlock, len(witness), err)
	}
}

func TestTreeLimits(t *testing.T) {
	inhibited := testnet.Build(t, "t: -> p; u: !p -> q")
	if tree := covered(t, inhibited, Limits{Markings: 50}); len(tree.Nodes) != 50 || !errors.Is(tree.Stopped, ErrEffort) {
		t.Errorf("got %d nodes, %v", len(tree.Nodes), tree.Stopped)
	}
	if tree := covered(t, inhibited, Limits{Memory: 1 << 16}); !errors.Is(tree.Stopped, ErrMemory) {
		t.Errorf("got %v", tree.Stopped)
	}
	if tree := covered(t, testnet.Build(t, "p=9223372036854775807; t: -> p"), Limits{}); tree.Stopped == nil {
		t.Error("an overflow went unnoticed")
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if tree, _ := Cover(ctx, testnet.Compile(t, inhibited), Limits{}); !errors.Is(tree.Stopped, context.Canceled) {
		t.Errorf("got %v", tree.Stopped)
	}
}
