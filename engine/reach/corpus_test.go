package reach

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/sluice-petri/sluice/engine/format"
	"github.com/sluice-petri/sluice/engine/petri"
)

// TestContestModels compares with the answers published by the Model Checking Contest.
func TestContestModels(t *testing.T) {
	const mostMarkings = 500_000
	corpus := os.Getenv("SLUICE_CORPUS")
	if corpus == "" {
		t.Skip("set SLUICE_CORPUS to the folder that holds the contest's models")
	}
	read := func(name string) []byte {
		data, err := os.ReadFile(filepath.Join(corpus, "mcc", name))
		if err != nil {
			t.Fatal(err)
		}
		return data
	}
	verdicts := map[string]petri.Verdict{"true": petri.Yes, "false": petri.No}
	for _, row := range strings.Split(strings.TrimSpace(string(read("expected.tsv"))), "\n")[1:] {
		cells := strings.Split(row, "\t")
		name, counts, deadlock, live := cells[0], strings.Join(cells[1:4], " "), verdicts[cells[4]], verdicts[cells[5]]
		markings, err := strconv.ParseFloat(cells[1], 64)
		unbounded := strings.Contains(cells[1], "inf")
		if !unbounded && (err != nil || markings > mostMarkings) {
			continue
		}
		net, _, err := format.Read(name, read(name))
		if err != nil {
			t.Fatal(err)
		}
		s := explore(t, net, Limits{})
		var most int64
		for p := range petri.PlaceIndex(len(net.Places)) {
			most = max(most, s.Bound(p))
		}
		got := strconv.FormatInt(s.Markings(), 10) + " " + strconv.FormatInt(s.Edges(), 10) + " " + strconv.FormatInt(most, 10)
		if s.Bounded() != petri.VerdictOf(!unbounded) || !unbounded && got != counts ||
			deadlock != "" && s.Deadlock() != deadlock || live != "" && s.Live() != live {
			t.Errorf("%s: got %s, deadlock %s, live %s; want %v", name, got, s.Deadlock(), s.Live(), cells[1:6])
		}
	}
}
