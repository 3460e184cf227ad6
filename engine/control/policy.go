// Package control designs supervisors: monitor places that keep a net live.
//
// A Policy proposes linear constraints on markings. No policy is trusted: Supervise
// turns the constraints into monitors and checks the net that results.
// The policies are those of [Policies]; other packages cannot add one.
package control

import (
	"context"
	"fmt"
	"strings"

	"github.com/sluice-petri/sluice/engine/petri"
)

// A Policy is a way to choose constraints that should make a net live.
type Policy interface {
	// Name is what users type, and About says in a sentence what the policy does and whose it is.
	Name() string
	About() string
	// design returns an error that says why, if the policy declines.
	design(ctx context.Context, p *problem) (proposal, error)
}

// A proposal is what a policy hands back for checking. Monitors follow the order of the constraints.
type proposal struct {
	constraints []constraint
	working     []Topic
	notes       []string
	lowerBound  int
	fewest      bool
	// stopped is the limit that cut a search for better constraints short.
	stopped error
	// wandering is true when the markings to keep are not the legal ones.
	wandering bool
}

// Policies lists the policies, the default first.
func Policies() []Policy {
	return []Policy{optimalPolicy{}, maxPolicy{}, simplifiedPolicy{}, maxPrimePolicy{}, cdRunPolicy{}, elementaryPolicy{}, elementaryMovedPolicy{}}
}

// PolicyNamed returns the policy with a name, or nil for the empty name.
func PolicyNamed(name string) (Policy, error) {
	if name == "" {
		return nil, nil
	}
	var names []string
	for _, policy := range Policies() {
		if name == policy.Name() {
			return policy, nil
		}
		names = append(names, policy.Name())
	}
	return nil, fmt.Errorf("there is no policy %q; choose from: %s", name, strings.Join(names, ", "))
}

// A constraint keeps a weighted sum of tokens at or below Bound.
type constraint struct {
	// Weights is sorted by place. A weight may be negative.
	Weights []petri.Flow
	Bound   int64
	// Reason says in a sentence what the constraint is for.
	Reason string
	// Siphon and Thieves are set when the constraint guards one siphon.
	Siphon  []petri.PlaceIndex
	Thieves []petri.Flow
}
