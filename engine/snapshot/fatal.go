package snapshot

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/sluice-petri/sluice/engine/internal/clock"
)

// neverDeadlocks reports whether it can prove that no schedule ends in a deadlock.
//
// In a deadlock, every process that is left waits for a resource of which the others hold too
// much. So a request is struck out if it could be met even with the others holding all they can,
// and a process with no request left is not among them. If none remains, there is no deadlock.
func (s *Snapshot) neverDeadlocks(ctx context.Context) bool {
	total, holds, waits := slices.Clone(s.Available), shares(s.Allocation), shares(s.Request)
	for _, row := range holds {
		for _, held := range row {
			total[held.Resource] += held.units
		}
	}
	wants := cloneRows(waits)
	for struck := true; struck && clock.Err(ctx) == nil; {
		// A sum that saturates is still above any total once one process's part is taken off.
		most := make([]uint64, len(total))
		add := func(part share) { most[part.Resource] += min(uint64(part.units), math.MaxUint64-most[part.Resource]) }
		for p, open := range waits {
			if len(open) == 0 {
				continue
			}
			for _, held := range holds[p] {
				add(held)
			}
			for _, want := range wants[p] {
				// The only request that a process can be waiting on has not been granted.
				if len(open) > 1 || want != open[0] {
					add(want)
				}
			}
		}
		struck = false
		for p, open := range waits {
			waits[p] = slices.DeleteFunc(open, func(want share) bool {
				limit := total[want.Resource]
				if len(open) == 1 {
					limit -= want.units
				}
				return most[want.Resource] <= uint64(limit)
			})
			struck = struck || len(waits[p]) < len(open)
		}
	}
	return !slices.ContainsFunc(waits, func(open []share) bool { return len(open) > 0 })
}

const (
	// The search for a fatal path ends after so many schedules, or once it has looked at so many requests.
	searchTries  = 200
	searchEffort = 20_000_000
)

// findFatal tries schedules that hoard. It returns one that ends in a deadlock, or nil.
// If the snapshot is deadlocked or has an unsafe grant, the first try succeeds.
func (s *Snapshot) findFatal(ctx context.Context, grants []Grant) []Step {
	random := rand.New(rand.NewPCG(1, 2))
	for try, effort := 0, 0; try < searchTries && effort < searchEffort; try++ {
		h := hoarder{state: s.clone(), path: []Step{}}
		if i := slices.IndexFunc(grants, func(g Grant) bool { return !g.Safe }); i >= 0 {
			h.fire(grants[i].Step)
		}
		if h.play(ctx, random) {
			return h.path
		}
		if clock.Err(ctx) != nil {
			break
		}
		effort += h.effort
	}
	return nil
}

// A hoarder plays a schedule that lets a process finish only when nothing else can be granted.
type hoarder struct {
	state  *Snapshot
	path   []Step
	effort int
}

func (h *hoarder) fire(step Step) {
	h.state.fire(step)
	h.path = append(h.path, step)
}

// play reports whether the schedule ended in a deadlock.
func (h *hoarder) play(ctx context.Context, random *rand.Rand) bool {
	// Each running process has a list of its steps to come, with the finish last.
	var running [][]Step
	for p, wants := range shares(h.state.Request) {
		h.effort += len(h.state.Resources)
		if !h.state.Finished(p) {
			var steps []Step
			for _, i := range random.Perm(len(wants)) {
				steps = append(steps, wants[i].Step)
			}
			running = append(running, append(steps, Step{p, Finish}))
		}
	}
	random.Shuffle(len(running), func(i, j int) { running[i], running[j] = running[j], running[i] })
	for len(running) > 0 && clock.Err(ctx) == nil {
		for i, steps := range running {
			h.effort += len(steps)
			left := len(steps) - 1
			running[i] = slices.DeleteFunc(steps, func(step Step) bool {
				if left <= 1 || step.Resource == Finish || !h.state.Enabled(step) {
					return false
				}
				h.fire(step)
				left--
				return true
			})
		}
		// Only a process with at most one request left can move now.
		next := slices.IndexFunc(running, func(steps []Step) bool { return h.state.Enabled(steps[0]) })
		if next < 0 {
			return true
		}
		for _, step := range running[next] {
			h.fire(step)
		}
		running = slices.Delete(running, next, next+1)
	}
	return false
}
