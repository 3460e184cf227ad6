// Package table writes reports in rows as CSV and LaTeX.
package table

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"math"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/sluice-petri/sluice/engine/internal/markup"
)

// A Table is a report in rows, each as long as Columns.
type Table struct {
	Columns []Column
	Rows    [][]string
}

// A Column is a table's heading.
type Column struct {
	Title   string
	Numeric bool
}

// Write returns t in the format that the extension of name stands for: .csv, or .tex for LaTeX.
func Write(name string, t Table) ([]byte, error) {
	switch strings.ToLower(path.Ext(name)) {
	case ".csv":
		return t.csv()
	case ".tex":
		return t.latex(), nil
	}
	return nil, fmt.Errorf("%s: a table is written as .csv or .tex", name)
}

// lines returns the headings and the rows, with each cell passed through write.
func (t Table) lines(write func(string) string) [][]string {
	lines := make([][]string, 1+len(t.Rows))
	for i, column := range t.Columns {
		lines[0] = append(lines[0], write(column.Title))
		for j, row := range t.Rows {
			lines[1+j] = append(lines[1+j], write(row[i]))
		}
	}
	return lines
}

func (t Table) csv() ([]byte, error) {
	var file bytes.Buffer
	err := csv.NewWriter(&file).WriteAll(t.lines(inert))
	return markUTF8(file.Bytes()), err
}

// markUTF8 adds the byte-order mark without which Excel misreads all but ASCII.
func markUTF8(data []byte) []byte {
	if bytes.ContainsFunc(data, func(r rune) bool { return r > '~' }) {
		return append([]byte("\uFEFF"), data...)
	}
	return data
}

// inert keeps a spreadsheet from reading a cell as a formula.
func inert(cell string) string {
	if _, err := strconv.ParseInt(cell, 10, 64); err == nil {
		return cell
	}
	if trimmed := strings.TrimSpace(cell); trimmed != "" && strings.ContainsRune("=+-@", rune(trimmed[0])) {
		return "'" + cell
	}
	return cell
}

const (
	// longestFixedCell is the most runes of a LaTeX column that does not wrap.
	longestFixedCell = 22
	// wrappedShare is the part of the line that the columns that wrap divide between them.
	wrappedShare = 0.6
)

// alignments returns the column types of a tabular. Those that wrap are wider as their cells are longer.
func (t Table) alignments() string {
	claims, total := make([]float64, len(t.Columns)), 0.0
	for i := range t.Columns {
		for _, row := range t.Rows {
			if length := len([]rune(row[i])); length > longestFixedCell {
				claims[i] = max(claims[i], math.Sqrt(float64(length)))
			}
		}
		total += claims[i]
	}
	var types strings.Builder
	for i, column := range t.Columns {
		switch {
		case claims[i] > 0:
			fmt.Fprintf(&types, `p{%.2f\linewidth}`, min(wrappedShare/2, wrappedShare*claims[i]/total))
		case column.Numeric:
			types.WriteString("r")
		default:
			types.WriteString("l")
		}
	}
	return types.String()
}

func (t Table) latex() []byte {
	var out markup.Buffer
	out.Add(`\begin{tabular}{`, t.alignments())
	out.Add("}\n\\hline\n")
	for i, line := range t.lines(markup.TeX) {
		out.Add(strings.Join(line, " & "), ` \\`, "\n")
		if i == 0 || i == len(t.Rows) {
			out.Add("\\hline\n")
		}
	}
	out.Add("\\end{tabular}\n")
	return out
}

// Warnings says what the format of name cannot hold of t.
func Warnings(name string, t Table) []string {
	if !strings.EqualFold(path.Ext(name), ".tex") {
		return nil
	}
	return markup.TeXWarnings(slices.Concat(t.Rows...))
}
