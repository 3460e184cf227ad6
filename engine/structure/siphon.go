// Package structure finds what a net's arcs alone say about it, such as its siphons, traps and semiflows.
// Except where it says otherwise, it reads ordinary arcs only: an inhibitor or reset arc never adds a token.
package structure

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/sluice-petri/sluice/engine/petri"
)

// A Siphon is a set of places such that each transition that gives to it also takes from it.
type Siphon struct {
	// Places are in the net's order.
	Places []petri.PlaceIndex
	// Strict is true when some transition takes from the siphon and gives nothing back.
	Strict bool
}

// Limits bounds a search for siphons. A zero field sets no limit.
type Limits struct {
	// Siphons is the most that are listed.
	Siphons int
	// Effort is the most work, in units of about one arc visited. Unlike a
	// deadline, it stops the search at the same point on every run.
	Effort int64
	// Progress, if set, is told now and then how many siphons have been found.
	Progress func(found int)
}

// The reasons why a list of siphons is cut short, besides those of the context.
var (
	ErrTooMany = errors.New("the net has more minimal siphons than the limit")
	ErrEffort  = errors.New("the search for siphons reached its limit of effort")
)

// MinimalSiphons lists the siphons that contain no smaller one: the strict ones
// first, then by size, then by their places. With an error, which is ErrTooMany,
// ErrEffort or that of ctx, it returns those that it had found.
func MinimalSiphons(ctx context.Context, rules *petri.Rules, limits Limits) ([]Siphon, error) {
	s := newSearch(ctx, rules, limits)
	s.run()
	slices.SortFunc(s.found, func(a, b Siphon) int {
		switch {
		case a.Strict == b.Strict:
			return cmp.Or(len(a.Places)-len(b.Places), slices.Compare(a.Places, b.Places))
		case a.Strict:
			return -1
		}
		return 1
	})
	return s.found, s.stopped
}
