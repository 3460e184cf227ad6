package matrix

import (
	"slices"
	"strings"

	"github.com/sluice-petri/sluice/engine/internal/markup"
)

// nodeNames reports whether names are p1, p2 and so on, or t1, t2 and so on.
func nodeNames(names []string) bool { return numbered(names, "p") || numbered(names, "t") }

// surelyHeaded reports whether the headings cannot be the cells of a title.
func (r *tableReader) surelyHeaded() bool {
	if r.spaced || len(r.headings) < 2 {
		return false
	}
	rest := r.headings[1:]
	return nodeNames(rest) || slices.ContainsFunc(rest, func(h string) bool { return partNamed(h) == marking })
}

// fillZeros writes 0 in the empty cells of record that stand under a heading, and reports whether
// record is such a row of the matrix. Cells is record without its empty ends, from column on.
func (r *tableReader) fillZeros(line int, record, cells []string, column int) bool {
	from, to := r.indent, r.indent+len(r.headings)
	if r.spaced || len(r.headings) == 0 || len(record) < to || partNamed(cells[0]) != "" {
		return false
	}
	switch {
	case !isName(cells[0]):
		// After a blank row this may be the marking, which has a length of its own.
		if !nodeNames(r.headings[:1]) || r.open != nil && (line > r.lastLine+1 || r.open.rowNames != nil) {
			return false
		}
	case column != from && column != from-1:
		return false
	case len(cells) == 1 && !nodeNames(cells):
		if (r.open != nil || r.surelyHeaded()) && !strings.HasPrefix(cells[0], "%") {
			r.warnings = []string{"rows without numbers, such as " + markup.Quote(cells[0]) + ", were taken for titles; if one is a node, write a 0 in it"}
		}
		return false
	case len(cells) > 1 && !slices.ContainsFunc(cells, looksNumeric):
		return false
	}
	for i := from; i < to; i++ {
		if record[i] == "" {
			record[i] = "0"
		}
	}
	return true
}
