package reach

import (
	"math"
	"slices"

	"github.com/sluice-petri/sluice/engine/petri"
)

// longestUnrolled is the most steps in a sequence that is read off a tree.
const longestUnrolled = 100_000

// A growth is a loop that gave ω to places in the tree: one round led from before to after.
type growth struct {
	// from is the depth at which the loop starts.
	from          int
	before, after petri.Marking
}

// branch lists the nodes from the root to n.
func (t *Tree) branch(n int) []TreeNode {
	var nodes []TreeNode
	for ; n >= 0; n = t.Nodes[n].Parent {
		nodes = append(nodes, t.Nodes[n])
	}
	slices.Reverse(nodes)
	return nodes
}

// growths works out again, in order, the loops that gave ω to the last node of a branch.
func (t *Tree) growths(branch []TreeNode) []growth {
	last := branch[len(branch)-1]
	m, err := fireWithOmega(t.rules, branch[len(branch)-2].Marking, last.By)
	var found []growth
	for depth := len(branch) - 2; err == nil && depth >= 0 && !slices.Equal(m, last.Marking); depth-- {
		after := slices.Clone(m)
		if accelerate(m, branch[depth].Marking, t.exact); !slices.Equal(m, after) {
			found = append(found, growth{depth, branch[depth].Marking, after})
		}
	}
	return found
}

// unroll turns a branch into a sequence of the real net, or returns nil if that is too long.
// It works back from the end, and repeats each loop as often as the steps after it need.
func (t *Tree) unroll(branch []TreeNode) []petri.TransitionIndex {
	reversed := []petri.TransitionIndex{}
	need := make(petri.Marking, len(t.exact))
	prepend := func(nodes []TreeNode) bool {
		for _, node := range slices.Backward(nodes) {
			rule := t.rules.Of[node.By]
			for _, f := range rule.Gives {
				need[f.Place] = max(0, need[f.Place]-f.Weight)
			}
			for _, f := range rule.Takes {
				need[f.Place] += min(f.Weight, math.MaxInt64-need[f.Place])
			}
			reversed = append(reversed, node.By)
		}
		return len(reversed) <= longestUnrolled
	}
	for depth := len(branch) - 1; depth > 0; depth-- {
		for _, g := range slices.Backward(t.growths(branch[:depth+1])) {
			for g.fallsShort(need) {
				if !prepend(branch[g.from+1 : depth+1]) {
					return nil
				}
			}
		}
		if !prepend(branch[depth : depth+1]) {
			return nil
		}
	}
	slices.Reverse(reversed)
	return reversed
}

// fallsShort reports whether a place that the loop fills needs another round.
func (g growth) fallsShort(need petri.Marking) bool {
	for p, count := range g.after {
		if count != Omega && count > g.before[p] && count < need[p] {
			return true
		}
	}
	return false
}
