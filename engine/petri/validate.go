package petri

import (
	"errors"
	"fmt"
)

func (n *Net) validate() error {
	seen := make(map[ID]bool, len(n.Places)+len(n.Transitions))
	for _, node := range n.Nodes() {
		if node.ID == "" {
			return errors.New("a node has no id")
		}
		if seen[node.ID] {
			return fmt.Errorf("two nodes have the id %q", node.ID)
		}
		seen[node.ID] = true
	}
	for _, p := range n.Places {
		if p.Tokens < 0 {
			return fmt.Errorf("place %s has %d tokens; a count cannot be negative", p.Label(), p.Tokens)
		}
	}
	for _, a := range n.Arcs {
		switch {
		case a.Place < 0 || int(a.Place) >= len(n.Places), a.Transition < 0 || int(a.Transition) >= len(n.Transitions):
			return fmt.Errorf("arc %s ends at a node that is not in the net", a.ID)
		case a.Kind != Input && a.Kind != Output && a.Kind != Inhibitor && a.Kind != Reset:
			return fmt.Errorf("arc %s is of the unknown kind %q", a.ID, a.Kind)
		case a.Weight < 1 && a.Kind != Reset:
			return fmt.Errorf("arc %s has weight %d; a weight is at least 1", a.ID, a.Weight)
		}
	}
	return n.validateLimits()
}

func (n *Net) validateLimits() error {
	if len(n.Limits) == 0 {
		return nil
	}
	places := n.Index().Places
	for i, l := range n.Limits {
		if err := l.check(places); err != nil {
			return fmt.Errorf("limit %d %w", i+1, err)
		}
	}
	return nil
}
