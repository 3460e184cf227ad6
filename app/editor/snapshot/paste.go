package snapshot

import (
	"encoding/csv"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/sluice-petri/sluice/engine/snapshot"
)

// A clip is a block of cells from a spreadsheet, with the headings that it came with.
type clip struct {
	rowNames, columnNames []string
	cells                 [][]string
	width                 int
}

// isBlock tells several cells from the text of one, which the field takes itself.
func isBlock(text string) bool { return strings.ContainsAny(strings.TrimRight(text, "\r\n"), "\t\n") }

// splitCells reads the tab-separated text that spreadsheets put on the clipboard.
func splitCells(text string) ([][]string, error) {
	text = strings.TrimRight(strings.ReplaceAll(text, "\r\n", "\n"), "\n")
	// An empty line is an empty cell of a single column, and the reader would skip it.
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		if line == "" && !strings.Contains(text, "\t") {
			lines[i] = `""`
		}
	}
	reader := csv.NewReader(strings.NewReader(strings.Join(lines, "\n")))
	reader.Comma, reader.LazyQuotes, reader.FieldsPerRecord = '\t', true, -1
	rows, err := reader.ReadAll()
	if err != nil {
		return nil, err
	}
	for _, row := range rows {
		for i, cell := range row {
			row[i] = strings.Join(strings.Fields(cell), " ")
		}
	}
	// Headings may lack the empty corner.
	if len(rows) > 1 && len(rows[0]) == len(rows[1])-1 && allWords(rows[0]) {
		rows[0] = slices.Insert(rows[0], 0, "")
	}
	for i, row := range rows {
		if len(row) != len(rows[0]) {
			return nil, fmt.Errorf("row %d of the block has %d cells, but its first row has %d", i+1, len(row), len(rows[0]))
		}
	}
	return rows, nil
}

func allWords(cells []string) bool {
	return len(cells) > 0 && !slices.ContainsFunc(cells, func(cell string) bool { return !strings.ContainsFunc(cell, unicode.IsLetter) })
}

func firstColumn(rows [][]string) []string {
	column := make([]string, len(rows))
	for i, row := range rows {
		column[i] = row[0]
	}
	return column
}

// readClip takes a first row or column of words for headings, and also the one that lands on names.
func readClip(rows [][]string, onto snapshot.Table) clip {
	c := clip{cells: rows, width: len(rows[0])}
	corner := rows[0][0] == "" || allWords(rows[0][:1])
	top := corner && allWords(rows[0][1:]) || c.width == 1 && allWords(rows[0]) && !allWords(firstColumn(rows[1:]))
	if onto == snapshot.Resources || top && (c.width > 1 || onto != snapshot.Processes) {
		c.columnNames, c.cells = rows[0], rows[1:]
	}
	if names := firstColumn(c.cells); len(names) > 0 && (onto == snapshot.Processes || allWords(names)) {
		c.rowNames, c.width = names, c.width-1
		for i, row := range c.cells {
			c.cells[i] = row[1:]
		}
		if c.columnNames != nil {
			c.columnNames = c.columnNames[1:]
		}
	}
	return c
}

// destinations says where count rows or columns go. If a heading is a name that is there already,
// each goes to its name and the new ones to the end. Otherwise they run on from the first.
func destinations(names, headings []string, first, count int) (to []int, size int) {
	known := positions(names)
	byName := slices.ContainsFunc(headings, func(heading string) bool { _, has := known[heading]; return has })
	size = len(names)
	for i := range count {
		at, has := first+i, true
		if byName {
			at, has = known[headings[i]]
			delete(known, headings[i])
		}
		if !has {
			at = size
		}
		to, size = append(to, at), max(size, at+1)
	}
	return to, size
}

// paste puts a block into a table from the given cell on, which may be one of the table's names.
func (s sheet) paste(table snapshot.Table, at snapshot.Cell, text string) error {
	rows, err := splitCells(text)
	if err != nil || len(rows) == 0 {
		return err
	}
	c := readClip(rows, at.Table)
	if table == snapshot.Available {
		if c.width == 1 && len(c.cells) > 1 {
			c = clip{columnNames: c.rowNames, cells: [][]string{firstColumn(c.cells)}, width: len(c.cells)}
		}
		if c.rowNames = nil; len(c.cells) > 1 {
			return errors.New("the free units are one row or one column, and the block has several of each")
		}
	}
	toRows, processes := destinations(s.Processes, c.rowNames, at.Row, len(c.cells))
	toColumns, resources := destinations(s.Resources, c.columnNames, at.Column, c.width)
	if table == snapshot.Available {
		processes = 0
	}
	if err := s.grow(processes, resources); err != nil {
		return err
	}
	for i, name := range c.rowNames {
		s.Processes[toRows[i]] = name
	}
	for i, name := range c.columnNames {
		s.Resources[toColumns[i]] = name
	}
	for i, row := range c.cells {
		for j, text := range row {
			s.set(snapshot.Cell{Table: table, Row: toRows[i], Column: toColumns[j]}, text)
		}
	}
	return nil
}
