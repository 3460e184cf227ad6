package separate

import (
	"context"

	"github.com/sluice-petri/sluice/engine/internal/clock"
	"github.com/sluice-petri/sluice/engine/mip"
	"github.com/sluice-petri/sluice/engine/petri"
)

const (
	// poolPerDimension bounds the rows of Keep that stay in the program from one question to the next.
	poolPerDimension = 6
	// integerNodes bounds each branch-and-bound search.
	integerNodes = 300
)

// An oracle tells whether a group of points can be cut off by one plane. Of the many
// rows, its program holds only those that a solution has broken.
type oracle struct {
	*Problem
	lp *mip.LP
	// fixed counts the rows that always hold. The pool's follow them.
	fixed int
	pool  []int
	// spared marks the points of Keep that need not be kept.
	spared map[int]bool
	// work grows by about one for each multiplication.
	work int64
}

func newOracle(p *Problem) *oracle {
	lp := mip.NewLP(p.program(mip.NoBound))
	return &oracle{Problem: p, lp: lp, fixed: lp.Rows()}
}

// An answer is a plane, or the points that rule one out.
type answer struct {
	verdict petri.Verdict
	plane   Plane
	// cut and keep are positions in Cut and Keep. After a No, no plane tells these apart.
	cut  set
	keep []int
}

// A question is one group's program as it grows.
type question struct {
	group   set
	arcless []int
	// cut and keep are the points whose rows have been added.
	cut, keep []int
}

// ask looks for a plane that cuts off group, and whose sum the arcless moves do not change.
func (o *oracle) ask(ctx context.Context, group set, arcless []int) (answer, *question, error) {
	if len(o.pool) > poolPerDimension*o.Dimension {
		o.forget()
	}
	q := &question{group: group, arcless: arcless}
	base := o.lp.Rows()
	a, whole, err := o.relaxed(ctx, q)
	o.lp.Truncate(base)
	for _, i := range q.keep {
		o.add(o.keepRow(i))
	}
	o.pool = append(o.pool, q.keep...)
	// Scaling a solution to whole numbers may break the cap on arcs.
	if err == nil && a.verdict == petri.Yes && !whole && o.MaxArc > 0 {
		a, err = o.integer(ctx, q, nil)
	}
	return a, q, err
}

func (o *oracle) forget() {
	o.lp.Truncate(o.fixed)
	o.pool = nil
}

func (o *oracle) add(r row) mip.Row { return o.lp.AddRow("", r.terms, r.lo, r.hi) }

func (o *oracle) relaxed(ctx context.Context, q *question) (a answer, whole bool, err error) {
	for _, move := range q.arcless {
		o.add(o.arcless(move))
	}
	cutOf, keepOf := map[mip.Row]int{}, map[mip.Row]int{}
	// The flat plane cuts nothing off, so the first round adds rows for the group.
	pl := Plane{Weights: make([]int64, o.Dimension)}
	for {
		cut, keep := o.broken(&pl, q.group)
		if len(cut)+len(keep) == 0 {
			return answer{verdict: petri.Yes, plane: pl}, whole, nil
		}
		for _, i := range cut {
			cutOf[o.add(o.cutRow(i))] = i
		}
		for _, i := range keep {
			keepOf[o.add(o.keepRow(i))] = i
		}
		q.cut, q.keep = append(q.cut, cut...), append(q.keep, keep...)
		result, err := o.lp.Solve(ctx)
		o.charge(result, o.lp.Rows())
		switch {
		case err != nil:
			return answer{}, false, err
		case result.Status == mip.Infeasible:
			return o.refusal(result.Conflict, cutOf, keepOf), false, nil
		case result.Status != mip.Optimal:
			return answer{verdict: petri.Unknown}, false, clock.Err(ctx)
		}
		var fits bool
		if pl, whole, fits = o.planeOf(result.Values); !fits {
			return answer{verdict: petri.Unknown}, false, nil
		}
	}
}

func (o *oracle) charge(result mip.Result, rows int) {
	const proofInPivots = 20
	o.work += int64(result.Pivots+proofInPivots*max(1, result.Nodes)) * int64(rows*(1+o.weightVars()))
}

func (o *oracle) refusal(conflict []mip.Row, cutOf, keepOf map[mip.Row]int) answer {
	a := answer{verdict: petri.No, cut: newSet(len(o.Cut))}
	for _, r := range conflict {
		if i, isCut := cutOf[r]; isCut {
			a.cut.add(i)
		} else if i, isKeep := keepOf[r]; isKeep {
			a.keep = append(a.keep, i)
		} else if pooled := int(r) - o.fixed; pooled >= 0 && pooled < len(o.pool) {
			a.keep = append(a.keep, o.pool[pooled])
		}
	}
	return a
}

// broken returns the points that pl gets most wrong. If there are none, it lowers pl's bound as far as it can.
func (o *oracle) broken(pl *Plane, group set) (cut, keep []int) {
	var missed, lost worst
	for i := range group.all() {
		missed.offer(i, pl.Bound+1-dot(pl.Weights, o.Cut[i]))
	}
	if len(missed.at) > 0 {
		return missed.at, nil
	}
	var highest int64
	for i, point := range o.Keep {
		if sum := dot(pl.Weights, point); sum > min(highest, pl.Bound) && !o.spared[i] {
			highest = max(highest, sum)
			lost.offer(i, sum-pl.Bound)
		}
	}
	o.work += int64(len(o.Keep) * o.Dimension)
	pl.Bound = min(pl.Bound, highest)
	return nil, lost.at
}

// integer looks for the lightest plane in whole numbers, and returns start if it finds no better.
// Without a start, the cap on arcs must bound the weights.
func (o *oracle) integer(ctx context.Context, q *question, start *Plane) (answer, error) {
	options, most := mip.Options{NodeLimit: integerNodes}, min(heaviest, min(o.MaxArc, heaviest)*int64(len(o.Moves)))
	fallback := answer{verdict: petri.Unknown}
	if start != nil {
		options.Start, most = o.valuesOf(*start)
		fallback = answer{verdict: petri.Yes, plane: *start}
	}
	program := o.program(min(most, heaviest))
	add := func(positions []int, rowOf func(int) row) {
		for _, i := range positions {
			r := rowOf(i)
			program.Between("", r.terms, r.lo, r.hi)
		}
	}
	add(q.arcless, o.arcless)
	for cut, keep := q.cut, o.pool; ; {
		add(cut, o.cutRow)
		add(keep, o.keepRow)
		result, err := mip.Solve(ctx, program, options)
		_, rows := program.Size()
		o.charge(result, rows)
		switch {
		case err != nil:
			return answer{}, err
		case result.Status == mip.Infeasible && !o.Signed:
			// Only in a cell does the cap on arcs imply the bound on weights, along each route.
			return answer{verdict: petri.No, cut: q.group}, nil
		case result.Values == nil:
			return fallback, clock.Err(ctx)
		}
		pl, _, fits := o.planeOf(result.Values)
		if !fits {
			return fallback, nil
		}
		if cut, keep = o.broken(&pl, q.group); len(cut)+len(keep) == 0 {
			return answer{verdict: petri.Yes, plane: pl}, nil
		}
	}
}
