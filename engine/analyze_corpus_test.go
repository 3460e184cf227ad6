package engine_test

import (
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/sluice-petri/sluice/engine"
	"github.com/sluice-petri/sluice/engine/format"
	"github.com/sluice-petri/sluice/engine/internal/testnet"
	"github.com/sluice-petri/sluice/engine/petri"
)

// eachExpected runs check on every row of a corpus folder's table of answers. The first cell names the net.
func eachExpected(t *testing.T, folder string, check func(t *testing.T, load func() *petri.Net, cells []string)) {
	corpus := os.Getenv("SLUICE_CORPUS")
	if corpus == "" {
		t.Skip("set SLUICE_CORPUS to the folder that holds the published models")
	}
	read := func(t *testing.T, name string) []byte {
		data, err := os.ReadFile(filepath.Join(corpus, folder, name))
		if err != nil {
			t.Fatal(err)
		}
		return data
	}
	for _, row := range strings.Split(strings.TrimSpace(string(read(t, "expected.tsv"))), "\n")[1:] {
		cells := strings.Split(row, "\t")
		t.Run(cells[0], func(t *testing.T) {
			check(t, func() *petri.Net {
				net, _, err := format.Read(cells[0], read(t, cells[0]))
				if err != nil {
					t.Fatal(err)
				}
				return net
			}, cells)
		})
	}
}

// TestContestModels compares with the answers published by the Model Checking Contest.
func TestContestModels(t *testing.T) {
	const mostMarkings = 5_000_000
	verdicts := map[string]petri.Verdict{"true": petri.Yes, "false": petri.No}
	eachExpected(t, "mcc", func(t *testing.T, load func() *petri.Net, cells []string) {
		unbounded := cells[1] == "+inf"
		if markings, _ := strconv.ParseFloat(cells[1], 64); !unbounded && markings > mostMarkings {
			t.Skip("too many markings to list")
		}
		t.Parallel()
		net := load()
		a := analysed(t, net, engine.Options{})
		var most int64
		for _, place := range a.Places {
			bound, _ := strconv.ParseInt(string(place.Bound), 10, 64)
			most = max(most, bound)
		}
		counts := []string{string(a.States), string(a.Edges), strconv.FormatInt(most, 10)}
		if a.Bounded != petri.VerdictOf(!unbounded) || !unbounded && !slices.Equal(counts, cells[1:4]) ||
			a.Deadlock != verdicts[cells[4]] || a.Live != verdicts[cells[5]] {
			t.Errorf("got %v, deadlock %s, live %s; want %v", counts, a.Deadlock, a.Live, cells[1:6])
		}
		allFire := !slices.ContainsFunc(a.Transitions, func(t engine.TransitionLiveness) bool { return t.Fires != petri.Yes })
		if petri.VerdictOf(allFire) != verdicts[cells[7]] {
			t.Errorf("every transition fires: got %t", allFire)
		}
		if a.Deadlock == petri.Yes && (a.Witness == nil || testnet.Compile(t, net).AllEnabled(endOf(t, net, a.Witness)) != nil) {
			t.Errorf("%v does not lead to a dead marking", a.Witness)
		}
	})
}

func TestManufacturingModels(t *testing.T) {
	eachExpected(t, "fms", func(t *testing.T, load func() *petri.Net, cells []string) {
		a := analysed(t, load(), engine.Options{})
		if got := []string{string(a.States), string(a.Edges), string(a.Dead), string(a.Legal), string(a.FirstBad)}; !slices.Equal(got, cells[5:10]) {
			t.Errorf("got %v, want %v", got, cells[5:10])
		}
	})
}
