package mip

import (
	"container/heap"
	"context"
	"math/big"
	"slices"

	"github.com/sluice-petri/sluice/engine/internal/clock"
)

const progressInterval = 256 // nodes

// Solve minimises p by branch and bound. The error is about faulty data only: when ctx ends or a
// limit is hit, the status is Stopped and the result holds the best solution so far.
// With integer variables that have open bounds the search may never end, so set a limit.
func Solve(ctx context.Context, p *Program, options Options) (Result, error) {
	if p.err != nil {
		return Result{}, p.err
	}
	s := &search{ctx: ctx, original: p, options: options, cutoff: -1}
	s.step = commonFactor(p.objective, p.columns)
	s.mixed = slices.ContainsFunc(p.columns, func(c column) bool { return !c.integer })
	if len(options.Start) == len(p.columns) && options.Start != nil {
		s.offer(fractions(options.Start, 1))
	}
	if tight := presolve(ctx, p); tight != nil {
		s.run(tight)
	}
	if s.unbounded {
		return s.settleUnbounded()
	}
	result := s.report()
	if len(s.open) == 0 {
		result.Status = Optimal
		if s.best == nil {
			result.Status = Infeasible
		}
	}
	return result, nil
}

// search is one run of branch and bound.
type search struct {
	ctx      context.Context
	original *Program
	options  Options
	step     int64 // every solution's objective is a multiple of this; 0 if it can be fractional
	mixed    bool  // some variable is continuous

	lp      *LP
	domain  *domain
	cutoff  int // the domain's inequality that demands a better objective, or −1
	history []history
	open    frontier
	path    []*node // from the root to the node that the domain describes
	active  *node
	made    int
	nodes   int

	best      []*big.Rat
	objective *big.Rat
	unbounded bool // the relaxation is
}

func (s *search) run(p *Program) {
	s.lp, s.domain, s.history = NewLP(p), newDomain(p), make([]history, 2*len(p.columns))
	if s.step > 0 && len(p.objective) > 0 {
		s.cutoff = s.domain.add(inequality{p.objective, NoBound})
		s.demandBetter()
	}
	next := &node{}
	if len(p.objective) == 0 {
		next.bound = new(big.Rat)
	}
	for !s.unbounded && (next != nil || len(s.open) > 0) {
		if next == nil {
			next = heap.Pop(&s.open).(*node)
		}
		if s.beaten(next.bound) {
			next = nil
			continue
		}
		if clock.Err(s.ctx) != nil || s.options.NodeLimit > 0 && s.nodes >= s.options.NodeLimit {
			heap.Push(&s.open, next)
			return
		}
		s.active = next
		if s.nodes++; s.nodes%progressInterval == 0 {
			s.announce()
		}
		var finished bool
		if next, finished = s.visit(next); !finished {
			heap.Push(&s.open, s.active)
			s.active = nil
			return
		}
		s.active = nil
	}
}

// settleUnbounded uses Meyer's theorem: with rational data, a program whose relaxation is unbounded
// is unbounded too if it has any solution.
func (s *search) settleUnbounded() (Result, error) {
	p := s.original.Clone()
	p.objective = nil
	result, err := Solve(s.ctx, p, Options{NodeLimit: s.options.NodeLimit, Start: s.options.Start})
	result.Bound = nil
	if result.Values != nil {
		result.Status, result.Objective = Unbounded, evaluate(s.original.objective, result.Values)
	}
	return result, err
}

// beaten reports whether a proved bound leaves no room for a better solution.
func (s *search) beaten(bound *big.Rat) bool {
	return bound != nil && s.best != nil && bound.Cmp(s.objective) >= 0
}

// roundUp raises a bound to the next value that the objective can take.
func (s *search) roundUp(bound *big.Rat) *big.Rat {
	if s.step == 0 {
		return bound
	}
	steps := floor(new(big.Rat).Quo(bound, big.NewRat(-s.step, 1)))
	return new(big.Rat).SetInt(steps.Mul(steps, big.NewInt(-s.step)))
}

// offer keeps values if they solve the original program, and better than the best so far.
func (s *search) offer(values []*big.Rat) {
	objective := evaluate(s.original.objective, values)
	if s.beaten(objective) || s.firstFractional(values) >= 0 || !s.original.holds(values) {
		return
	}
	s.best, s.objective = values, objective
	s.demandBetter()
	s.announce()
}

func (s *search) firstFractional(values []*big.Rat) Var {
	for j, c := range s.original.columns {
		if c.integer && !values[j].IsInt() {
			return Var(j)
		}
	}
	return -1
}

func (s *search) demandBetter() {
	if s.cutoff >= 0 && s.best != nil && s.objective.Num().BitLen() < 62 {
		s.domain.inequalities[s.cutoff].most = s.objective.Num().Int64() - s.step
	}
}

func (s *search) announce() {
	if s.options.Progress != nil {
		result := s.report()
		if s.active == nil {
			result.Bound = nil
		}
		s.options.Progress(result)
	}
}

func (s *search) report() Result {
	result := Result{Values: s.best, Objective: s.objective, Bound: s.objective, Nodes: s.nodes}
	if s.lp != nil {
		result.Pivots = s.lp.simplex.pivots
	}
	for _, n := range append(slices.Clip(s.open), s.active) {
		if n == nil {
			continue
		}
		if n.bound == nil {
			result.Bound = nil
			break
		}
		if result.Bound == nil || n.bound.Cmp(result.Bound) < 0 {
			result.Bound = n.bound
		}
	}
	return result
}
