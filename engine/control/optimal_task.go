package control

import (
	"context"
	"errors"
	"fmt"

	"github.com/sluice-petri/sluice/engine/cell"
	"github.com/sluice-petri/sluice/engine/internal/separate"
	"github.com/sluice-petri/sluice/engine/petri"
	"github.com/sluice-petri/sluice/engine/reach"
)

// mostCoordinates bounds the memory of a task's points, at four bytes each.
const mostCoordinates = 100_000_000

// An outline is a set of markings to keep, told by those that monitors must tell apart. See region.Border.
type outline struct {
	rules               *petri.Rules
	size                int64
	monotone, wandering bool
	inside, outside     markings
}

// markings is a list whose i-th marking at writes into m.
type markings struct {
	len int
	at  func(i int, m petri.Marking) petri.Marking
}

// A task is an outline put as points to tell apart. A point is a marking less the initial one.
type task struct {
	outline
	// columns are the places that monitors may count.
	columns []petri.PlaceIndex
	points  *separate.Problem
	solver  *separate.Solver
	// safe is the size of the region before any of it was given up, and obstacles are why some was.
	safe      int64
	obstacles []Point
}

// findTask returns a task whose solver has found its first planes.
func findTask(ctx context.Context, p *problem) (*task, error) {
	c, _ := cell.Recognize(p.rules) // nil for a net that is no cell
	plant, err := listPlant(ctx, p, c)
	if errors.Is(err, errTooLarge) && c != nil && worthDiagrams(c) && !hasUncontrollable(p.given) {
		return diagramTask(ctx, p, c)
	}
	if err != nil {
		return nil, err
	}
	safe, err := safeRegion(plant, p.unenforced)
	if err != nil {
		return nil, err
	}
	return (&concession{cell: c, maxWeight: p.maxWeight}).settle(ctx, safe)
}

func newTask(o outline, c *cell.Cell, maxWeight int64) (*task, error) {
	t := &task{outline: o, columns: countable(o.rules, c)}
	t.points = &separate.Problem{Dimension: len(t.columns), Signed: !t.monotone, MaxArc: maxWeight}
	if (t.inside.len+t.outside.len)*len(t.columns) > mostCoordinates {
		return nil, tooLarge(reach.ErrMemory)
	}
	var keepFits, cutFits, movesFit bool
	t.points.Keep, keepFits = t.pointsOf(t.inside)
	t.points.Cut, cutFits = t.pointsOf(t.outside)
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

func (t *task) pointsOf(list markings) (points []separate.Point, fit bool) {
	initial, m := t.rules.Net.Initial(), t.rules.Net.Initial()
	points, flat := make([]separate.Point, list.len), make([]int32, list.len*len(t.columns))
	for i := range points {
		m = list.at(i, m)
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
	rules, column := t.rules, map[petri.PlaceIndex]int{}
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
func (t *task) constraintOf(plane separate.Plane) constraint {
	c := constraint{Bound: plane.Bound}
	for j, p := range t.columns {
		if w := plane.Weights[j]; w != 0 {
			c.Weights = append(c.Weights, petri.Flow{Place: p, Weight: w})
			// Should this overflow, the monitor is wrong and fails its check.
			c.Bound += w * t.rules.Net.Places[p].Tokens
		}
	}
	return c
}
