package reach

import (
	"fmt"
	"os"
	"testing"
	"time"

	"github.com/sluice-petri/sluice/engine/internal/testnet"
	"github.com/sluice-petri/sluice/engine/petri"
)

// jobVariable tells a child process which search to run, as in "List Kanban 5".
const jobVariable = "SLUICE_SEARCH_JOB"

var models = map[string]func(testing.TB, int) *petri.Net{"Kanban": testnet.Kanban, "FMS": testnet.FMS, "Philosophers": testnet.Philosophers}

// BenchmarkSearchAlone is run by other benchmarks, as a process of its own or in a browser,
// so that one search has its own time and peak memory. It has the web app's memory limit.
func BenchmarkSearchAlone(b *testing.B) {
	var search, model string
	var size int
	if _, err := fmt.Sscan(os.Getenv(jobVariable), &search, &model, &size); err != nil {
		b.Skip("runs only as a child of another benchmark")
	}
	run := List
	if search == "Explore" {
		run = Explore
	}
	rules, start := testnet.Compile(b, models[model](b, size)), time.Now()
	space, err := run(b.Context(), rules, Limits{Memory: 1 << 30})
	if err != nil {
		b.Fatal(err)
	}
	fmt.Printf("%d states, stored in %f s, bounded %s\n", space.Markings(), time.Since(start).Seconds(), space.Bounded())
}
