package reach

import (
	"context"
	"encoding/binary"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/sluice-petri/sluice/engine/petri"
)

// Omega is the count ω in a TreeNode's marking: as many tokens as one likes.
const Omega int64 = -1

// A Tree is the reachability tree with ω (Karp and Miller). Each node stands for reachable
// markings that agree with it wherever it has no ω, and have as many tokens as one likes
// elsewhere. Unless it was stopped, each reachable marking agrees in that way with some node.
type Tree struct {
	// Nodes are in breadth-first order, the root first.
	Nodes []TreeNode
	// Stopped is what cut the tree short, as for Space.Stopped, or nil.
	Stopped error

	rules *petri.Rules
	// exact marks the places that may not get ω.
	exact []bool
}

// A TreeNode is a marking, in which a count may be Omega, and the way to it.
type TreeNode struct {
	// Marking is shared with the nodes that repeat it.
	Marking petri.Marking
	// Parent is -1 for the root.
	Parent int
	// By is the transition that leads here from Parent.
	By petri.TransitionIndex
	// Repeats is the first node with the same marking, or -1 if this is the first. A repeat is a leaf.
	Repeats int
	// Terminal is true when the marking enables nothing.
	Terminal bool
}

// Cover builds the reachability tree, of at most limits.Markings nodes if that is above 0.
// A limit or the end of ctx is no error: see Tree.Stopped.
//
// More tokens can do harm in a place with an inhibitor or reset arc, so such a place never
// gets ω, and a loop that changes it gives no ω to others. The tree stays exact, but if
// such a place is unbounded it grows until a limit stops it.
func Cover(ctx context.Context, rules *petri.Rules, limits Limits) (*Tree, error) {
	g := &treeGrower{
		rules:  rules,
		most:   limits.Markings,
		budget: &budget{ctx: ctx, bytes: limits.Memory, reported: time.Now()},
		first:  map[string]int{},
		exact:  testedPlaces(rules),
	}
	if limits.Memory <= 0 {
		g.budget.bytes = DefaultMemory
	}
	if limits.Progress != nil {
		g.budget.progress = func() { limits.Progress(int64(len(g.nodes))) }
	}
	g.add(rules.Net.Initial(), -1, 0)
	var stopped error
	for n := 0; n < len(g.nodes) && stopped == nil; n++ {
		if g.nodes[n].Repeats < 0 {
			stopped = g.expand(n)
		}
	}
	return &Tree{Nodes: g.nodes, Stopped: stopped, rules: rules, exact: g.exact}, nil
}

// testedPlaces marks the places that have an inhibitor or a reset arc.
func testedPlaces(rules *petri.Rules) []bool {
	tested := make([]bool, len(rules.Net.Places))
	for _, rule := range rules.Of {
		for _, f := range rule.Inhibitors {
			tested[f.Place] = true
		}
		for _, p := range rule.Resets {
			tested[p] = true
		}
	}
	return tested
}

type treeGrower struct {
	rules  *petri.Rules
	most   int64
	budget *budget
	nodes  []TreeNode
	// first finds the first node with a marking, by its key.
	first map[string]int
	key   []byte
	exact []bool
	// floors holds, for each node that was expanded, the least count of each place on its branch.
	// A marking below the floor covers none of the branch, which keeps deep trees from taking quadratic time.
	floors []petri.Marking
}

// lowerFloor records the floor of n.
func (g *treeGrower) lowerFloor(n int) error {
	node := g.nodes[n]
	if node.Parent < 0 {
		g.floors[n] = node.Marking
		return nil
	}
	if g.floors[n] = g.floors[node.Parent]; coversWithOmega(node.Marking, g.floors[n]) {
		return nil
	}
	g.floors[n] = slices.Clone(g.floors[n])
	for p, count := range node.Marking {
		g.floors[n][p] = int64(min(uint64(count), uint64(g.floors[n][p])))
	}
	return g.budget.reserve(8 * int64(len(node.Marking)))
}

func (g *treeGrower) expand(n int) error {
	// A node's own size counts thrice, for the copy made when the list grows.
	const nodeBytes, entryBytes = 3 * 80, 64
	if err := g.lowerFloor(n); err != nil {
		return err
	}
	from := g.nodes[n].Marking
	for t, rule := range g.rules.Of {
		if !enabledWithOmega(rule, from) {
			continue
		}
		if g.most > 0 && int64(len(g.nodes)) >= g.most {
			return ErrEffort
		}
		m, err := fireWithOmega(g.rules, from, petri.TransitionIndex(t))
		if err != nil {
			return err
		}
		ancestors := 0
		for a := n; a >= 0 && coversWithOmega(m, g.floors[a]); a = g.nodes[a].Parent {
			accelerate(m, g.nodes[a].Marking, g.exact)
			ancestors++
		}
		bytes := nodeBytes
		if g.add(m, n, petri.TransitionIndex(t)) {
			bytes += entryBytes + 8*len(m) + len(g.key)
		}
		if err := g.budget.reserve(int64(bytes)); err != nil {
			return err
		}
		if err := g.budget.spend(len(g.rules.Of) + ancestors*(1+len(m))); err != nil {
			return err
		}
	}
	return nil
}

// coversWithOmega reports whether a has at least the tokens of b in every place.
func coversWithOmega(a, b petri.Marking) bool {
	for p, count := range b {
		// Read without its sign, Omega is above every count.
		if uint64(a[p]) < uint64(count) {
			return false
		}
	}
	return true
}

// accelerate puts ω wherever m has more than an ancestor that it covers.
func accelerate(m, ancestor petri.Marking, exact []bool) {
	for p, count := range ancestor {
		if uint64(m[p]) < uint64(count) || exact[p] && m[p] != count {
			return
		}
	}
	for p, count := range ancestor {
		if m[p] != count {
			m[p] = Omega
		}
	}
}

// add appends a node, and reports whether its marking is new.
func (g *treeGrower) add(m petri.Marking, parent int, by petri.TransitionIndex) bool {
	g.key = g.key[:0]
	for _, count := range m {
		g.key = binary.AppendVarint(g.key, count)
	}
	node := TreeNode{Marking: m, Parent: parent, By: by, Repeats: -1}
	if first, seen := g.first[string(g.key)]; seen {
		node.Marking, node.Repeats, node.Terminal = g.nodes[first].Marking, first, g.nodes[first].Terminal
	} else {
		g.first[string(g.key)] = len(g.nodes)
		node.Terminal = !slices.ContainsFunc(g.rules.Of, func(rule petri.Rule) bool { return enabledWithOmega(rule, m) })
	}
	g.nodes, g.floors = append(g.nodes, node), append(g.floors, nil)
	return node.Repeats < 0
}

func enabledWithOmega(rule petri.Rule, m petri.Marking) bool {
	for _, f := range rule.Takes {
		if m[f.Place] != Omega && m[f.Place] < f.Weight {
			return false
		}
	}
	for _, f := range rule.Inhibitors {
		if m[f.Place] >= f.Weight {
			return false
		}
	}
	return true
}

func fireWithOmega(rules *petri.Rules, from petri.Marking, t petri.TransitionIndex) (petri.Marking, error) {
	m, rule := slices.Clone(from), rules.Of[t]
	for _, f := range rule.Takes {
		if m[f.Place] != Omega {
			m[f.Place] -= f.Weight
		}
	}
	for _, p := range rule.Resets {
		m[p] = 0
	}
	for _, f := range rule.Gives {
		if m[f.Place] > math.MaxInt64-f.Weight {
			return nil, &OverflowError{fmt.Errorf("firing %s puts more tokens in %s than 64 bits hold",
				rules.Net.Transitions[t].Label(), rules.Net.Places[f.Place].Label())}
		}
		if m[f.Place] != Omega {
			m[f.Place] += f.Weight
		}
	}
	return m, nil
}
