package mip

import (
	"cmp"
	"math"
	"slices"
)

const (
	integerTolerance = 1e-6 // a relaxed value this near to a whole number is not branched on
	reliableAfter    = 2    // observations of a branch before its history is trusted
	trialsPerNode    = 8    // variables tried out at one node
	trialPivots      = 30
	roundingInterval = 64 // nodes between attempts to round the relaxed point
)

// history is what branching one way on a variable has done so far.
type history struct {
	count      float64
	gain       float64 // in the objective, for each unit moved: the pseudocost
	inferences float64 // bounds changed by propagation
}

func (s *search) learn(l limit, gain, distance float64, inferences int) {
	h := &s.history[side(l.v, l.upper)]
	h.count++
	h.gain += max(gain, 0) / max(distance, integerTolerance)
	h.inferences += float64(inferences)
}

func (s *search) point() []float64 {
	point := make([]float64, s.lp.simplex.n)
	for j := range point {
		point[j] = s.lp.simplex.value(j)
	}
	return point
}

// fractional returns the downward branch of each integer variable that is between two of its values.
func (s *search) fractional(point []float64) (candidates []limit) {
	for j, x := range point {
		if !s.domain.columns[j].integer || !(math.Abs(x-math.Round(x)) > integerTolerance) {
			continue
		}
		down := limit{Var(j), true, int64(math.Floor(x))}
		if !s.domain.implies(down) && !s.domain.implies(down.opposite()) {
			candidates = append(candidates, down)
		}
	}
	return candidates
}

// score is the product of what the two branches promise: in the objective, and then in inferences.
func (s *search) score(down limit, point []float64) float64 {
	score := 1.0
	for _, l := range [2]limit{down, down.opposite()} {
		h, distance := s.history[side(l.v, l.upper)], math.Abs(point[l.v]-float64(l.value))
		score *= (h.gain*distance + integerTolerance*(1+h.inferences)) / max(h.count, 1)
	}
	return score
}

// choose is reliability branching (Achterberg, Koch and Martin): it trusts a variable's history
// once there is enough, and until then tries its branches out. If one of them proves to be empty,
// it returns the other as forced.
func (s *search) choose(candidates []limit, point []float64, objective float64) (chosen limit, forced bool) {
	byScore := func(a, b limit) int { return cmp.Compare(s.score(b, point), s.score(a, point)) }
	slices.SortStableFunc(candidates, byScore)
	trials := 0
	for _, down := range candidates {
		if len(candidates) == 1 || min(s.history[2*down.v].count, s.history[2*down.v+1].count) >= reliableAfter {
			continue
		}
		for _, l := range [2]limit{down, down.opposite()} {
			if !s.try(l, point, objective) {
				return l.opposite(), true
			}
		}
		if trials++; trials == trialsPerNode && len(s.original.objective) > 0 {
			break
		}
	}
	return slices.MinFunc(candidates, byScore), false
}

// try records what l would gain, and reports false if it is proved to leave no better solution.
func (s *search) try(l limit, point []float64, objective float64) bool {
	mark := len(s.domain.trail)
	defer s.domain.undo(mark)
	possible, gain := s.domain.assume(l), 0.0
	if possible && len(s.original.objective) > 0 {
		if s.relax(trialPivots) == Infeasible {
			_, empty := s.lp.proveInfeasible()
			possible = !empty
		}
		gain = s.lp.simplex.objective() - objective
	}
	s.learn(l, gain, math.Abs(point[l.v]-float64(l.value)), len(s.domain.trail)-mark)
	return possible
}

// round looks for a solution near point: it fixes the integer variables one by one, the nearest to
// whole first, propagating as it goes, and leaves the continuous ones to the LP.
func (s *search) round(point []float64) {
	d := s.domain
	if !d.propagate() {
		d.enqueue(d.failed) // so that the node's children fail on it too
		return
	}
	defer d.undo(len(d.trail))
	var order []Var
	for j, c := range d.columns {
		if !(math.Abs(point[j]) < MaxMagnitude) {
			return
		}
		if c.integer {
			order = append(order, Var(j))
		}
	}
	doubt := func(v Var) float64 { return math.Abs(point[v] - math.Round(point[v])) }
	slices.SortStableFunc(order, func(a, b Var) int { return cmp.Compare(doubt(a), doubt(b)) })
	whole := make([]int64, len(point))
	for _, v := range order {
		if !s.fix(v, math.Round(point[v])) && !s.fix(v, math.Floor(point[v])+math.Ceil(point[v])-math.Round(point[v])) {
			return
		}
		whole[v] = d.lo(v)
	}
	if !s.mixed {
		s.offer(fractions(whole, 1))
	} else if s.relax(s.lp.simplex.pivotLimit()) == Optimal {
		if result := s.lp.solve(s.ctx); result.Status == Optimal {
			s.offer(result.Values)
		}
	}
}

// fix sets v as near to value as its bounds allow, or changes nothing if that fails.
func (s *search) fix(v Var, value float64) bool {
	d := s.domain
	mark, at := len(d.trail), min(max(int64(value), d.lo(v)), d.hi(v))
	if d.tighten(limit{v, true, at}) && d.assume(limit{v, false, at}) {
		return true
	}
	d.undo(mark)
	return false
}
