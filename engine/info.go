package engine

import (
	"math/big"

	"github.com/sluice-petri/sluice/engine/petri"
)

// Info describes a net's size and kind.
type Info struct {
	Name        string   `json:"name"`
	Places      int      `json:"places"`
	Transitions int      `json:"transitions"`
	Arcs        int      `json:"arcs"`
	Tokens      *big.Int `json:"tokens"`
	// Class is "S3PR", "S3PMR", "S4R" or "general".
	Class string `json:"class"`
	// NotCell says why a general net is not an S4R.
	NotCell string `json:"not_cell,omitempty"`
	// Roles holds each monitor and, if the net without its monitors is a cell, every other place.
	Roles map[petri.ID]petri.Role `json:"roles"`
}
