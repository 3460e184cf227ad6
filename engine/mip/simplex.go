package mip

import (
	"context"
	"math"

	"github.com/sluice-petri/sluice/engine/internal/clock"
)

const (
	primalTolerance = 1e-7 // a value this far outside its bounds counts as inside
	dualTolerance   = 1e-9 // likewise for the sign of a reduced cost
	perturbation    = 1e-6 // the size of the random costs that break ties, and so cycles
	refactorAge     = 200  // pivots between rebuilds, besides two for each column
	clockInterval   = 32   // pivots between looks at the clock
)

// simplex is the bounded-variable simplex method. Its answers are guesses, which LP then proves.
type simplex struct {
	basis
	cost      []entry
	costScale float64
	reduced   []float64 // by slot
	weight    []float64 // by variable: Devex estimates of the rows' squared lengths
	random    uint64

	// After Infeasible: the basic variable that cannot reach its bounds, whose row is loaded,
	// and +1 if it is too low or −1 if too high.
	stuck     int
	stuckSide float64
}

func (s *simplex) setCost(terms []Term) {
	s.cost, s.costScale = nil, rowScale(terms, s.scale)
	for _, t := range terms {
		s.cost = append(s.cost, entry{int(t.Var), float64(t.Coef) * s.scale[t.Var] / s.costScale})
	}
}

func (s *simplex) objective() float64 { return s.evaluate(s.cost) * s.costScale }

// pivotLimit is far more than a solve needs unless it is cycling or lost in rounding error.
func (s *simplex) pivotLimit() int { return 1000 + 20*s.n + 2*len(s.rows) }

// solve runs the dual method on perturbed costs until the point is feasible, then the primal method
// on the true costs. It gives Stopped after limit pivots.
func (s *simplex) solve(ctx context.Context, limit int) Status {
	limit += s.pivots
	for s.pivots < limit && clock.Err(ctx) == nil {
		if s.age > refactorAge+2*s.n {
			s.refactor()
		}
		pause := min(limit, s.pivots+refactorAge+4*s.n)
		s.makeDualFeasible()
		status := s.dual(ctx, pause)
		if status == Optimal && len(s.cost) > 0 {
			status = s.primal(ctx, pause)
		}
		if status != Stopped || s.pivots >= limit || clock.Err(ctx) != nil {
			return status
		}
		s.refactor()
	}
	return Stopped
}

func (s *simplex) interrupted(ctx context.Context, limit int) bool {
	return s.pivots >= limit || s.pivots%clockInterval == 0 && clock.Err(ctx) != nil
}

// jitter returns a repeatable random number from 1 to 2.
func (s *simplex) jitter() float64 {
	s.random = s.random*6364136223846793005 + 1442695040888963407
	return 1 + float64(s.random>>40)/(1<<24)
}

// makeDualFeasible puts each nonbasic variable at the bound that its reduced cost favours. Where
// there is no such bound it changes the cost instead, which the primal method later puts right.
func (s *simplex) makeDualFeasible() {
	s.express(s.cost, s.reduced)
	nudge := perturbation
	if len(s.cost) == 0 {
		nudge = 1
	}
	for k, v := range s.nonbasic {
		lo, hi, d := s.lo[v], s.hi[v], s.reduced[k]
		hasLo, hasHi := !math.IsInf(lo, 0), !math.IsInf(hi, 0)
		target := 0.0
		switch {
		case !hasLo && !hasHi:
			s.reduced[k] = 0
		case !hasHi || hasLo && (d > dualTolerance || d >= -dualTolerance && s.x[v]-lo <= hi-s.x[v]):
			target, s.reduced[k] = lo, math.Abs(d)+nudge*s.jitter()
		default:
			target, s.reduced[k] = hi, -math.Abs(d)-nudge*s.jitter()
		}
		if target != s.x[v] {
			s.loadColumn(k)
			s.move(k, target-s.x[v])
			s.x[v] = target
		}
	}
}

func (s *simplex) dual(ctx context.Context, limit int) Status {
	s.weight = s.weight[:0]
	for range s.x {
		s.weight = append(s.weight, 1)
	}
	for {
		v, target := s.mostViolated()
		if v < 0 {
			return Optimal
		}
		if s.interrupted(ctx, limit) {
			return Stopped
		}
		side := math.Copysign(1, target-s.x[v])
		s.loadRow(v)
		k := s.dualRatio(side)
		if k < 0 {
			s.stuck, s.stuckSide = v, side
			return Infeasible
		}
		s.loadColumn(k)
		pivot := s.row[k]
		reference := s.weight[v] / (pivot * pivot)
		for _, e := range s.column {
			if w := e.value * e.value * reference; w > s.weight[e.index] {
				s.weight[e.index] = w
			}
		}
		s.weight[s.nonbasic[k]] = max(reference, 1)
		if s.reduced[k]*pivot*side < 0 {
			s.reduced[k] = 0
		}
		s.pivot(v, k, target)
	}
}

// pivot moves slot k until v reaches target, and exchanges them. The row and the column are loaded.
func (s *simplex) pivot(v, k int, target float64) {
	s.move(k, (target-s.x[v])/s.row[k])
	s.x[v] = target
	s.exchange(v, k)
	s.substitute(s.reduced, k)
}

func (s *simplex) mostViolated() (leaving int, target float64) {
	leaving = -1
	best, lo, hi := 0.0, s.lo[:len(s.x)], s.hi[:len(s.x)]
	for v, x := range s.x {
		bound := lo[v]
		if x > hi[v]+primalTolerance {
			bound = hi[v]
		} else if x >= bound-primalTolerance {
			continue
		}
		if score := (x - bound) * (x - bound) / s.weight[v]; score > best && s.slot[v] < 0 {
			leaving, target, best = v, bound, score
		}
	}
	return leaving, target
}

func (s *simplex) canMove(v int, direction float64) bool {
	if direction > 0 {
		return s.x[v] < s.hi[v]
	}
	return s.x[v] > s.lo[v]
}

// dualRatio is Harris's test: among the slots that nearly tie for the least ratio, the largest pivot.
func (s *simplex) dualRatio(side float64) int {
	candidates, longest := s.packed[:0], math.Inf(1)
	for k, a := range s.row {
		if math.Abs(a) > pivotTolerance && s.canMove(s.nonbasic[k], a*side) {
			ratio := max(0, s.reduced[k]/(a*side))
			candidates = append(candidates, entry{k, ratio})
			longest = min(longest, ratio+dualTolerance/math.Abs(a))
		}
	}
	s.packed = candidates
	best := entry{index: -1}
	for _, c := range candidates {
		if size := math.Abs(s.row[c.index]); c.value <= longest && size > best.value {
			best = entry{c.index, size}
		}
	}
	return best.index
}

func (s *simplex) primal(ctx context.Context, limit int) Status {
	s.express(s.cost, s.reduced)
	for stalled := 0; ; {
		k := s.mostImproving(stalled > s.n)
		if k < 0 {
			return Optimal
		}
		if s.interrupted(ctx, limit) {
			return Stopped
		}
		entering, direction := s.nonbasic[k], -math.Copysign(1, s.reduced[k])
		s.loadColumn(k)
		v, step := s.primalRatio(direction, stalled > s.n)
		if stalled++; step > primalTolerance {
			stalled = 0
		}
		end := s.boundTowards(entering, direction)
		if room := math.Abs(end - s.x[entering]); v < 0 || room <= step {
			if math.IsInf(room, 0) {
				return Unbounded
			}
			s.move(k, end-s.x[entering])
			s.x[entering] = end
			s.pivots++
			continue
		}
		s.loadRow(v)
		if math.Abs(s.row[k]) < pivotTolerance/2 {
			s.pivots++
			return Stopped
		}
		s.pivot(v, k, s.boundTowards(v, direction*s.row[k]))
	}
}

func (s *simplex) boundTowards(v int, direction float64) float64 {
	if direction > 0 {
		return s.hi[v]
	}
	return s.lo[v]
}

// mostImproving picks the slot to enter: by Dantzig's rule, or by Bland's, which cannot cycle.
func (s *simplex) mostImproving(bland bool) int {
	best := -1
	for k, d := range s.reduced {
		if math.Abs(d) <= dualTolerance || !s.canMove(s.nonbasic[k], -d) {
			continue
		}
		if best < 0 || bland && s.nonbasic[k] < s.nonbasic[best] || !bland && math.Abs(d) > math.Abs(s.reduced[best]) {
			best = k
		}
	}
	return best
}

// primalRatio finds the basic variable that first meets a bound along the loaded column, or −1.
func (s *simplex) primalRatio(direction float64, bland bool) (leaving int, step float64) {
	ratio := func(e entry) float64 {
		rate := e.value * direction
		return max(0, (s.boundTowards(e.index, rate)-s.x[e.index])/rate)
	}
	longest := math.MaxFloat64
	for _, e := range s.column {
		if size := math.Abs(e.value); size > pivotTolerance {
			longest = min(longest, ratio(e)+primalTolerance/100/size)
		}
	}
	leaving, largest := -1, 0.0
	for _, e := range s.column {
		size := math.Abs(e.value)
		if size <= pivotTolerance || ratio(e) > longest {
			continue
		}
		if leaving < 0 || bland && e.index < leaving || !bland && size > largest {
			leaving, step, largest = e.index, ratio(e), size
		}
	}
	return leaving, step
}

// multipliers returns, by row and in true units, factor times the part of bySlot that falls on rows.
func (s *simplex) multipliers(bySlot []float64, factor float64) []entry {
	var y []entry
	for k, a := range bySlot {
		if v := s.nonbasic[k]; v >= s.n && math.Abs(a) > dualTolerance {
			y = append(y, entry{v - s.n, factor * a / s.scale[v]})
		}
	}
	return y
}

// ray returns the combination of rows that seems to be contradictory, after Infeasible.
func (s *simplex) ray() []entry {
	y := s.multipliers(s.row, -s.stuckSide*s.scale[s.stuck])
	if s.stuck >= s.n {
		y = append(y, entry{s.stuck - s.n, s.stuckSide})
	}
	return y
}

// duals returns the combination of rows that seems to bound the objective, after Optimal.
func (s *simplex) duals() []entry { return s.multipliers(s.reduced, s.costScale) }
