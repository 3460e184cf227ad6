package snapshot

import (
	"slices"
	"strconv"

	"github.com/sluice-petri/sluice/engine/snapshot"
)

// A sheet is a copy of the tables under edit.
type sheet struct{ *snapshot.Tables }

// grow adds rows and columns of zeros, up to the given size.
func (s sheet) grow(processes, resources int) error {
	processes, resources = max(processes, len(s.Processes)), max(resources, len(s.Resources))
	if err := snapshot.CheckSize(processes, resources); err != nil {
		return err
	}
	pad := func(row []string) []string { return append(row, slices.Repeat([]string{"0"}, resources-len(row))...) }
	s.Processes, s.Resources = withNewNames(s.Processes, "P", processes), withNewNames(s.Resources, "R", resources)
	s.Available = pad(s.Available)
	for _, table := range []*[][]string{&s.Allocation, &s.Request} {
		*table = append(*table, make([][]string, processes-len(*table))...)
		for p, row := range *table {
			(*table)[p] = pad(row)
		}
	}
	return nil
}

func withNewNames(names []string, prefix string, count int) []string {
	taken := positions(names)
	for number := len(names) + 1; len(names) < count; number++ {
		name := prefix + strconv.Itoa(number)
		if _, has := taken[name]; !has {
			names = append(names, name)
		}
	}
	return names
}

func positions(names []string) map[string]int {
	at := make(map[string]int, len(names))
	for i, name := range slices.Backward(names) {
		at[name] = i
	}
	return at
}

func (s sheet) removeProcess(p int) {
	s.Processes = slices.Delete(s.Processes, p, p+1)
	s.Allocation, s.Request = slices.Delete(s.Allocation, p, p+1), slices.Delete(s.Request, p, p+1)
}

func (s sheet) removeResource(r int) {
	s.Resources, s.Available = slices.Delete(s.Resources, r, r+1), slices.Delete(s.Available, r, r+1)
	for p := range s.Processes {
		s.Allocation[p], s.Request[p] = slices.Delete(s.Allocation[p], r, r+1), slices.Delete(s.Request[p], r, r+1)
	}
}

// set writes a cell. An empty number is 0, as in a spreadsheet.
func (s sheet) set(cell snapshot.Cell, text string) {
	if text == "" && cell.Table != snapshot.Processes && cell.Table != snapshot.Resources {
		text = "0"
	}
	*s.At(cell) = text
}
