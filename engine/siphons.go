package engine

import "github.com/sluice-petri/sluice/engine/petri"

// A SiphonList holds a net's minimal siphons, the strict ones first.
type SiphonList struct {
	// Summary is the answer in one plain sentence.
	Summary string   `json:"summary"`
	Siphons []Siphon `json:"siphons"`
	// Complete is false when a limit, which Stopped names, cut the list short.
	Complete bool   `json:"complete"`
	Stopped  string `json:"stopped,omitempty"`
	// Caveat says what siphons do not tell about a net with inhibitor or reset arcs.
	Caveat string `json:"caveat,omitempty"`
}

// A Siphon is a set of places that gains no token without giving one.
type Siphon struct {
	// Name is S1, S2 and so on, by position in the SiphonList.
	Name   string     `json:"name,omitempty"`
	Places []petri.ID `json:"places"`
	// Strict is true when some transition takes from the siphon and gives nothing back.
	Strict bool `json:"strict"`
	// Thieves are the operations outside the siphon that hold its resources, in a cell.
	Thieves []petri.Term `json:"thieves,omitempty"`
}
