// Package matrix reads and writes a net as its incidence matrix, or Pre and Post, with its
// initial marking: in a table, or as MATLAB text. Errors read "line: cause".
package matrix

import (
	"slices"
	"strconv"
	"strings"

	"github.com/sluice-petri/sluice/engine/format/internal/netfile"
	"github.com/sluice-petri/sluice/engine/internal/markup"
	"github.com/sluice-petri/sluice/engine/petri"
)

// A part is what a block of numbers stands for.
type part string

const (
	incidence part = "C"
	pre       part = "Pre"
	post      part = "Post"
	marking   part = "M0"
)

func partNamed(word string) part {
	switch strings.ToLower(strings.Trim(word, " :=")) {
	case "c", "incidence", "incidence matrix", "combined incidence matrix":
		return incidence
	case "pre", "c-", "backwards incidence matrix":
		return pre
	case "post", "c+", "forwards incidence matrix":
		return post
	case "m0", "m_0", "m₀", "marking", "initial marking", "tokens":
		return marking
	}
	return ""
}

// A block is a matrix as the file lays it out.
type block struct {
	line                  int
	rows                  [][]int64
	rowNames, columnNames []string
}

func (b *block) width() int {
	if len(b.rows) == 0 {
		return len(b.columnNames)
	}
	return len(b.rows[0])
}

func (b *block) add(line int, row []int64) error {
	if len(b.rows) > 0 && len(row) != b.width() {
		return markup.FaultAt(line, "this row has %d numbers, but the first has %d; if it is the marking, call it M0", len(row), b.width())
	}
	b.rows = append(b.rows, row)
	return nil
}

func (b *block) transpose() {
	turned := make([][]int64, b.width())
	for _, row := range b.rows {
		for j, n := range row {
			turned[j] = append(turned[j], n)
		}
	}
	b.rows, b.rowNames, b.columnNames = turned, b.columnNames, b.rowNames
}

// A sheet is all that a file gave.
type sheet struct {
	blocks              map[part]*block
	asRows, asColumns   bool // what the file says of its places
	places, transitions []string
	warnings            []string
}

func (s *sheet) put(p part, b *block) error {
	if s.blocks[p] != nil {
		return markup.FaultAt(b.line, "%s is given twice; name two matrices Pre and Post, and the marking M0", p)
	}
	s.blocks[p] = b
	return nil
}

// hear takes note of a remark on how the matrix lies.
func (s *sheet) hear(remark string) {
	remark = strings.ToLower(remark)
	s.asRows = s.asRows || strings.Contains(remark, "places as rows")
	s.asColumns = s.asColumns || strings.Contains(remark, "places as columns")
}

// numbered reports whether all names are the letter and a number, as in p1 or T_2.
func numbered(names []string, letter string) bool {
	return len(names) > 0 && !slices.ContainsFunc(names, func(name string) bool {
		return strings.ToLower(strings.TrimRight(name, "_0123456789")) != letter
	})
}

func (s *sheet) placesAreRows(b *block, places int) (bool, error) {
	height, width := len(b.rows), b.width()
	rows, columns := s.asRows, s.asColumns
	if !rows && !columns {
		rows = numbered(b.rowNames, "p") || numbered(b.columnNames, "t")
		columns = numbered(b.rowNames, "t") || numbered(b.columnNames, "p")
	}
	if !rows && !columns {
		rows, columns = height == places, width == places
	}
	switch {
	case rows && columns:
		return false, markup.FaultAt(b.line, `places could be the rows or the columns; add the line "%% places as rows" or "%% places as columns"`)
	case rows && height == places, columns && width == places:
		return rows, nil
	}
	return false, markup.FaultAt(b.line, "the marking has %d numbers, which does not fit the places of this matrix of %d rows and %d columns", places, height, width)
}

// matrices checks that the blocks agree, and turns them so that places are rows.
func (s *sheet) matrices(places int) (*block, error) {
	first := s.blocks[pre]
	if (first == nil) != (s.blocks[post] == nil) {
		return nil, markup.FaultAt(1, "Pre and Post must both be given")
	}
	if first == nil {
		first = s.blocks[incidence]
	}
	if first == nil {
		return nil, markup.FaultAt(1, "there is no matrix; give C, or Pre and Post")
	}
	upright, err := s.placesAreRows(first, places)
	if err != nil {
		return nil, err
	}
	differ := func(a, b []string) bool { return b != nil && !slices.Equal(a, b) }
	var all []*block
	for _, p := range []part{pre, post, incidence} {
		if b := s.blocks[p]; b != nil {
			if len(b.rows) != len(first.rows) || b.width() != first.width() || differ(first.rowNames, b.rowNames) || differ(first.columnNames, b.columnNames) {
				return nil, markup.FaultAt(b.line, "%s differs from Pre in its size or its headings", p)
			}
			all = append(all, b)
		}
	}
	for _, b := range all {
		if !upright {
			b.transpose()
		}
	}
	return first, nil
}

func (s *sheet) net() (*petri.Net, []string, error) {
	if len(s.blocks) == 0 {
		return nil, nil, markup.FaultAt(1, "the file is empty or holds no matrix; give C, or Pre and Post, and the marking M0")
	}
	m := s.blocks[marking]
	if m == nil {
		return nil, nil, markup.FaultAt(1, "there is no initial marking; add a row, a column or a variable called M0")
	}
	if len(m.rows) > 1 && m.width() > 1 {
		return nil, nil, markup.FaultAt(m.line, "M0 must be one row or one column")
	}
	tokens := slices.Concat(m.rows...)
	first, err := s.matrices(len(tokens))
	if err != nil {
		return nil, nil, err
	}
	if s.places == nil {
		s.places = first.rowNames
	}
	if s.transitions == nil {
		s.transitions = first.columnNames
	}
	if s.places != nil && len(s.places) != len(tokens) || s.transitions != nil && len(tokens) > 0 && len(s.transitions) != first.width() {
		return nil, nil, markup.FaultAt(first.line, "the names of the places or transitions do not fit the matrix")
	}
	for _, names := range [][]string{m.rowNames, m.columnNames} {
		if len(names) > 1 && s.places != nil && !slices.Equal(names, s.places) {
			return nil, nil, markup.FaultAt(m.line, "M0 must name the same places as the matrix, in the same order")
		}
	}
	b := netfile.Builder{Line: m.line}
	for i := 0; i < len(tokens) && b.Err() == nil; i++ {
		p := b.Place("p" + strconv.Itoa(i+1))
		rename(&b.Net.Places[p].Node, s.places, i)
		b.AddTokens(p, tokens[i])
	}
	b.Line = first.line
	for j := 0; j < max(first.width(), len(s.transitions)) && b.Err() == nil; j++ {
		t := b.Transition("t" + strconv.Itoa(j+1))
		rename(&b.Net.Transitions[t].Node, s.transitions, j)
	}
	s.addArcs(&b, first)
	for _, warning := range s.warnings {
		b.Warn(warning)
	}
	return b.Finish()
}

func rename(node *petri.Node, names []string, i int) {
	if names != nil && names[i] != "" {
		node.ID = petri.ID(names[i])
	}
}

func (s *sheet) addArcs(b *netfile.Builder, first *block) {
	c, after := s.blocks[incidence], s.blocks[post]
	for i, row := range first.rows {
		for j, n := range row {
			if b.Err() != nil {
				return
			}
			takes, gives := max(-n, 0), max(n, 0)
			if after != nil {
				takes, gives = n, after.rows[i][j]
			}
			if c != nil && c.rows[i][j] != gives-takes {
				b.Fail("C is not Post − Pre for place %d and transition %d", i+1, j+1)
			}
			if takes != 0 {
				b.Arc(petri.Input, petri.PlaceIndex(i), petri.TransitionIndex(j), takes)
			}
			if gives != 0 {
				b.Arc(petri.Output, petri.PlaceIndex(i), petri.TransitionIndex(j), gives)
			}
		}
	}
}
