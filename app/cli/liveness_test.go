package cli

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestLivenessBeforeAndAfterControl(t *testing.T) {
	sluice("liveness", uzam, "--json").wantJSON(t, map[string]string{"live": `"no"`})
	if text := sluice("liveness", uzam).stdout; !strings.Contains(text, "Deadly marked siphon") || !strings.Contains(text, "To jam, fire") {
		t.Errorf("got %s", text)
	}
	live, program := filepath.Join(t.TempDir(), "live.pnml"), filepath.Join(t.TempDir(), "live.lp")
	sluice("control", uzam, "-o", live, "--json").wantJSON(t, map[string]string{"proof": `"state space"`})
	sluice("liveness", "--lp", program, live, "--json").wantJSON(t, map[string]string{"live": `"yes"`, "witness": "null"})
	if text, err := os.ReadFile(program); err != nil || !strings.Contains(string(text), "Subject To") {
		t.Errorf("got %s, %v", text, err)
	}
}

func TestLivenessRefusals(t *testing.T) {
	sluiceOn(pnml(`<place id="p"/>`), "liveness", "-").wantFailure(t, exitFailed, "not an S4R")
	sluice("liveness", uzam, "--lp", "").wantFailure(t, exitUsage, "give the name of a file")
	sluice("liveness", uzam, "--lp", filepath.Join(t.TempDir(), "missing", "x.lp")).wantFailure(t, exitFailed, "x.lp")
}
