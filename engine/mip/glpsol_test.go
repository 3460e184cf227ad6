package mip

import (
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"testing"
	"time"
)

var glpsolAnswer = regexp.MustCompile(`(?m)^s (?:mip \d+ \d+ (\w)|bas \d+ \d+ (\w) \w) (\S+)`)

// confirm checks got against glpsol's answer, and returns how long that took glpsol.
func confirm(t testing.TB, p *Program, got Result, flags ...string) time.Duration {
	t.Helper()
	glpsol, err := exec.LookPath("glpsol")
	if err != nil {
		t.Skip("glpsol is not installed")
	}
	folder := t.TempDir()
	in, out := filepath.Join(folder, "in.lp"), filepath.Join(folder, "out")
	if err := os.WriteFile(in, []byte(text(p)), 0o600); err != nil {
		t.Fatal(err)
	}
	start := time.Now()
	if log, err := exec.CommandContext(t.Context(), glpsol, append(flags, "--lp", in, "-w", out)...).CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, log)
	}
	took := time.Since(start)
	written, _ := os.ReadFile(out)
	answer := glpsolAnswer.FindStringSubmatch(string(written))
	if answer == nil {
		t.Fatalf("no answer in %s", written)
	}
	want, _ := strconv.ParseFloat(answer[3], 64)
	if !agrees(got, want, answer[1] == "o" || answer[2] == "f") {
		t.Fatalf("got %+v, glpsol %q, for\n%s", got, answer[0], text(p))
	}
	return took
}

func TestAgainstGlpsol(t *testing.T) {
	rng := rand.New(rand.NewPCG(6, 0))
	for round := range 200 {
		p := randomProgram(rng, 4+rng.IntN(14), shape{continuous: round%2 == 0, hidden: round%3 == 0})
		confirm(t, p, mustSolve(t, p, Options{NodeLimit: 1e5}), "--nointopt")
	}
}
