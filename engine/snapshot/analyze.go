package snapshot

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/sluice-petri/sluice/engine/internal/wording"
	"github.com/sluice-petri/sluice/engine/petri"
)

// Options limit an analysis.
type Options struct {
	// MaxMarkings is the most markings to list. Zero means a million. A snapshot with
	// over 512 requests and processes gets fewer in proportion.
	MaxMarkings int
	// KeepGraph is the most nodes of a graph that the report is to hold.
	KeepGraph int
}

// A Report is all that is known of a snapshot.
type Report struct {
	Summary string `json:"summary"`
	// Deadlocked is yes if no schedule lets every process finish. It is never unknown.
	Deadlocked petri.Verdict `json:"deadlocked"`
	// CanDeadlock is yes if some schedule ends in a deadlock, and Evidence says what that verdict rests on.
	CanDeadlock petri.Verdict `json:"can_deadlock"`
	Evidence    string        `json:"evidence"`
	// Order is a safe order for all the processes to finish in, or nil if some are Stuck.
	Order  []string      `json:"order"`
	Stuck  []string      `json:"stuck"`
	Grants []GrantReport `json:"grants"`
	// Fatal is a replayed schedule that ends in a deadlock, or nil if none was found.
	Fatal []Step `json:"fatal"`
	// The counts are nil if the graph was left out, and Stopped then says why.
	Markings *int64 `json:"markings,string"`
	Edges    *int64 `json:"edges,string"`
	Terminal *int64 `json:"terminal,string"`
	Stopped  string `json:"stopped,omitempty"`
	Graph    []Node `json:"graph,omitempty"`
}

// A GrantReport is a Grant by name.
type GrantReport struct {
	Process  string `json:"process"`
	Resource string `json:"resource"`
	Units    int64  `json:"units"`
	Safe     bool   `json:"safe"`
}

// Analyze decides what it can before ctx ends. It fails only if its own checks do.
func Analyze(ctx context.Context, s *Snapshot, o Options) (*Report, error) {
	reduction := s.Reduce()
	deadlocked := reduction.Stuck != nil
	r := &Report{Deadlocked: petri.VerdictOf(deadlocked), CanDeadlock: petri.Unknown, Stuck: s.names(reduction.Stuck), Grants: []GrantReport{}}
	if !deadlocked {
		r.Order = s.names(reduction.Order)
	}
	for _, g := range reduction.Grants {
		r.Grants = append(r.Grants, GrantReport{s.Processes[g.Process], s.Resources[g.Resource], s.Request[g.Process][g.Resource], g.Safe})
	}

	x, err := explore(ctx, s, min(cmp.Or(max(o.MaxMarkings, 0), 1_000_000), math.MaxInt32), o.KeepGraph)
	switch {
	case err != nil:
		r.Stopped = wording.Stopped(err)
		r.withoutGraph(ctx, s, reduction)
	case x.completes == deadlocked:
		return nil, errors.New("internal error: the marking graph and the reduction disagree")
	default:
		r.Markings, r.Edges, r.Terminal, r.Graph = new(int64(len(x.markings))), &x.edges, &x.terminal, x.graph
		r.CanDeadlock, r.Evidence = petri.VerdictOf(x.fatal >= 0), "Every marking was listed, and the graph agrees with the reduction."
		if x.fatal >= 0 {
			r.Fatal = x.pathTo(x.fatal)
		}
	}
	if r.Fatal != nil {
		if end, err := s.After(r.Fatal...); err != nil || len(end.enabledSteps()) > 0 || end.Reduce().Stuck == nil {
			return nil, errors.New("internal error: the fatal path does not replay")
		}
	}
	r.Summary = r.summary()
	return r, nil
}

func (r *Report) withoutGraph(ctx context.Context, s *Snapshot, reduction Reduction) {
	if r.Deadlocked == petri.No && s.neverDeadlocks(ctx) {
		r.CanDeadlock, r.Evidence = petri.No, "No group of these processes can hold enough to keep all its members waiting."
	} else if r.Fatal = s.findFatal(ctx, reduction.Grants); r.Fatal != nil {
		r.CanDeadlock, r.Evidence = petri.Yes, "A schedule that ends in a deadlock was found and replayed."
	} else if r.Deadlocked == petri.Yes {
		r.CanDeadlock, r.Evidence = petri.Yes, "The reduction shows that every schedule ends in a deadlock."
	} else {
		r.Evidence = "A short search found no fatal schedule, which does not prove that there is none."
	}
}

func (r *Report) summary() string {
	const mostNames = 6
	switch {
	case r.Deadlocked == petri.Yes:
		names := strings.Join(r.Stuck[:min(len(r.Stuck), mostNames)], ", ")
		if len(r.Stuck) > mostNames {
			names += " and " + strconv.Itoa(len(r.Stuck)-mostNames) + " more"
		}
		return fmt.Sprintf("Deadlocked: whatever is granted, %s can never finish.", names)
	case r.CanDeadlock == petri.Yes:
		return "Not deadlocked, but able to deadlock: every process can finish, unless the wrong requests are granted."
	case r.CanDeadlock == petri.No:
		return "Not deadlocked, and unable to deadlock: every process finishes, whatever is granted."
	}
	return "Not deadlocked: every process can finish. Whether wrong grants could lead to a deadlock is not known."
}
