package engine

import (
	"bytes"
	"context"
	"fmt"

	"github.com/sluice-petri/sluice/engine/cell"
	"github.com/sluice-petri/sluice/engine/internal/liveness"
	"github.com/sluice-petri/sluice/engine/internal/wording"
	"github.com/sluice-petri/sluice/engine/petri"
)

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

// Liveness decides whether a cell is live by an integer program. For a net that is
// not a well-marked S4R the error wraps a *cell.Error.
func Liveness(ctx context.Context, net *petri.Net, o Options) (*LivenessProof, error) {
	c, err := cellForProgram(net)
	if err != nil {
		return nil, err
	}
	result, err := liveness.Decide(ctx, c, o.programLimits())
	if err != nil {
		return nil, err
	}
	proof := &LivenessProof{
		Summary: programSummary(net, result), Live: result.Live, Evidence: programEvidence(result), Stopped: wording.Stopped(result.Stopped),
	}
	if result.Jam != nil {
		siphon := siphonReporter(c.Rules)(result.Siphon, "")
		proof.Siphon = &siphon
	}
	for p, tokens := range result.Jam {
		if tokens > 0 {
			proof.Marking = append(proof.Marking, petri.Term{Place: net.Places[p].ID, Weight: tokens})
		}
	}
	if result.Live == petri.No {
		proof.Witness = net.TransitionIDs(result.Witness)
	}
	return proof, nil
}

// LivenessProgram writes the program that Liveness starts from, in CPLEX LP format.
// If it has no solution, the cell is live.
func LivenessProgram(net *petri.Net) ([]byte, error) {
	c, err := cellForProgram(net)
	if err != nil {
		return nil, err
	}
	var text bytes.Buffer
	if err := liveness.Program(c).WriteLP(&text); err != nil {
		return nil, err
	}
	return text.Bytes(), nil
}

func cellForProgram(net *petri.Net) (*cell.Cell, error) {
	rules, err := net.Compile()
	if err != nil {
		return nil, err
	}
	c, err := cell.Recognize(rules)
	if err != nil {
		return nil, fmt.Errorf("%w; the liveness program needs one, but a search of the markings does not", err)
	}
	return c, nil
}

func (o Options) programLimits() liveness.Limits {
	var limits liveness.Limits
	if o.Progress != nil {
		limits.Progress = func(nodes int) { o.Progress(Progress{Stage: "Solving the liveness program", Done: int64(nodes)}) }
	}
	return limits
}

func programSummary(net *petri.Net, r liveness.Result) string {
	switch {
	case r.Live == petri.Yes:
		return "Live: the parts in progress can always finish, so every transition can always fire again."
	case r.Live == petri.No:
		return fmt.Sprintf("Can jam after %s: %s can never fire again.", stepsOf(r.Witness), wording.Some(transitionLabels(net, r.Stuck)))
	case r.Jam != nil:
		return fmt.Sprintf("Unknown: the cell would jam at a marking that it is not known to reach (%s).", wording.Stopped(r.Stopped))
	}
	return fmt.Sprintf("Unknown: %s.", wording.Stopped(r.Stopped))
}

func programEvidence(r liveness.Result) string {
	switch {
	case r.Live == petri.Yes && r.Excluded > 0:
		return fmt.Sprintf("A full backward search proved %s of the liveness program unreachable, and exact arithmetic shows that no other is left.",
			wording.Counted(r.Excluded, "solution"))
	case r.Live == petri.Yes:
		return "The liveness program, which asks for a marking where no part in progress can move, has no solution; this was checked in exact arithmetic."
	case r.Live == petri.No:
		return "A firing sequence was replayed on the net to a solution of the liveness program: a marking where no part in progress can move."
	case r.Jam != nil:
		return "The liveness program has a solution, but that proves nothing without a firing sequence to it."
	}
	return "The liveness program was not solved."
}
