package engine

import "github.com/sluice-petri/sluice/engine/petri"

// ControlOptions chooses how a supervisor is designed.
type ControlOptions struct {
	// Policy is the name of one of Policies; empty means the default.
	Policy string `json:"policy,omitempty"`
}

// A Policy is a way to design a supervisor.
type Policy struct {
	Name string `json:"name"`
	// About says in a sentence what the policy does and whose it is.
	About string `json:"about"`
}

// A Supervisor is a set of monitors, with the check of the net that they control.
type Supervisor struct {
	// Summary is the answer in one plain sentence.
	Summary  string    `json:"summary"`
	Policy   string    `json:"policy"`
	Monitors []Monitor `json:"monitors"`
	// Arcs counts the monitors' arcs.
	Arcs int `json:"arcs"`
	// States counts the markings of the controlled net, and Legal the legal ones before control.
	States Count         `json:"states"`
	Legal  Count         `json:"legal"`
	Live   petri.Verdict `json:"live"`
	// Evidence says in a sentence what Live rests on.
	Evidence string `json:"evidence"`
	// Fewest is true once it is proved that no fewer monitors keep as many markings.
	Fewest bool `json:"fewest"`
	// Net is the controlled net. Its monitors have a place in the drawing if the net had one.
	Net *petri.Net `json:"-"`
}

// A Monitor is a place of a supervisor.
type Monitor struct {
	ID     petri.ID `json:"id"`
	Tokens int64    `json:"tokens"`
	// Inequality is what it enforces, in the names that people see.
	Inequality string `json:"inequality"`
	petri.Monitor
	// Inputs give tokens to the monitor, and Outputs take them.
	Inputs  []MonitorArc `json:"inputs"`
	Outputs []MonitorArc `json:"outputs"`
}

// A MonitorArc joins a monitor and a transition.
type MonitorArc struct {
	Transition petri.ID `json:"transition"`
	Weight     int64    `json:"weight"`
}
