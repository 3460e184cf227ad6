// Package cell reads a Petri net as a manufacturing cell: part types that move
// through operations, holding shared resources. Such a net is known as an S4R.
package cell

import (
	"maps"
	"math"
	"slices"

	"github.com/sluice-petri/sluice/engine/petri"
)

// A Class is the narrowest family of nets that a cell belongs to.
type Class string

// The classes, narrowest first.
const (
	S3PR  Class = "S3PR"  // an operation holds one unit of one resource, and the next holds another resource
	S3PMR Class = "S3PMR" // an operation holds at most one unit of each resource
	S4R   Class = "S4R"   // an operation holds any number of units of any resources
)

// A Cell is a net with a role for each place. Treat it as read-only.
type Cell struct {
	Rules *petri.Rules
	Class Class
	// Parts are in the order of their idle places.
	Parts []Part
	// Resources are in the net's order, and include its monitors.
	Resources []petri.PlaceIndex
	// Roles is indexed by place.
	Roles []petri.Role
	// Steps is indexed by transition.
	Steps []Step

	uses, holders [][]petri.Flow
}

// A Part is a part type: a state machine whose every cycle passes its idle place.
type Part struct {
	Idle petri.PlaceIndex
	// Operations lists each operation before those that follow it.
	Operations []petri.PlaceIndex
	// Transitions are in the order of the places that they leave, the idle place first.
	Transitions []petri.TransitionIndex
}

// A Step is the move of a part by one transition. Each end is an operation or the idle place.
type Step struct {
	From, To petri.PlaceIndex
}

// Uses lists the resources that a part holds in p, with their units, sorted by place.
// It is empty unless p is an operation.
func (c *Cell) Uses(p petri.PlaceIndex) []petri.Flow { return c.uses[p] }

// Use returns how many units of r a part holds in p.
func (c *Cell) Use(p, r petri.PlaceIndex) int64 { return weightOf(c.uses[p], r) }

// Holders lists the operations that hold the resource r, with their units, sorted by place.
func (c *Cell) Holders(r petri.PlaceIndex) []petri.Flow { return c.holders[r] }

// Thieves lists the operations outside set that hold resources of set, each with
// the units that it holds of them all, sorted by place. A sum past 64 bits, which
// needs a set with more tokens than that, is given as math.MaxInt64.
func (c *Cell) Thieves(set []petri.PlaceIndex) []petri.Flow {
	units := map[petri.PlaceIndex]int64{}
	for _, r := range set {
		for _, h := range c.holders[r] {
			units[h.Place] += min(h.Weight, math.MaxInt64-units[h.Place])
		}
	}
	for _, p := range set {
		delete(units, p)
	}
	thieves := make([]petri.Flow, 0, len(units))
	for _, p := range slices.Sorted(maps.Keys(units)) {
		thieves = append(thieves, petri.Flow{Place: p, Weight: units[p]})
	}
	return thieves
}

func (c *Cell) classify() Class {
	class := S3PR
	for _, step := range c.Steps {
		if c.Roles[step.To] != petri.OperationRole {
			continue
		}
		uses := c.uses[step.To]
		if slices.ContainsFunc(uses, func(f petri.Flow) bool { return f.Weight > 1 }) {
			return S4R
		}
		if len(uses) != 1 || slices.Equal(uses, c.uses[step.From]) {
			class = S3PMR
		}
	}
	return class
}

// weightOf looks p up in flows sorted by place, and gives 0 if it is not there.
func weightOf(flows []petri.Flow, p petri.PlaceIndex) int64 {
	i, found := slices.BinarySearchFunc(flows, p, func(f petri.Flow, p petri.PlaceIndex) int { return int(f.Place - p) })
	if !found {
		return 0
	}
	return flows[i].Weight
}
