package snapshot

import (
	"fmt"
	"strings"
	"testing"

	"github.com/sluice-petri/sluice/engine/snapshot"
)

func TestPaste(t *testing.T) {
	const request, available = snapshot.Request, snapshot.Available
	corner := snapshot.Cell{Table: request}
	for _, c := range []struct {
		name  string
		table snapshot.Table
		at    snapshot.Cell
		text  string
		want  string
	}{
		{"grows", request, snapshot.Cell{Table: request, Row: 1, Column: 1}, "1\t2\r\n\t4\r\n", "[P1 P2 P3] [R1 R2 R3] [0 0 0] [[0 0 0] [0 1 2] [0 0 4]]"},
		{"headings", request, corner, "\tx\ty\na\t1\t2\n\"b\nc\"\t3\t4", "[a b c] [x y] [0 0] [[1 2] [3 4]]"},
		{"no corner", request, corner, "x\ty\na\t1\t2", "[a P2] [x y] [0 0] [[1 2] [0 0]]"},
		{"top only", request, corner, "x\ty\n1\t2", "[P1 P2] [x y] [0 0] [[1 2] [0 0]]"},
		{"by name", request, corner, "Process\tR2\tR1\nP2\t1\t2\nnew\t3\t4", "[P1 P2 new] [R1 R2] [0 0] [[0 0] [2 1] [4 3]]"},
		{"gap in a column", request, corner, "1\n\n3\n", "[P1 P2 P3] [R1 R2] [0 0] [[1 0] [0 0] [3 0]]"},
		{"bad cell stays", request, corner, "1\tx\n-2\t3", "[P1 P2] [R1 R2] [0 0] [[1 x] [-2 3]]"},
		{"numbers as names", request, snapshot.Cell{Table: snapshot.Processes}, "71\t1\n72\t2", "[71 72] [R1 R2] [0 0] [[1 0] [2 0]]"},
		{"names only", request, snapshot.Cell{Table: snapshot.Resources}, "x\ty\tz", "[P1 P2] [x y z] [0 0 0] [[0 0 0] [0 0 0]]"},
		{"free row", available, snapshot.Cell{Table: available}, "Free\t5\t6", "[P1 P2] [R1 R2] [5 6]"},
		{"free column", available, snapshot.Cell{Table: available}, "R2\t5\nR1\t6", "[P1 P2] [R1 R2] [6 5]"},
		{"free block", available, snapshot.Cell{Table: available}, "1\t2\n3\t4", "one row or one column"},
		{"ragged", request, corner, "1\t2\n3", "row 2 of the block has 1"},
		{"too wide", request, corner, strings.Repeat("1\t", 2000), "too large"},
	} {
		s := sheet{&snapshot.Tables{}}
		if err := s.grow(2, 2); err != nil {
			t.Fatal(err)
		}
		err := s.paste(c.table, c.at, c.text)
		if got := fmt.Sprint(s.Processes, s.Resources, s.Available, s.Request, err); !strings.Contains(got, c.want) {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
	}
}

func FuzzPaste(f *testing.F) {
	f.Add("\tx\ty\na\t1\t2", uint8(0))
	f.Add("x\n1\n\n", uint8(7))
	f.Fuzz(func(t *testing.T, text string, where uint8) {
		s := sheet{&snapshot.Tables{}}
		table := []snapshot.Table{snapshot.Request, snapshot.Available}[where%2]
		at := snapshot.Cell{Table: []snapshot.Table{table, snapshot.Processes, snapshot.Resources}[where%3]}
		if s.grow(2, 2) != nil || s.paste(table, at, text) != nil {
			return
		}
		if _, err := snapshot.ReadTables(s.Write()); err != nil {
			t.Fatal(err)
		}
	})
}
