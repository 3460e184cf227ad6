package cli

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/sluice-petri/sluice/engine/format"
)

func TestControlIsOptimalByDefault(t *testing.T) {
	sluice("control", uzam, "--json").wantJSON(t, map[string]string{"policy": `"optimal"`, "states": `"205"`, "fewest": "true", "lower_bound": "2"})
	if o := sluice("control", uzam); !strings.Contains(o.stdout, "Fewest monitors  yes, proved") {
		t.Errorf("got %+v", o)
	}
}

func TestDemandsReachTheControlledNet(t *testing.T) {
	out := filepath.Join(t.TempDir(), "live.pnml")
	sluice("control", uzam, "--uncontrollable", "t2, t4", "--limit", "p1 >= 4", "--limit=p8 > 3", "-o", out, "--json").
		wantJSON(t, map[string]string{"live": `"yes"`})
	data, err := os.ReadFile(out)
	if err != nil {
		t.Fatal(err)
	}
	net, _, err := format.Read(out, data)
	if err != nil {
		t.Fatal(err)
	}
	index := net.Index()
	if len(net.Limits) != 2 || !net.Transitions[index.Transitions["t4"]].Uncontrollable || net.Transitions[index.Transitions["t1"]].Uncontrollable {
		t.Errorf("the file has the limits %v and the transitions %v", net.Limits, net.Transitions)
	}
}

func TestBadDemands(t *testing.T) {
	for _, name := range []string{"control", "compare"} {
		sluice(name, uzam, "--limit", "p2 + q <= 1").wantFailure(t, exitFailed, `column 6: no place is called "q"`)
		sluice(name, uzam, "--uncontrollable", "t1,t99").wantFailure(t, exitFailed, `no transition is called "t99"`)
		sluice(name, uzam, "--max-weight", "0").wantFailure(t, exitUsage, "from 1 up")
	}
}

func TestATerminalShowsTheBestSoFar(t *testing.T) {
	var stdout, stderr strings.Builder
	run(t.Context(), []string{"control", ezpeleta}, &console{stdout: &stdout, stderr: &stderr, terminal: true})
	if shown := stderr.String(); !strings.Contains(shown, "monitors so far") || !strings.HasSuffix(shown, "\r\x1b[K") {
		t.Errorf("the best so far was not shown and then cleared: %q", shown)
	}
}
