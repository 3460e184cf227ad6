package table

import (
	"bytes"
	"encoding/csv"
	"reflect"
	"strings"
	"testing"
)

var awkwardTable = Table{
	Columns: []Column{{Title: "Name"}, {Title: "Count", Numeric: true}},
	Rows:    [][]string{{`=SUM(A1), "x"`, "-3"}, {" @a\nb", "-3+1"}, {`[a_b] \input{c} 5% ≤`, "4"}},
}

func TestCSVHoldsNoFormula(t *testing.T) {
	data, err := Write("t.csv", awkwardTable)
	if err != nil {
		t.Fatal(err)
	}
	data, marked := bytes.CutPrefix(data, []byte("\uFEFF"))
	got, err := csv.NewReader(bytes.NewReader(data)).ReadAll()
	want := [][]string{{"Name", "Count"}, {`'=SUM(A1), "x"`, "-3"}, {"' @a\nb", "'-3+1"}, awkwardTable.Rows[2]}
	if err != nil || !marked || !reflect.DeepEqual(got, want) {
		t.Errorf("got %q, %v; marked as UTF-8: %v", got, err, marked)
	}
}

func TestLaTeXHoldsNoCommand(t *testing.T) {
	data, err := Write("t.tex", awkwardTable)
	for _, want := range []string{`\begin{tabular}{lr}`, `{[}a\_b] \textbackslash{}input\{c\} 5\% $\le$ & 4 \\`} {
		if err != nil || !strings.Contains(string(data), want) {
			t.Errorf("%s is not in\n%s (%v)", want, data, err)
		}
	}
}
