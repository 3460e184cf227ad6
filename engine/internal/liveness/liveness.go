// Package liveness decides whether a cell is live without listing its markings.
//
// A jam is a marking with parts in progress, none of which can move. A cell is live just
// when no jam is reachable (Tricas, García-Vallés, Colom and Ezpeleta). An integer program
// asks for a jam that meets the cell's invariants. Without a solution the cell is live; with
// one, it is called not live only once a firing sequence to a jam has been replayed.
package liveness

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/sluice-petri/sluice/engine/cell"
	"github.com/sluice-petri/sluice/engine/internal/clock"
	"github.com/sluice-petri/sluice/engine/petri"
	"github.com/sluice-petri/sluice/engine/structure"
)

// mostExcluded bounds how many unreachable solutions are cut off.
const mostExcluded = 100

// The reasons for an unknown verdict, besides those of the context.
var (
	ErrUnsolved  = errors.New("the program was not solved within the limit of effort")
	ErrUnsettled = errors.New("no firing sequence to the program's solution was found within the limit of effort")
	ErrSpurious  = errors.New("the program has too many solutions that cannot be reached")
)

// Limits bounds and follows a decision. The zero value is ready to use.
type Limits struct {
	// Nodes is the most branch-and-bound nodes for each program; 0 means no limit.
	Nodes int
	// Progress, if set, is told now and then how many nodes have been solved.
	Progress func(nodes int)
}

// A Result is a verdict with its evidence.
type Result struct {
	Live petri.Verdict
	// Stopped says why Live is unknown.
	Stopped error
	// Excluded counts the solutions that were proved unreachable and cut off.
	Excluded int
	// Jam is a solution of the program, or nil. Siphon is deadly marked there, and Stuck never fire from there on.
	Jam    petri.Marking
	Siphon structure.Siphon
	Stuck  []petri.TransitionIndex
	// Witness leads to Jam. It is nil unless Live is no.
	Witness []petri.TransitionIndex
}

// Decide says whether c is live. A limit is no error; an error means that evidence failed its check.
func Decide(ctx context.Context, c *cell.Cell, limits Limits) (Result, error) {
	f := newFloor(c)
	p := newProgram(f)
	// Most cells that can jam do so readily, and then give a solution and its sequence at once.
	if len(p.waiting) > 0 {
		if witness := f.stumble(ctx); witness != nil {
			return f.notLive(witness)
		}
	}
	return p.decide(ctx, limits)
}

// decide solves the program, and cuts off unreachable solutions until one is reachable or none is left.
func (p *program) decide(ctx context.Context, limits Limits) (Result, error) {
	tracer := &retracer{floor: p.floor, ctx: ctx, effort: retraceEffort}
	unreachable := func(m petri.Marking) bool {
		verdict, _ := tracer.reach(m)
		return verdict == petri.No
	}
	var last petri.Marking
	for excluded := range mostExcluded {
		jam, stopped := p.solve(ctx, limits)
		switch {
		case stopped != nil:
			return p.unknown(last, excluded, stopped), nil
		case jam == nil:
			return Result{Live: petri.Yes, Excluded: excluded}, nil
		case !p.isJam(jam) || slices.Min(jam) < 0:
			return Result{}, errors.New("internal error: a solution of the liveness program is no jam")
		}
		p.shrink(ctx, jam, p.keepJam)
		switch verdict, witness := tracer.reach(jam); verdict {
		case petri.Yes:
			return p.notLive(witness)
		case petri.Unknown:
			if stopped = clock.Err(ctx); stopped == nil {
				stopped = ErrUnsettled
			}
			return p.unknown(jam, excluded, stopped), nil
		}
		// A marking with more parts is no easier to reach, so the fewer parts, the more is cut off.
		last = slices.Clone(jam)
		p.shrink(ctx, jam, unreachable)
		p.exclude(jam)
	}
	return p.unknown(last, mostExcluded, ErrSpurious), nil
}

func (f *floor) notLive(witness []petri.TransitionIndex) (Result, error) {
	jam, err := f.Rules.Replay(witness)
	if err == nil && !f.isJam(jam) {
		err = errors.New("it ends in no jam")
	}
	if err != nil {
		return Result{}, fmt.Errorf("internal error: a sequence to a jam failed its replay: %w", err)
	}
	return Result{Live: petri.No, Jam: jam, Siphon: f.siphonAt(jam), Stuck: f.stuckAt(jam), Witness: witness}, nil
}

func (f *floor) unknown(jam petri.Marking, excluded int, stopped error) Result {
	r := Result{Live: petri.Unknown, Stopped: stopped, Excluded: excluded, Jam: jam}
	if jam != nil {
		r.Siphon, r.Stuck = f.siphonAt(jam), f.stuckAt(jam)
	}
	return r
}
