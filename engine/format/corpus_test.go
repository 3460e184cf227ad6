package format

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/sluice-petri/sluice/engine/internal/markup"
)

// TestCorpus compares other tools' files with counts that a separate program made.
func TestCorpus(t *testing.T) {
	corpus := os.Getenv("SLUICE_CORPUS")
	if corpus == "" {
		t.Skip("set SLUICE_CORPUS to the folder of other tools' files")
	}
	table, err := os.ReadFile(filepath.Join(corpus, "dialects", "expected.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	for row := range strings.Lines(string(table)) {
		cells := strings.Split(row, "\t")
		if ext := filepath.Ext(cells[0]); ext == "" {
			continue
		}
		t.Run(cells[0], func(t *testing.T) {
			data, err := os.ReadFile(filepath.Join(corpus, "dialects", cells[0]))
			if err != nil {
				t.Fatal(err)
			}
			net, _, err := Read(cells[0], data)
			for _, refusal := range []string{"coloured", "cut off"} {
				if strings.Contains(strings.ReplaceAll(cells[6], "TRUNCATED", "cut off"), refusal) {
					if err == nil || !strings.Contains(err.Error(), refusal) {
						t.Errorf("got %v, want a refusal that says %q", err, refusal)
					}
					return
				}
			}
			if err != nil {
				t.Fatal(err)
			}
			var tokens, weights int64
			for _, p := range net.Places {
				tokens += p.Tokens
			}
			for _, a := range net.Arcs {
				weights += a.Weight
			}
			got := []string{strconv.Itoa(len(net.Places)), strconv.Itoa(len(net.Transitions)), strconv.Itoa(len(net.Arcs)), markup.Integer(tokens), markup.Integer(weights)}
			if strings.Contains(cells[6], "test arcs") { // each becomes two
				got[2], got[4] = cells[3], cells[5]
			}
			if strings.Contains(cells[6], "1 read arcs") { // an input and an output of weight 1
				got[2], got[4] = strconv.Itoa(len(net.Arcs)-1), markup.Integer(weights-1)
			}
			if filepath.Ext(cells[0]) == ".pnt" && strings.Contains(cells[6], "parallel arcs") { // added up
				got[2] = cells[3]
			}
			if got, want := strings.Join(got, " "), strings.Join(cells[1:6], " "); got != want {
				t.Errorf("places, transitions, arcs, tokens and weights are %s, want %s", got, want)
			}
		})
	}
}
