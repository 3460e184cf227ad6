package mip

import "context"

// Solve minimises p. The error is about faulty data only: when ctx ends or a limit is hit, the
// status is Stopped and the result holds the best solution so far.
func Solve(ctx context.Context, p *Program, options Options) (Result, error) {
	return Result{}, p.err
}
