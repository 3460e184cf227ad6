package structure_test

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/sluice-petri/sluice/engine/format"
	"github.com/sluice-petri/sluice/engine/internal/measure"
	"github.com/sluice-petri/sluice/engine/internal/testnet"
	"github.com/sluice-petri/sluice/engine/petri"
	"github.com/sluice-petri/sluice/engine/structure"
)

const raceLimit = 10_000

// claspCount has clasp count the minimal models of the clauses that define a siphon, up to raceLimit.
func claspCount(t testing.TB, rules *petri.Rules) (int, measure.Usage) {
	t.Helper()
	var clauses strings.Builder
	for p := range rules.Net.Places {
		fmt.Fprint(&clauses, p+1, " ")
	}
	clauses.WriteString("0\n")
	for _, rule := range rules.Of {
		for _, given := range rule.Gives {
			fmt.Fprint(&clauses, -given.Place-1, " ")
			for _, taken := range rule.Takes {
				fmt.Fprint(&clauses, taken.Place+1, " ")
			}
			clauses.WriteString("0\n")
		}
	}
	clasp := measure.Peer(t, "clasp", "--quiet", "--heuristic=Domain", "--enum-mode=domRec", "--dom-mod=5", "--models", strconv.Itoa(raceLimit))
	clasp.Stdin = strings.NewReader(fmt.Sprintf("p cnf %d %d\n%s", len(rules.Net.Places), strings.Count(clauses.String(), "\n"), &clauses))
	output, usage, err := measure.Child(clasp) // it gives its verdict as an exit status, so only the output tells of failure
	models := regexp.MustCompile(`Models\s*: (\d+)`).FindSubmatch(output)
	if models == nil {
		t.Fatalf("clasp: %v\n%s", err, output)
	}
	count, _ := strconv.Atoi(string(models[1]))
	return count, usage
}

func randomCell(t testing.TB, seed, parts, holds int) *petri.Rules {
	shape := testnet.CellShape{Parts: parts, MinLength: 5, Length: 7, Alternatives: 1, Resources: 2 * parts, Holds: holds}
	return testnet.Compile(t, testnet.RandomCell(testnet.Seeded(seed), shape))
}

func TestCountsAgreeWithClasp(t *testing.T) {
	for seed := range 20 {
		rules := randomCell(t, seed, 5, 1+seed%3)
		want, _ := claspCount(t, rules)
		if got := len(all(t, rules)); got != want {
			t.Errorf("seed %d: %d siphons, and clasp finds %d", seed, got, want)
		}
	}
}

// BenchmarkBesideClasp reports clasp's processor time, start-up included, as a multiple of ours.
func BenchmarkBesideClasp(b *testing.B) {
	race := func(name string, rules *petri.Rules) {
		b.Run(name, func(b *testing.B) {
			want, theirs := claspCount(b, rules)
			ours := measure.Self(func() {
				for b.Loop() {
					found, _ := structure.MinimalSiphons(b.Context(), rules, structure.Limits{Siphons: raceLimit})
					if len(found) != want {
						b.Fatalf("%d siphons, and clasp finds %d", len(found), want)
					}
				}
			})
			b.ReportMetric(float64(want), "siphons")
			b.ReportMetric(ours.CPU.Seconds()*1000/float64(b.N), "cpu-ms")
			b.ReportMetric(float64(theirs.CPU)*float64(b.N)/float64(ours.CPU), "clasp/ours")
			b.ReportMetric(ours.Megabytes(), "peak-MB")
			b.ReportMetric(theirs.Megabytes(), "clasp-peak-MB")
		})
	}
	for _, parts := range []int{5, 10, 20, 30, 50} {
		for holds := 1; holds <= 2; holds++ {
			rules := randomCell(b, 1, parts, holds)
			race(fmt.Sprintf("%d places holding %d", len(rules.Net.Places), holds), rules)
		}
	}
	corpus := os.Getenv("SLUICE_CORPUS")
	if corpus == "" {
		b.Log("set SLUICE_CORPUS to race on the contest's models too")
		return
	}
	paths, _ := filepath.Glob(filepath.Join(corpus, "mcc", "*.pnml"))
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			b.Fatal(err)
		}
		net, _, err := format.Read(path, data)
		if err != nil {
			b.Fatal(err)
		}
		race(filepath.Base(path), testnet.Compile(b, net))
	}
}
