package structure_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/sluice-petri/sluice/engine/format"
	"github.com/sluice-petri/sluice/engine/internal/testnet"
	"github.com/sluice-petri/sluice/engine/petri"
	"github.com/sluice-petri/sluice/engine/structure"
)

const raceLimit = 10_000

// claspCount has clasp count the minimal models of the clauses that define a siphon, up to raceLimit.
func claspCount(t testing.TB, rules *petri.Rules) int {
	t.Helper()
	if _, err := exec.LookPath("clasp"); err != nil {
		t.Skip("clasp is not installed")
	}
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
	clasp := exec.CommandContext(t.Context(), "clasp", "--quiet", "--heuristic=Domain", "--enum-mode=domRec", "--dom-mod=5", "--models", strconv.Itoa(raceLimit))
	clasp.Stdin = strings.NewReader(fmt.Sprintf("p cnf %d %d\n%s", len(rules.Net.Places), strings.Count(clauses.String(), "\n"), &clauses))
	output, err := clasp.Output() // it gives its verdict as an exit status, so only the output tells of failure
	models := regexp.MustCompile(`Models\s*: (\d+)`).FindSubmatch(output)
	if models == nil {
		t.Fatalf("clasp: %v\n%s", err, output)
	}
	count, _ := strconv.Atoi(string(models[1]))
	return count
}

func randomCell(t testing.TB, seed, parts, holds int) *petri.Rules {
	shape := testnet.CellShape{Parts: parts, MinLength: 5, Length: 7, Alternatives: 1, Resources: 2 * parts, Holds: holds}
	return testnet.Compile(t, testnet.RandomCell(testnet.Seeded(seed), shape))
}

func TestCountsAgreeWithClasp(t *testing.T) {
	for seed := range 20 {
		rules := randomCell(t, seed, 5, 1+seed%3)
		if got, want := len(all(t, rules)), claspCount(t, rules); got != want {
			t.Errorf("seed %d: %d siphons, and clasp finds %d", seed, got, want)
		}
	}
}

// BenchmarkBesideClasp reports clasp's time, start-up included, as a multiple of ours.
func BenchmarkBesideClasp(b *testing.B) {
	race := func(name string, rules *petri.Rules) {
		b.Run(name, func(b *testing.B) {
			start := time.Now()
			want := claspCount(b, rules)
			theirs := time.Since(start)
			for b.Loop() {
				found, _ := structure.MinimalSiphons(b.Context(), rules, structure.Limits{Siphons: raceLimit, Effort: 1e9})
				if len(found) != want {
					b.Fatalf("%d siphons, and clasp finds %d", len(found), want)
				}
			}
			b.ReportMetric(float64(want), "siphons")
			b.ReportMetric(float64(theirs)*float64(b.N)/float64(b.Elapsed()), "clasp/ours")
		})
	}
	for _, parts := range []int{5, 10, 20, 30} {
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
