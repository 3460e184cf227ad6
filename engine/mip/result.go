package mip

import (
	"math"
	"math/big"
)

// Status says what a solve has proved.
type Status int

const (
	// Stopped means that nothing final was proved: a limit was hit, or the context ended.
	Stopped Status = iota
	// Optimal means that no solution is better than the one given.
	Optimal
	// Infeasible means that there is no solution.
	Infeasible
	// Unbounded means that there are solutions with an objective as low as one likes.
	Unbounded
)

// String returns the status in lower case, such as "optimal".
func (s Status) String() string {
	return [...]string{"stopped", "optimal", "infeasible", "unbounded"}[s]
}

// Options steer Solve. The zero value searches until it has a proof or the context ends.
type Options struct {
	// NodeLimit stops the search after so many nodes, the same on every run. 0 means no limit.
	NodeLimit int
	// Start is a known solution, a value for each variable. It is ignored if it breaks a constraint.
	Start []int64
	// Progress is given the state of the search at each better solution, and now and then between.
	Progress func(Result)
}

// Result is the outcome of a solve. Its numbers are exact, and must not be changed.
type Result struct {
	Status Status
	// Values is the best solution found, by Var, or nil if none was.
	Values []*big.Rat
	// Objective is the objective of Values, or nil.
	Objective *big.Rat
	// Bound is a proved lower bound on the objective, or nil if none is known.
	Bound *big.Rat
	// Conflict, from an infeasible LP, lists rows that cannot hold together within the variables' bounds.
	Conflict []Row
	// Nodes and Pivots count the work done.
	Nodes, Pivots int
}

// Int returns the value of v rounded down, which for an integer variable is its value. Values must not be nil.
func (r Result) Int(v Var) int64 { return floor(r.Values[v]).Int64() }

// Gap returns (Objective − Bound) ÷ max(1, |Objective|), or +Inf if either is unknown.
func (r Result) Gap() float64 {
	if r.Objective == nil || r.Bound == nil {
		return math.Inf(1)
	}
	gap, _ := new(big.Rat).Sub(r.Objective, r.Bound).Float64()
	objective, _ := r.Objective.Float64()
	return gap / max(1, math.Abs(objective))
}

func floor(r *big.Rat) *big.Int { return new(big.Int).Div(r.Num(), r.Denom()) }
