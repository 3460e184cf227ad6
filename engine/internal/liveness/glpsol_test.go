package liveness_test

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"testing"
	"time"

	"github.com/sluice-petri/sluice/engine/cell"
	"github.com/sluice-petri/sluice/engine/control"
	"github.com/sluice-petri/sluice/engine/internal/liveness"
	"github.com/sluice-petri/sluice/engine/internal/testnet"
	"github.com/sluice-petri/sluice/engine/mip"
	"github.com/sluice-petri/sluice/engine/petri"
	"github.com/sluice-petri/sluice/engine/reach"
	"github.com/sluice-petri/sluice/engine/structure"
)

// A contest is one program, and the same in a file for glpsol.
type contest struct {
	name, file string
	program    *mip.Program
}

// contests gives the program of a plant, and of the plant under each policy that adds monitors.
func contests(t testing.TB, name string, plant *petri.Net, policies ...string) []contest {
	var all []contest
	add := func(name string, net *petri.Net) {
		c, err := cell.Recognize(testnet.Compile(t, net))
		if err != nil {
			t.Fatal(err)
		}
		one := contest{name, filepath.Join(t.TempDir(), "cell.lp"), liveness.Program(c)}
		var text bytes.Buffer
		if err := one.program.WriteLP(&text); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(one.file, text.Bytes(), 0o600); err != nil {
			t.Fatal(err)
		}
		all = append(all, one)
	}
	add(name, plant)
	small := reach.Limits{Memory: 1 << 20}
	for _, named := range policies {
		policy, err := control.PolicyNamed(named)
		if err != nil {
			t.Fatal(err)
		}
		limits := control.Limits{Plant: small, Check: small, Siphons: structure.Limits{Siphons: 1500}}
		if s, err := control.Supervise(t.Context(), testnet.Compile(t, plant), control.Request{Policy: policy}, limits); err == nil && len(s.Monitors) > 0 {
			add(name+" under "+named, s.Net)
		}
	}
	return all
}

var (
	glpsolFound = regexp.MustCompile(`INTEGER OPTIMAL SOLUTION FOUND`)
	glpsolNone  = regexp.MustCompile(`HAS NO (PRIMAL |INTEGER )?FEASIBLE SOLUTION`)
)

// run gives the program to both solvers, which must agree, and returns their times.
func (c contest) run(t testing.TB, glpsol string) (ours, theirs time.Duration, status mip.Status) {
	start := time.Now()
	result, err := mip.Solve(t.Context(), c.program, mip.Options{})
	if ours = time.Since(start); err != nil {
		t.Fatal(err)
	}
	start = time.Now()
	log, err := exec.CommandContext(t.Context(), glpsol, "--lp", c.file).CombinedOutput()
	theirs = time.Since(start)
	if err != nil || !(result.Status == mip.Optimal && glpsolFound.Match(log) || result.Status == mip.Infeasible && glpsolNone.Match(log)) {
		t.Fatalf("%s is %v, but glpsol says (%v)\n%s", c.name, result.Status, err, log)
	}
	return ours, theirs, result.Status
}

func findGlpsol(t testing.TB) string {
	path, err := exec.LookPath("glpsol")
	if err != nil {
		t.Skip("glpsol is not installed")
	}
	return path
}

func TestGlpsolAgrees(t *testing.T) {
	glpsol := findGlpsol(t)
	for _, want := range testnet.References(t) {
		for _, c := range contests(t, want.Name, testnet.Reference(t, want.Name), "max") {
			c.run(t, glpsol)
		}
	}
}

func BenchmarkBesideGlpsol(b *testing.B) {
	glpsol := findGlpsol(b)
	policies := []string{"max", "cd-run"}
	all := contests(b, "ezpeleta-large", testnet.Reference(b, "ezpeleta-large"), policies...)
	for _, want := range testnet.References(b) {
		all = append(all, contests(b, want.Name, testnet.Reference(b, want.Name), policies...)...)
	}
	for seed := range 24 {
		parts, weight := 3+seed/4, 1+seed%2
		net := testnet.RandomCell(testnet.Seeded(seed), testnet.CellShape{
			Parts: parts, MinLength: 6, Length: 8, Alternatives: 1, Resources: 3 * parts,
			Capacity: 4 * weight, Weight: weight, Holds: 1 + seed%4/3, Jobs: 5,
		})
		if len(net.Places) <= 100 {
			all = append(all, contests(b, fmt.Sprintf("seed %d, %d places", seed, len(net.Places)), net, policies...)...)
		}
	}
	var ours, theirs, launches time.Duration
	for b.Loop() {
		for _, c := range all {
			our, their, status := c.run(b, glpsol)
			ours, theirs = ours+our, theirs+their
			if testing.Verbose() {
				b.Logf("%-36s %-10v %12v, glpsol %12v", c.name, status, our, their)
			}
			start := time.Now()
			if err := exec.CommandContext(b.Context(), glpsol, "--version").Run(); err != nil {
				b.Fatal(err)
			}
			launches += time.Since(start)
		}
	}
	b.ReportMetric(float64(len(all)), "programs")
	b.ReportMetric(ours.Seconds()*1000/float64(b.N), "sluice-ms")
	b.ReportMetric(theirs.Seconds()*1000/float64(b.N), "glpsol-ms")
	b.ReportMetric(launches.Seconds()*1000/float64(b.N), "launch-ms")
	b.ReportMetric(ours.Seconds()/theirs.Seconds(), "ratio")
}
