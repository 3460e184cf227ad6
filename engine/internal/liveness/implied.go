package liveness

import (
	"math"

	"github.com/sluice-petri/sluice/engine/cell"
	"github.com/sluice-petri/sluice/engine/petri"
)

// A Capacity keeps a weighted sum of parts at or below Units, as a resource or a monitor does.
type Capacity struct {
	// Holders are operations with positive weights, sorted by place.
	Holders []petri.Flow
	Units   int64
}

// Capacities returns the capacity of each of the cell's Resources.
func Capacities(c *cell.Cell) []Capacity {
	capacities := make([]Capacity, len(c.Resources))
	for i, r := range c.Resources {
		capacities[i] = Capacity{c.Holders(r), c.Rules.Net.Places[r].Tokens}
	}
	return capacities
}

// Implied marks the capacities that plainly stop no step which the others allow: there are
// too few parts to fill one, or another is as tight everywhere. Of two equals the first stays.
func Implied(c *cell.Cell, capacities []Capacity) []bool {
	partOf := partsOf(c)
	implied := make([]bool, len(capacities))
	heaviest := make([]int64, len(c.Parts))
	for i, capacity := range capacities {
		clear(heaviest)
		for _, h := range capacity.Holders {
			heaviest[partOf[h.Place]] = max(heaviest[partOf[h.Place]], h.Weight)
		}
		implied[i] = roomForAll(c, heaviest, capacity.Units)
		for j := 0; j < len(capacities) && !implied[i]; j++ {
			implied[i] = j != i && capacities[j].implies(capacity) && (j < i || !capacity.implies(capacities[j]))
		}
	}
	return implied
}

// roomForAll reports whether units suffice for every part of each type to hold its type's weight.
func roomForAll(c *cell.Cell, weights []int64, units int64) bool {
	for i, weight := range weights {
		parts := c.Rules.Net.Places[c.Parts[i].Idle].Tokens
		if weight > units/parts {
			return false
		}
		units -= weight * parts
	}
	return true
}

func (a Capacity) implies(b Capacity) bool {
	if a.Units > b.Units || len(a.Holders) < len(b.Holders) {
		return false
	}
	rest := a.Holders
	for _, h := range b.Holders {
		for len(rest) > 0 && rest[0].Place < h.Place {
			rest = rest[1:]
		}
		if len(rest) == 0 || rest[0].Place != h.Place || rest[0].Weight < h.Weight {
			return false
		}
	}
	return true
}

// partsOf gives the position in c.Parts of each operation.
func partsOf(c *cell.Cell) []int {
	partOf := make([]int, len(c.Roles))
	for i, part := range c.Parts {
		for _, p := range part.Operations {
			partOf[p] = i
		}
	}
	return partOf
}

// addProduct returns sum + a·b for numbers that are not negative, or math.MaxInt64 if that is less.
func addProduct(sum, a, b int64) int64 {
	if a != 0 && b > (math.MaxInt64-sum)/a {
		return math.MaxInt64
	}
	return sum + a*b
}
