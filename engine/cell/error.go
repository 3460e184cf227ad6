package cell

import (
	"fmt"
	"strings"

	"github.com/sluice-petri/sluice/engine/petri"
)

// An Error says why a net is not a cell.
type Error struct {
	// Reason names the nodes at fault by their labels, and Nodes by their ids.
	Reason string
	Nodes  []petri.ID
}

// Error says that the net is no cell, and why.
func (e *Error) Error() string { return "not an S4R: " + e.Reason }

// refuse formats a reason. It writes nodes, and lists of them, by their labels.
func refuse(format string, args ...any) error {
	e := &Error{}
	for i, arg := range args {
		switch arg := arg.(type) {
		case petri.Node:
			e.Nodes, args[i] = append(e.Nodes, arg.ID), arg.Label()
		case path:
			labels := make([]string, len(arg))
			for j, node := range arg {
				e.Nodes, labels[j] = append(e.Nodes, node.ID), node.Label()
			}
			if len(labels) > longestPath {
				labels = append(labels[:longestPath-2], "…", labels[len(labels)-1])
			}
			args[i] = strings.Join(labels, " → ")
		}
	}
	e.Reason = fmt.Sprintf(format, args...)
	return e
}

// A path is written with arrows, and cut short past longestPath nodes.
type path []petri.Node

const longestPath = 13
