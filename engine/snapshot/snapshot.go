// Package snapshot decides whether processes that hold and request resources are
// deadlocked, or can become so.
//
// A snapshot is a marking of Han and Jiang's coloured net, whose three places are the free
// units, the open requests and the holdings. One transition grants a process's whole request
// for one resource. The other finishes a process that has all it asked for, and frees all it holds.
package snapshot

import (
	"fmt"
	"slices"
)

// A Snapshot is a state of an allocation system. Read and Tables.Snapshot return valid ones,
// which the methods need. It is never changed, so snapshots may share rows.
type Snapshot struct {
	Processes, Resources []string
	// Available has the free units of each resource.
	Available []int64
	// Allocation and Request have a row a process: what it holds, and what it still wants.
	Allocation, Request [][]int64
}

// A Step grants a process its request for a resource, or finishes it. Both are indices.
type Step struct {
	Process int `json:"process"`
	// Resource is Finish in the step that ends the process.
	Resource int `json:"resource"`
}

// Finish stands in the place of a step's resource.
const Finish = -1

func positive(units int64) bool { return units > 0 }

func (s *Snapshot) waits(process int) bool { return slices.ContainsFunc(s.Request[process], positive) }

// Finished reports whether a process holds and wants nothing.
func (s *Snapshot) Finished(process int) bool {
	return !s.waits(process) && !slices.ContainsFunc(s.Allocation[process], positive)
}

// Enabled reports whether the step can fire.
func (s *Snapshot) Enabled(step Step) bool {
	if step.Process < 0 || step.Process >= len(s.Processes) || step.Resource < Finish || step.Resource >= len(s.Resources) {
		return false
	}
	if step.Resource == Finish {
		return !s.waits(step.Process) && !s.Finished(step.Process)
	}
	units := s.Request[step.Process][step.Resource]
	return units > 0 && units <= s.Available[step.Resource]
}

// enabledSteps lists the enabled steps, by process and then by resource.
func (s *Snapshot) enabledSteps() []Step {
	var steps []Step
	for p := range s.Processes {
		for r := Finish; r < len(s.Resources); r++ {
			if s.Enabled(Step{p, r}) {
				steps = append(steps, Step{p, r})
			}
		}
	}
	return steps
}

// After returns the snapshot that the steps lead to, or an error if one is not enabled.
func (s *Snapshot) After(steps ...Step) (*Snapshot, error) {
	next := s.clone()
	for i, step := range steps {
		if !next.Enabled(step) {
			return nil, fmt.Errorf("step %d of the sequence is not enabled", i+1)
		}
		next.fire(step)
	}
	return next, nil
}

// Describe writes a step that has not fired yet, as in "grant 2 R2 to P1" or "finish P4".
func (s *Snapshot) Describe(step Step) string {
	if step.Resource == Finish {
		return "finish " + s.Processes[step.Process]
	}
	return fmt.Sprintf("grant %d %s to %s", s.Request[step.Process][step.Resource], s.Resources[step.Resource], s.Processes[step.Process])
}

func (s *Snapshot) clone() *Snapshot {
	return &Snapshot{s.Processes, s.Resources, slices.Clone(s.Available), cloneRows(s.Allocation), cloneRows(s.Request)}
}

func cloneRows[T any](rows [][]T) [][]T {
	clone := make([][]T, len(rows))
	for i, row := range rows {
		clone[i] = slices.Clone(row)
	}
	return clone
}

// fire changes s, which must be a clone. No sum overflows, since each resource's total fits.
func (s *Snapshot) fire(step Step) {
	held, r := s.Allocation[step.Process], step.Resource
	if r == Finish {
		for r, units := range held {
			s.Available[r] += units
		}
		clear(held)
		return
	}
	units := s.Request[step.Process][r]
	s.Available[r] -= units
	held[r] += units
	s.Request[step.Process][r] = 0
}

func (s *Snapshot) names(processes []int) []string {
	names := make([]string, len(processes))
	for i, p := range processes {
		names[i] = s.Processes[p]
	}
	return names
}

// A share is a cell of a table that is not zero.
type share struct {
	Step
	units int64
}

// shares lists those cells, a list a process.
func shares(table [][]int64) [][]share {
	rows := make([][]share, len(table))
	for p, row := range table {
		for r, units := range row {
			if units > 0 {
				rows[p] = append(rows[p], share{Step{p, r}, units})
			}
		}
	}
	return rows
}
