package snapshot

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/sluice-petri/sluice/engine/internal/wording"
)

// The largest snapshot.
const (
	maxProcesses = 10_000
	maxResources = 1_000
	maxCells     = 1_000_000
)

// Tables are a snapshot as it is typed or filed: the right shape, with any text in the cells.
type Tables struct {
	Processes, Resources, Available []string
	Allocation, Request             [][]string
}

// A Table is a part of Tables, by its key in a file.
type Table string

// The parts.
const (
	Processes  Table = "processes"
	Resources  Table = "resources"
	Available  Table = "available"
	Allocation Table = "allocation"
	Request    Table = "request"
)

// A Cell is a position in Tables. Row is a process and Column a resource; one that the table lacks is 0.
type Cell struct {
	Table       Table
	Row, Column int
}

// A Fault is an error in one cell. Its message names the cell.
type Fault struct {
	Cell
	Message string
}

// Error returns the message.
func (f Fault) Error() string { return f.Message }

// CheckSize refuses a snapshot that would be too large.
func CheckSize(processes, resources int) error {
	if processes > maxProcesses || resources > maxResources || processes*resources > maxCells {
		return fmt.Errorf("%d processes by %d resources is too large: the limits are %d processes, %d resources and %d cells in a table",
			processes, resources, maxProcesses, maxResources, maxCells)
	}
	return nil
}

// Clone returns a copy that shares no list with t.
func (t *Tables) Clone() *Tables {
	return &Tables{slices.Clone(t.Processes), slices.Clone(t.Resources), slices.Clone(t.Available), cloneRows(t.Allocation), cloneRows(t.Request)}
}

// At returns a cell's text, to read or to set.
func (t *Tables) At(c Cell) *string {
	switch c.Table {
	case Processes:
		return &t.Processes[c.Row]
	case Resources:
		return &t.Resources[c.Column]
	case Available:
		return &t.Available[c.Column]
	case Allocation:
		return &t.Allocation[c.Row][c.Column]
	}
	return &t.Request[c.Row][c.Column]
}

// Name says where a cell is, as in "request, row P2, column R3".
func (t *Tables) Name(c Cell) string {
	switch c.Table {
	case Processes:
		return fmt.Sprintf("name of process %d", c.Row+1)
	case Resources:
		return fmt.Sprintf("name of resource %d", c.Column+1)
	case Available:
		return "available, column " + label(t.Resources, c.Column)
	}
	return fmt.Sprintf("%s, row %s, column %s", c.Table, label(t.Processes, c.Row), label(t.Resources, c.Column))
}

func label(names []string, i int) string {
	if i >= len(names) || names[i] == "" {
		return strconv.Itoa(i + 1)
	}
	return wording.Brief(names[i])
}

// A checker collects the faults of some tables.
type checker struct {
	*Tables
	faults []Fault
}

func (c *checker) fault(cell Cell, format string, args ...any) {
	const mostFaults = 1000
	if len(c.faults) < mostFaults {
		c.faults = append(c.faults, Fault{cell, c.Name(cell) + ": " + fmt.Sprintf(format, args...)})
	}
}

// Snapshot returns what the tables stand for, or else their first 1,000 faults.
func (t *Tables) Snapshot() (*Snapshot, []Fault) {
	c := &checker{Tables: t}
	c.checkNames(t.Processes, func(i int) Cell { return Cell{Processes, i, 0} })
	c.checkNames(t.Resources, func(i int) Cell { return Cell{Resources, 0, i} })
	s := &Snapshot{slices.Clone(t.Processes), slices.Clone(t.Resources),
		c.numbers(Available, [][]string{t.Available})[0], c.numbers(Allocation, t.Allocation), c.numbers(Request, t.Request)}
	if c.faults == nil {
		c.checkDemands(s)
	}
	if c.faults != nil {
		return nil, c.faults
	}
	return s, nil
}

func (c *checker) checkNames(names []string, cell func(int) Cell) {
	seen := make(map[string]bool, len(names))
	for i, name := range names {
		if name == "" {
			c.fault(cell(i), "it is empty")
		} else if seen[name] {
			c.fault(cell(i), "%q is used twice", wording.Brief(name))
		}
		seen[name] = true
	}
}

func (c *checker) numbers(table Table, rows [][]string) [][]int64 {
	numbers := make([][]int64, len(rows))
	for p, row := range rows {
		numbers[p] = make([]int64, len(row))
		for r, text := range row {
			// Spreadsheets write 2.0 and 2.00, but 2.000 may be two thousand.
			units, err := strconv.ParseInt(strings.TrimSuffix(strings.TrimSuffix(text, ".00"), ".0"), 10, 64)
			switch cell := (Cell{table, p, r}); {
			case units < 0:
				c.fault(cell, "%s is negative; give a whole number from 0 up", wording.Brief(text))
			case err != nil && units == math.MaxInt64:
				c.fault(cell, "%s is more than the limit of 2^63 − 1", wording.Brief(text))
			case err != nil:
				c.fault(cell, "%q is not a whole number in plain digits", wording.Brief(text))
			}
			numbers[p][r] = units
		}
	}
	return numbers
}

func (c *checker) checkDemands(s *Snapshot) {
	total := slices.Clone(s.Available)
	for p, row := range s.Allocation {
		for r, units := range row {
			if total[r] += units; total[r] < 0 {
				c.fault(Cell{Allocation, p, r}, "the units of this resource add up to more than 2^63 − 1")
				return
			}
		}
	}
	for p, row := range s.Request {
		for r, units := range row {
			if held := s.Allocation[p][r]; units > total[r]-held {
				c.fault(Cell{Request, p, r}, "%s holds %d and asks for %d more, but %s has only %d in all",
					label(s.Processes, p), held, units, label(s.Resources, r), total[r])
			}
		}
	}
}
