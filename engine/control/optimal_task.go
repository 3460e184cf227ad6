package control

import (
	"context"
	"fmt"

	"github.com/sluice-petri/sluice/engine/cell"
	"github.com/sluice-petri/sluice/engine/internal/region"
	"github.com/sluice-petri/sluice/engine/internal/separate"
	"github.com/sluice-petri/sluice/engine/petri"
	"github.com/sluice-petri/sluice/engine/reach"
)

// mostCoordinates bounds the memory of a task's points, at four bytes each.
const mostCoordinates = 100_000_000

// A task is a region to keep, put as points to tell apart. A point is a marking less the initial one.
type task struct {
	kept   region.Region
	border region.Border
	// columns are the places that monitors may count.
	columns []petri.PlaceIndex
	points  *separate.Problem
	solver  *separate.Solver
	// safe is the size of the region before any of it was given up, and obstacles are why some was.
	safe      int
	obstacles []Point
}

// findTask returns a task whose solver has found its first planes.
func findTask(ctx context.Context, p *problem) (*task, error) {
	c, _ := cell.Recognize(p.rules) // nil for a net that is no cell
	plant, err := listPlant(ctx, p, c)
	if err != nil {
		return nil, err
	}
	safe, err := safeRegion(plant, p.unenforced)
	if err != nil {
		return nil, err
	}
	return (&concession{cell: c, maxWeight: p.maxWeight}).settle(ctx, safe)
}

func newTask(kept region.Region, c *cell.Cell, maxWeight int64) (*task, error) {
	t := &task{kept: kept, border: kept.Border(c), columns: countable(kept.Rules, c)}
	t.points = &separate.Problem{Dimension: len(t.columns), Signed: !t.border.Monotone, MaxArc: maxWeight}
	if (len(t.border.Inside)+len(t.border.Outside))*len(t.columns) > mostCoordinates {
		return nil, fmt.Errorf("%w: %w", errTooLarge, reach.ErrMemory)
	}
	var keepFits, cutFits, movesFit bool
	t.points.Keep, keepFits = t.pointsOf(t.border.Inside)
	t.points.Cut, cutFits = t.pointsOf(t.border.Outside)
	t.points.Moves, movesFit = t.moves()
	if !keepFits || !cutFits || !movesFit {
		return nil, fmt.Errorf("%w: its counts change by more than %d tokens", errTooLarge, separate.MaxCoordinate)
	}
	t.solver = separate.New(t.points)
	return t, nil
}

// countable returns a cell's operations, which fix its other places. In another net it returns
// each place that no transition resets, since no arc can offset a reset.
func countable(rules *petri.Rules, c *cell.Cell) []petri.PlaceIndex {
	reset := map[petri.PlaceIndex]bool{}
	for _, rule := range rules.Of {
		for _, p := range rule.Resets {
			reset[p] = true
		}
	}
	var places []petri.PlaceIndex
	for p := range petri.PlaceIndex(len(rules.Net.Places)) {
		if !reset[p] && (c == nil || c.Roles[p] == petri.OperationRole) {
			places = append(places, p)
		}
	}
	return places
}

func (t *task) pointsOf(states []reach.State) (points []separate.Point, fit bool) {
	initial, m := t.kept.Rules.Net.Initial(), t.kept.Rules.Net.Initial()
	points, flat := make([]separate.Point, len(states)), make([]int32, len(states)*len(t.columns))
	for i, s := range states {
		t.kept.Graph.Marking(s, m)
		points[i], flat = flat[:len(t.columns)], flat[len(t.columns):]
		room := int64(separate.MaxCoordinate)
		for j, p := range t.columns {
			change := m[p] - initial[p]
			if room -= max(change, -change); room < 0 {
				return nil, false
			}
			points[i][j] = int32(change)
		}
	}
	return points, true
}

func (t *task) moves() (moves []separate.Move, fit bool) {
	rules, column := t.kept.Rules, map[petri.PlaceIndex]int{}
	for j, p := range t.columns {
		column[p] = j
	}
	for i, rule := range rules.Of {
		move := separate.Move{By: make([]int64, len(t.columns)), Free: rules.Net.Transitions[i].Uncontrollable}
		room := int64(separate.MaxCoordinate)
		for _, f := range rule.Change() {
			if j, counted := column[f.Place]; counted {
				if room -= max(f.Weight, -f.Weight); room < 0 {
					return nil, false
				}
				move.By[j] = f.Weight
			}
		}
		moves = append(moves, move)
	}
	return moves, true
}

// constraintOf puts a plane in terms of markings.
func (t *task) constraintOf(plane separate.Plane) Constraint {
	c := Constraint{Bound: plane.Bound}
	for j, p := range t.columns {
		if w := plane.Weights[j]; w != 0 {
			c.Weights = append(c.Weights, petri.Flow{Place: p, Weight: w})
			// Should this overflow, the monitor is wrong and fails its check.
			c.Bound += w * t.kept.Rules.Net.Places[p].Tokens
		}
	}
	return c
}
