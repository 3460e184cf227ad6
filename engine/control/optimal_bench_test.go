package control

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"testing"
	"time"

	"github.com/sluice-petri/sluice/engine/internal/separate"
	"github.com/sluice-petri/sluice/engine/internal/testnet"
	"github.com/sluice-petri/sluice/engine/mip"
	"github.com/sluice-petri/sluice/engine/petri"
)

func taskOf(b *testing.B, net *petri.Net) *task {
	t, err := findTask(b.Context(), &problem{given: net, rules: testnet.Compile(b, net)})
	if err != nil {
		b.Fatal(err)
	}
	return t
}

// textbookProgram is the single integer program of Chen and Li: a candidate monitor for each smallest
// bad marking j, with a binary q that selects it and binaries f that say which other markings it forbids.
func textbookProgram(points *separate.Problem) *mip.Program {
	// heaviest leaves room for the weights that the optimal policy finds.
	const heaviest = 200
	var program mip.Program
	var selected []mip.Term
	forbidders := make([][]mip.Term, len(points.Cut))
	for j, own := range points.Cut {
		var weights []mip.Var
		for range own {
			weights = append(weights, program.Integer("k", 0, heaviest))
		}
		beyond := func(p separate.Point) (terms []mip.Term, most int64) {
			for i, w := range weights {
				if p[i] != own[i] {
					terms, most = append(terms, mip.Term{Var: w, Coef: int64(p[i] - own[i])}), most+heaviest*int64(max(0, own[i]-p[i]))
				}
			}
			return terms, most
		}
		for _, legal := range points.Keep {
			terms, _ := beyond(legal)
			program.AtMost("legal", terms, -1)
		}
		q := program.Binary("q")
		selected, forbidders[j] = append(selected, mip.Term{Var: q, Coef: 1}), append(forbidders[j], mip.Term{Var: q, Coef: 1})
		for k, other := range points.Cut {
			if k == j {
				continue
			}
			f := program.Binary("f")
			terms, most := beyond(other)
			program.AtLeast("forbids", append(terms, mip.Term{Var: f, Coef: -most}), -most)
			program.AtMost("selected", []mip.Term{{Var: f, Coef: 1}, {Var: q, Coef: -1}}, 0)
			forbidders[k] = append(forbidders[k], mip.Term{Var: f, Coef: 1})
		}
	}
	for _, terms := range forbidders {
		program.AtLeast("forbidden", terms, 1)
	}
	program.Minimize(selected)
	return &program
}

var cbcResult = regexp.MustCompile(`(?m)^(Result - .*|Objective value:.*|Lower bound:.*|No feasible solution found)$`)

// BenchmarkOptimalBesideCBC times all of Supervise, and CBC on the textbook program alone. CBC gets
// SLUICE_CBC_SECONDS, or ten minutes, so where it is stopped the ratio is only a lower bound.
func BenchmarkOptimalBesideCBC(b *testing.B) {
	if _, err := exec.LookPath("cbc"); err != nil {
		b.Skip("cbc is not installed")
	}
	seconds := os.Getenv("SLUICE_CBC_SECONDS")
	if seconds == "" {
		seconds = "600"
	}
	for _, name := range []string{"uzam", "ezpeleta", "ezpeleta-3"} {
		b.Run(name, func(b *testing.B) {
			net := testnet.Reference(b, name)
			var lp bytes.Buffer
			path := filepath.Join(b.TempDir(), name+".lp")
			if err := textbookProgram(taskOf(b, net).points).WriteLP(&lp); err != nil {
				b.Fatal(err)
			}
			if err := os.WriteFile(path, lp.Bytes(), 0o644); err != nil {
				b.Fatal(err)
			}
			cbc := exec.Command("cbc", path, "sec", seconds, "solve")
			output, err := cbc.Output()
			if err != nil {
				b.Fatal(err)
			}
			peer := cbc.ProcessState.UserTime()
			b.Logf("CBC: %s", bytes.Join(bytes.Fields(bytes.Join(cbcResult.FindAll(output, -1), []byte("; "))), []byte(" ")))
			for b.Loop() {
				if s, err := Supervise(b.Context(), testnet.Compile(b, net), Request{}, Limits{}); err != nil || !s.Fewest {
					b.Fatal("not proved: ", err)
				}
			}
			b.ReportMetric(peer.Seconds(), "cbc-s")
			b.ReportMetric(peer.Seconds()*float64(b.N)/b.Elapsed().Seconds(), "cbc/sluice")
		})
	}
}

// BenchmarkOptimalOnManyBadMarkings runs the first generated cells that have 140 to 250 smallest bad markings.
func BenchmarkOptimalOnManyBadMarkings(b *testing.B) {
	const cells = 5
	for seed, found := 0, 0; found < cells; seed++ {
		net := testnet.RandomCell(testnet.Seeded(seed), testnet.CellShape{Parts: 4, MinLength: 4, Length: 6, Resources: 7, Capacity: 2, Jobs: 6})
		plant, err := listPlant(b.Context(), &problem{rules: testnet.Compile(b, net)}, nil)
		if err != nil || plant.Graph.Len() > 300_000 {
			continue
		}
		bad := len(taskOf(b, net).points.Cut)
		if bad < 140 || bad > 250 {
			continue
		}
		found++
		b.Run(fmt.Sprintf("seed=%d/bad=%d", seed, bad), func(b *testing.B) {
			for b.Loop() {
				start := time.Now()
				var times []time.Duration
				var monitors []int
				s, err := Supervise(b.Context(), testnet.Compile(b, net), Request{}, Limits{Improved: func(s *Supervisor) {
					times, monitors = append(times, time.Since(start)), append(monitors, len(s.Monitors))
				}})
				if err != nil {
					b.Fatal(err)
				}
				b.ReportMetric(times[0].Seconds(), "first-s")
				b.ReportMetric(float64(monitors[0]), "first-monitors")
				b.ReportMetric(times[slices.Index(monitors, len(s.Monitors))].Seconds(), "best-s")
				b.ReportMetric(float64(len(s.Monitors)), "monitors")
				b.ReportMetric(float64(s.LowerBound), "bound")
			}
		})
	}
}
