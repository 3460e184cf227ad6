package matrix

import (
	"encoding/csv"
	"io"
	"slices"
	"strings"

	"github.com/sluice-petri/sluice/engine/internal/markup"
	"github.com/sluice-petri/sluice/engine/petri"
)

// sampleSize is how much of a text decides its format and its separator.
const sampleSize = 1 << 20

// separator returns the one that most lines hold outside quotes, or a space.
func separator(text string) rune {
	const candidates = "\t;,"
	var lines, lastLine [len(candidates)]int
	line, quoted := 1, false
	for _, r := range text[:min(len(text), sampleSize)] {
		switch i := strings.IndexRune(candidates, r); {
		case r == '"':
			quoted = !quoted
		case quoted:
		case r == '\n':
			line++
		case i >= 0 && lastLine[i] != line:
			lines[i], lastLine[i] = lines[i]+1, line
		}
	}
	if most := slices.Max(lines[:]); most > 0 {
		return rune(candidates[slices.Index(lines[:], most)])
	}
	return ' '
}

// LooksLikeTable reports whether some early line is a row of numbers, perhaps after a name.
func LooksLikeTable(text string) bool {
	for line := range strings.Lines(text[:min(len(text), sampleSize)]) {
		cells := strings.FieldsFunc(line, func(r rune) bool { return strings.ContainsRune("\t;, \"\n", r) })
		if len(cells) > 2 && !slices.ContainsFunc(cells[1:], isName) {
			return true
		}
	}
	return false
}

func isTotal(cell string) bool {
	return strings.EqualFold(cell, "total") || strings.EqualFold(cell, "sum") || cell == "合计"
}

func isName(cell string) bool { return !looksNumeric(cell) }

// unquoted drops the apostrophe that marks a cell as text.
func unquoted(cell string) string { return strings.TrimPrefix(cell, "'") }

// trimmed drops the blanks round each cell, and the empty cells round the row. It also returns
// the column in which what is left starts.
func trimmed(cells []string) (rest []string, column int) {
	for i, cell := range cells {
		if !strings.HasPrefix(cell, "'") {
			cells[i] = strings.TrimSpace(cell)
		}
	}
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	for len(cells) > 0 && cells[0] == "" {
		cells, column = cells[1:], column+1
	}
	return cells, column
}

type tableReader struct {
	sheet
	spaced   bool
	part     part     // of the block that is open or comes next
	headings []string // likewise
	indent   int      // the column of the first heading
	open     *block
	lastLine int  // of the last row of numbers
	apart    bool // that row follows a blank one
}

// ReadTable reads cells that are parted by commas, semicolons, tabs or spaces.
func ReadTable(text string) (*petri.Net, []string, error) {
	records := csv.NewReader(strings.NewReader(text))
	records.Comma, records.FieldsPerRecord, records.LazyQuotes = separator(text), -1, true
	r := tableReader{sheet: sheet{blocks: map[part]*block{}}, spaced: records.Comma == ' '}
	for {
		cells, err := records.Read()
		if err == io.EOF {
			break
		}
		if err != nil {
			return nil, nil, markup.FaultAt(r.lastLine+1, "the table cannot be read: %v", err)
		}
		line, _ := records.FieldPos(0)
		if r.spaced {
			cells = slices.DeleteFunc(cells, func(cell string) bool { return cell == "" })
		}
		if err := r.take(line, cells); err != nil {
			return nil, nil, err
		}
	}
	if r.open == nil && len(r.blocks) == 0 && r.part != "" { // a net without places
		r.open = &block{line: 1}
	}
	if err := r.close(); err != nil {
		return nil, nil, err
	}
	return r.net()
}

func (r *tableReader) take(line int, record []string) error {
	cells, column := trimmed(record)
	if len(cells) == 0 {
		return nil
	}
	if r.fillZeros(line, record, cells, column) {
		cells, column = trimmed(record)
	}
	if slices.ContainsFunc(cells, isTotal) {
		return markup.FaultAt(line, "this looks like a spreadsheet's totals; remove them, or put an apostrophe before the name of a node")
	}
	if !slices.ContainsFunc(cells, looksNumeric) || r.spaced && len(cells) > 1 && isName(cells[0]) && isName(cells[1]) && r.open == nil {
		return r.takeWords(line, cells, column)
	}
	name := ""
	if isName(cells[0]) {
		name, cells = cells[0], cells[1:]
	}
	row, err := numbers(line, cells)
	if err != nil {
		return err
	}
	r.apart, r.lastLine = line > r.lastLine+1, line
	// An unnamed marking stands apart, and only its length tells it from a row of the matrix.
	bare := name == "" && r.apart && r.open != nil && r.part != marking && len(row) != r.open.width() && len(row) == len(r.open.rows)
	if bare || partNamed(name) == marking {
		return r.put(marking, &block{line: line, rows: [][]int64{row}})
	}
	if r.open == nil {
		r.open = &block{line: line}
	}
	if len(r.open.rows) > 0 && (name != "") != (r.open.rowNames != nil) {
		return markup.FaultAt(line, "either every row has a name or none has; if this is the marking, call it M0")
	}
	if name != "" {
		r.open.rowNames = append(r.open.rowNames, unquoted(name))
	}
	return r.open.add(line, row)
}

// takeWords takes a title or headings, which end the block above.
func (r *tableReader) takeWords(line int, cells []string, column int) error {
	p := partNamed(cells[0])
	if r.open == nil && r.surelyHeaded() && (p == marking || p == "" && len(cells) > 1) {
		return markup.FaultAt(line, "this row under the headings has no numbers; if it gives units or more headings, remove it")
	}
	if err := r.close(); err != nil {
		return err
	}
	if !strings.HasPrefix(cells[0], "'") && p == "" {
		r.hear(strings.Join(cells, " "))
	}
	if title := partNamed(strings.Join(cells, " ")); title != "" {
		r.part, r.headings = title, nil
	} else if p != "" {
		r.part, r.headings, r.indent = p, cells, column
	} else if len(cells) > 1 {
		r.headings, r.indent = cells, column
	}
	return nil
}

func (r *tableReader) close() error {
	b, p, headings := r.open, r.part, r.headings
	if b == nil {
		return nil
	}
	r.open, r.part, r.headings = nil, "", nil
	if p == "" {
		p = incidence
	}
	switch extra := len(headings) - b.width(); {
	case len(headings) == 0:
	case extra == 1, len(b.rows) == 0:
		headings = headings[1:]
	case extra == 0 && (b.rowNames != nil || partNamed(headings[0]) == "" || partNamed(headings[0]) == marking):
	case r.spaced && extra != -1: // the words of a title
		headings = nil
	default:
		return markup.FaultAt(b.line, "the headings above do not fit the %d columns of numbers; a name that is a number needs an apostrophe before it", b.width())
	}
	if j := slices.IndexFunc(headings, func(h string) bool { return partNamed(h) == marking }); j >= 0 && p != marking {
		column := &block{line: b.line}
		for i, row := range b.rows {
			column.rows = append(column.rows, []int64{row[j]})
			b.rows[i] = slices.Delete(row, j, j+1)
		}
		headings, r.asRows = slices.Delete(headings, j, j+1), true
		if err := r.put(marking, column); err != nil {
			return err
		}
	}
	for _, heading := range headings {
		b.columnNames = append(b.columnNames, unquoted(heading))
	}
	return r.put(p, b)
}
