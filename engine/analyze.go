package engine

import "github.com/sluice-petri/sluice/engine/petri"

// An Analysis says how a net behaves.
type Analysis struct {
	// Summary is the answer in one plain sentence.
	Summary  string `json:"summary"`
	States   Count  `json:"states"`
	Edges    Count  `json:"edges"`
	Dead     Count  `json:"dead"`
	Legal    Count  `json:"legal"`
	FirstBad Count  `json:"first_bad"`

	Bounded    petri.Verdict `json:"bounded"`
	Deadlock   petri.Verdict `json:"deadlock"`
	Live       petri.Verdict `json:"live"`
	Reversible petri.Verdict `json:"reversible"`
	// Evidence says in a sentence what the verdicts rest on.
	Evidence string `json:"evidence"`
	// Stopped names the limit that cut the search short.
	Stopped string `json:"stopped,omitempty"`

	// Witness is a shortest sequence to a dead marking. It is nil without one, and
	// empty when the initial marking is dead.
	Witness []petri.ID `json:"witness"`
	// Jam is set when the net is not live and has no dead marking.
	Jam *Jam `json:"jam,omitempty"`
	// Guilty lists the minimal siphons that are starved where Witness or Jam ends.
	Guilty []Siphon `json:"guilty"`
	// Pump is set when the net is unbounded.
	Pump *Pump `json:"pump,omitempty"`

	Places      []PlaceBound         `json:"places"`
	Transitions []TransitionLiveness `json:"transitions"`
}

// A Jam is a shortest sequence after which some transitions never fire again, while others do.
type Jam struct {
	Sequence []petri.ID `json:"sequence"`
	Stuck    []petri.ID `json:"stuck"`
}

// A Pump shows that a net is unbounded: after Prefix, Loop can repeat for ever, and fills Places.
type Pump struct {
	Prefix []petri.ID `json:"prefix"`
	Loop   []petri.ID `json:"loop"`
	Places []petri.ID `json:"places"`
}

// A PlaceBound is the most tokens that a place ever holds.
type PlaceBound struct {
	ID    petri.ID `json:"id"`
	Bound Count    `json:"bound"`
}

// TransitionLiveness says whether a transition ever fires, and whether it always can again.
type TransitionLiveness struct {
	ID    petri.ID      `json:"id"`
	Fires petri.Verdict `json:"fires"`
	Live  petri.Verdict `json:"live"`
}
