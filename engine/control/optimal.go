package control

import (
	"context"
	"errors"
	"reflect"

	"github.com/sluice-petri/sluice/engine/internal/separate"
)

// These limits count the solver's work and not time, so that a net always gets the same report.
const (
	// workBeforePolish is spent on fewer monitors before the first ones are given few arcs.
	workBeforePolish = 300_000_000
	// workWithoutDeadline ends a search that nothing else would end.
	workWithoutDeadline = 10_000_000_000
)

var errEffort = errors.New("the search for fewer monitors reached its limit of effort; with a time limit it goes on until then")

// optimalPolicy keeps every legal marking, with the fewest monitors.
type optimalPolicy struct{}

func (optimalPolicy) Name() string { return "optimal" }

func (optimalPolicy) About() string {
	return "Keeps every safe state with the fewest monitors, and proves that no fewer can. It serves any bounded net whose state space is within reach."
}

func (optimalPolicy) design(ctx context.Context, p *problem) (proposal, error) {
	task, err := findTask(ctx, p)
	if err != nil {
		return proposal{}, err
	}
	search := &optimalSearch{task: task, problem: p}
	err = search.run(ctx)
	if err != nil && !interrupted(err) && !errors.Is(err, errEffort) {
		return proposal{}, err
	}
	return task.propose(p, err), nil
}

// An optimalSearch improves a task's planes, and shows each better set.
type optimalSearch struct {
	*task
	problem    *problem
	shown      []separate.Plane
	shownBound int
}

// run finds a valid supervisor, then one with fewer monitors, then one with fewer arcs.
// A proof may take long, so the arcs are not left until it is done.
func (s *optimalSearch) run(ctx context.Context) error {
	for _, step := range []func(context.Context) error{s.solver.Greedy, s.solver.FindClique} {
		if err := s.take(ctx, step); err != nil {
			return err
		}
	}
	for !s.solver.Proved() && !s.solver.Stuck() && s.solver.Work() < workBeforePolish {
		if err := s.take(ctx, s.solver.Narrow); err != nil {
			return err
		}
	}
	_, timed := ctx.Deadline()
	for {
		if err := s.take(ctx, s.solver.Polish); err != nil {
			return err
		}
		if s.solver.Proved() || s.solver.Stuck() {
			return nil
		}
		if s.solver.Work() > workWithoutDeadline && !timed {
			return errEffort
		}
		if err := s.take(ctx, s.solver.Narrow); err != nil {
			return err
		}
	}
}

// take takes a step, and shows its result if that is news.
func (s *optimalSearch) take(ctx context.Context, step func(context.Context) error) error {
	if s.problem.limits.Searching != nil {
		s.problem.limits.Searching()
	}
	if err := step(ctx); err != nil {
		return err
	}
	planes := s.solver.Planes()
	if s.problem.limits.Improved == nil || s.solver.Bound() == s.shownBound && reflect.DeepEqual(planes, s.shown) {
		return nil
	}
	s.shown, s.shownBound = planes, s.solver.Bound()
	best, err := s.problem.adopt(ctx, s.propose(s.problem, nil))
	if err == nil && best.After.Stopped == nil {
		s.problem.limits.Improved(best)
	}
	return err
}

func interrupted(err error) bool {
	return errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded)
}
