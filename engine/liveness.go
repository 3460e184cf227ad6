package engine

import "github.com/sluice-petri/sluice/engine/petri"

// A LivenessProof answers whether a cell is live, without its state space.
type LivenessProof struct {
	// Summary is the answer in one plain sentence, and Evidence what it rests on.
	Summary  string        `json:"summary"`
	Live     petri.Verdict `json:"live"`
	Evidence string        `json:"evidence"`
	Stopped  string        `json:"stopped,omitempty"`
	// Siphon is deadly marked at Marking, which lists the marked places. Both are set when the program has a solution.
	Siphon  *Siphon      `json:"siphon,omitempty"`
	Marking []petri.Term `json:"marking,omitempty"`
	// Witness leads to Marking. It is nil unless Live is no.
	Witness []petri.ID `json:"witness"`
}
