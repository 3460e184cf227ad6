package engine

import (
	"context"

	"github.com/sluice-petri/sluice/engine/control"
	"github.com/sluice-petri/sluice/engine/internal/wording"
	"github.com/sluice-petri/sluice/engine/layout"
	"github.com/sluice-petri/sluice/engine/petri"
)

// ControlOptions chooses how a supervisor is designed.
type ControlOptions struct {
	// Policy is the name of one of Policies; empty means optimal, or the best structural
	// policy where the state space is too large for that.
	Policy string `json:"policy,omitempty"`
	// MaxWeight, if above 0, is the heaviest arc that a designed monitor may have.
	MaxWeight int64 `json:"max_weight,omitempty"`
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
	Proof    Proof  `json:"proof"`
	// Working shows how the policy came to its monitors.
	Working []Topic `json:"working"`
	// Fewest is true once it is proved that no fewer monitors keep as many markings.
	Fewest bool `json:"fewest"`
	// LowerBound is a number of monitors that is proved necessary to keep as many markings.
	LowerBound int `json:"lower_bound"`
	// Lost counts the legal markings that are not kept.
	Lost Count `json:"lost"`
	// Notes say, a sentence each, why markings were lost or another policy was used.
	Notes []string `json:"notes"`
	// Stopped names the limit that cut the design short, so that more time may give a better one.
	Stopped string `json:"stopped,omitempty"`
	// Net is the controlled net. Its monitors have a place in the drawing if the net had one.
	Net *petri.Net `json:"-"`
}

// A Proof is a way in which liveness was proved.
type Proof string

// The proofs.
const (
	NoProof         Proof = "none"
	StateSpaceProof Proof = "state space"
	DiagramProof    Proof = "decision diagrams"
	ProgramProof    Proof = "integer program"
)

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

// Policies lists the ways to design a supervisor, the default first.
func Policies() []Policy {
	var policies []Policy
	for _, policy := range control.Policies() {
		policies = append(policies, Policy{Name: policy.Name(), About: policy.About()})
	}
	return policies
}

// Control designs a supervisor for net as it stands, earlier monitors included, and
// checks it. It honours the net's limits and uncontrollable transitions, and when ctx ends it
// returns the best so far. It leaves net as it was. If the policy does not apply, or its monitors
// fail the check, the error is a *control.DeclinedError.
func Control(ctx context.Context, net *petri.Net, choice ControlOptions, o Options) (*Supervisor, error) {
	policy, err := control.PolicyNamed(choice.Policy)
	if err != nil {
		return nil, err
	}
	rules, err := net.Compile()
	if err != nil {
		return nil, err
	}
	limits := control.Limits{
		Plant:   o.searchLimits("Listing markings"),
		Siphons: o.siphonLimits(),
		Check:   o.searchLimits("Checking the controlled net"),
	}
	if o.Progress != nil {
		limits.Searching = func() { o.Progress(Progress{Stage: "Searching for fewer monitors and arcs"}) }
	}
	if o.Improved != nil {
		limits.Improved = func(s *control.Supervisor) { o.Improved(supervisorOf(net, s)) }
	}
	s, err := control.Supervise(ctx, rules, control.Request{Policy: policy, MaxWeight: choice.MaxWeight}, limits)
	if err != nil {
		return nil, err
	}
	return supervisorOf(net, s), nil
}

func supervisorOf(net *petri.Net, s *control.Supervisor) *Supervisor {
	if net.Drawn() && len(s.Monitors) > 0 {
		layout.PlaceMonitors(s.Net, s.Monitors)
	}
	kept, legal := s.After.Markings, s.Before.Legal
	report := &Supervisor{
		Policy: s.Policy, Monitors: monitorsOf(s), Arcs: len(s.Net.Arcs) - len(net.Arcs),
		States: countIf(kept, kept > 0), Legal: countIf(legal, legal > 0),
		Lost: countIf(legal-s.After.Legal, legal > 0 && s.After.Legal > 0),
		Live: s.After.Live, Evidence: supervisorEvidence(s), Proof: supervisorProof(s),
		Fewest: s.Fewest, LowerBound: s.LowerBound, Notes: append([]string{}, s.Notes...),
		Stopped: wording.Stopped(s.Stopped), Working: workingOf(s), Net: s.Net,
	}
	report.Summary = supervisorSummary(report, s)
	return report
}

func monitorsOf(s *control.Supervisor) []Monitor {
	monitors := make([]Monitor, len(s.Monitors))
	byPlace := map[petri.PlaceIndex]*Monitor{}
	for i, p := range s.Monitors {
		place := s.Net.Places[p]
		monitors[i] = Monitor{
			ID: place.ID, Tokens: place.Tokens, Inequality: s.Net.Inequality(place.Monitor), Monitor: *place.Monitor,
			Inputs: []MonitorArc{}, Outputs: []MonitorArc{},
		}
		byPlace[p] = &monitors[i]
	}
	for _, a := range s.Net.Arcs {
		arc := MonitorArc{Transition: s.Net.Transitions[a.Transition].ID, Weight: a.Weight}
		switch m := byPlace[a.Place]; {
		case m == nil:
		case a.Kind == petri.Output:
			m.Inputs = append(m.Inputs, arc)
		default:
			m.Outputs = append(m.Outputs, arc)
		}
	}
	return monitors
}
