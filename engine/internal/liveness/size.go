package liveness

import (
	"math/rand/v2"
	"slices"

	"github.com/sluice-petri/sluice/engine/cell"
	"github.com/sluice-petri/sluice/engine/petri"
)

// Size estimates how many markings meet a cell's invariants, which the reachable ones all do.
// It samples by Knuth's method from a fixed seed, and errs low on large cells. It may return +Inf.
func Size(c *cell.Cell) float64 {
	const samples = 64
	rng, initial := rand.New(rand.NewPCG(1, 1)), c.Rules.Net.Initial()
	partOf, operations := partsOf(c), operationsOf(c)
	var total float64
	for range samples {
		free, ways := slices.Clone(initial), 1.0
		for _, p := range operations {
			idle := c.Parts[partOf[p]].Idle
			most := room(c, free, p, idle)
			parts := int64(rng.Uint64N(uint64(most) + 1))
			ways *= float64(most) + 1
			free[idle] -= parts
			for _, use := range c.Uses(p) {
				free[use.Place] -= parts * use.Weight
			}
		}
		total += ways
	}
	return total / samples
}

// room returns how many more parts the free tokens allow in the operation p.
func room(c *cell.Cell, free petri.Marking, p, idle petri.PlaceIndex) int64 {
	most := free[idle]
	for _, use := range c.Uses(p) {
		most = min(most, free[use.Place]/use.Weight)
	}
	return most
}

func operationsOf(c *cell.Cell) []petri.PlaceIndex {
	var operations []petri.PlaceIndex
	for _, part := range c.Parts {
		operations = append(operations, part.Operations...)
	}
	return operations
}
