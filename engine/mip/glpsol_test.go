package mip

import (
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"testing"
)

var glpsolAnswer = regexp.MustCompile(`(?m)^s (?:mip \d+ \d+ (\w)|bas \d+ \d+ (\w) \w) (\S+)`)

func TestAgainstGlpsol(t *testing.T) {
	glpsol, err := exec.LookPath("glpsol")
	if err != nil {
		t.Skip("glpsol is not installed")
	}
	rng, folder := rand.New(rand.NewPCG(6, 0)), t.TempDir()
	in, out := filepath.Join(folder, "in.lp"), filepath.Join(folder, "out")
	for round := range 200 {
		p := randomProgram(rng, 4+rng.IntN(14), shape{continuous: round%2 == 0, hidden: round%3 == 0})
		if err := os.WriteFile(in, []byte(text(p)), 0o600); err != nil {
			t.Fatal(err)
		}
		if log, err := exec.CommandContext(t.Context(), glpsol, "--lp", in, "--nointopt", "-w", out).CombinedOutput(); err != nil {
			t.Fatalf("%v: %s", err, log)
		}
		written, _ := os.ReadFile(out)
		answer := glpsolAnswer.FindStringSubmatch(string(written))
		if answer == nil {
			t.Fatalf("no answer in %s", written)
		}
		want, _ := strconv.ParseFloat(answer[3], 64)
		if got := mustSolve(t, p, Options{NodeLimit: 1e5}); !agrees(got, want, answer[1] == "o" || answer[2] == "f") {
			t.Fatalf("got %+v, glpsol %q, for\n%s", got, answer[0], text(p))
		}
	}
}
