package engine

import (
	"slices"

	"github.com/sluice-petri/sluice/engine/petri"
)

// A Matrix is the incidence matrix: what each transition gives to each place, less what it takes.
type Matrix struct {
	Places      []petri.ID `json:"places"`
	Transitions []petri.ID `json:"transitions"`
	// Entries holds those that are not zero, by column and then by row.
	Entries []MatrixEntry `json:"entries"`
	Caveat  string        `json:"caveat,omitempty"`
}

// A MatrixEntry is the change that the transition of a column makes to the place of a row.
type MatrixEntry struct {
	Row    int   `json:"row"`
	Column int   `json:"column"`
	Change int64 `json:"change"`
}

// At returns one entry of the matrix.
func (m *Matrix) At(row, column int) int64 {
	i, found := slices.BinarySearchFunc(m.Entries, row, func(e MatrixEntry, row int) int {
		if e.Column != column {
			return e.Column - column
		}
		return e.Row - row
	})
	if !found {
		return 0
	}
	return m.Entries[i].Change
}

func matrixOf(rules *petri.Rules) *Matrix {
	m := &Matrix{Places: []petri.ID{}, Transitions: []petri.ID{}, Entries: []MatrixEntry{}}
	for _, p := range rules.Net.Places {
		m.Places = append(m.Places, p.ID)
	}
	for t, rule := range rules.Of {
		m.Transitions = append(m.Transitions, rules.Net.Transitions[t].ID)
		for _, f := range rule.Change() {
			m.Entries = append(m.Entries, MatrixEntry{Row: int(f.Place), Column: t, Change: f.Weight})
		}
	}
	m.Caveat = arcCaveat(rules.Net, "Inhibitor arcs do not show in the matrix.", "The tokens that a reset arc removes do not show in the matrix.")
	return m
}
