package cli

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/sluice-petri/sluice/engine"
)

const (
	ezpeleta = "../../assets/nets/ezpeleta.pnml"
	uzam     = "../../assets/nets/uzam.pnml"
)

type outcome struct {
	status         int
	stdout, stderr string
}

func sluiceOn(stdin string, args ...string) outcome {
	var stdout, stderr strings.Builder
	status := Run(args, strings.NewReader(stdin), &stdout, &stderr)
	return outcome{status, stdout.String(), stderr.String()}
}

func sluice(args ...string) outcome { return sluiceOn("", args...) }

// wantJSON checks that the output is one JSON object, and compares some of its values as JSON text.
func (o outcome) wantJSON(t *testing.T, want map[string]string) map[string]json.RawMessage {
	t.Helper()
	var got map[string]json.RawMessage
	if err := json.Unmarshal([]byte(o.stdout), &got); err != nil || o.status != exitAnswer {
		t.Fatalf("%v: %+v", err, o)
	}
	for key, value := range want {
		if string(got[key]) != value {
			t.Errorf("%s is %s, want %s", key, got[key], value)
		}
	}
	return got
}

func (o outcome) wantFailure(t *testing.T, status int, message string) {
	t.Helper()
	if o.status != status || o.stdout != "" || !strings.Contains(o.stderr, message) {
		t.Errorf("got %+v, want status %d and %q", o, status, message)
	}
}

// pnml wraps nodes and arcs, which start on line 2.
func pnml(body string) string {
	return `<pnml><net id="n" type="http://www.pnml.org/version-2009/grammar/ptnet"><page id="g">` + "\n" + body + `</page></net></pnml>`
}

// burning is a net with one marking for each token, the last of them dead.
func burning(tokens int64) string {
	return pnml(fmt.Sprintf(`<place id="p"><initialMarking><text>%d</text></initialMarking></place>
		<transition id="t"/><arc id="a" source="p" target="t"/>`, tokens))
}

func TestReportsKeepTheContract(t *testing.T) {
	sluice("info", ezpeleta, "--json").wantJSON(t, map[string]string{"places": "26", "transitions": "20", "class": `"S3PR"`, "warnings": "[]"})
	sluice("states", "--json", "--engine", "explicit", ezpeleta).wantJSON(t, map[string]string{"states": `"26750"`, "edges": `"93320"`})
	sluice("analyze", "--timeout=1m", ezpeleta, "-json").wantJSON(t, map[string]string{
		"states": `"26750"`, "edges": `"93320"`, "dead": `"120"`, "legal": `"21581"`, "bounded": `"yes"`, "deadlock": `"yes"`, "live": `"no"`,
	})
	var siphons []engine.Siphon
	if err := json.Unmarshal(sluice("siphons", ezpeleta, "--json").wantJSON(t, nil)["siphons"], &siphons); err != nil {
		t.Fatal(err)
	}
	if len(siphons) != 28 || !siphons[17].Strict || siphons[18].Strict {
		t.Errorf("want 28 siphons, 18 of them strict; got %v", siphons)
	}
}

func TestTextReports(t *testing.T) {
	for want, args := range map[string][]string{
		"120 of 26,750 markings are dead.":  {"analyze", ezpeleta},
		"To deadlock, fire":                 {"analyze", uzam},
		"Transition  Fires  Live":           {"analyze", uzam, "--details"},
		"282 markings and 604 edges.\n":     {"states", uzam},
		"R1, R2":                            {"info", uzam},
		"thieves":                           {"siphons", uzam},
		"S4 = S1 + S3\n":                    {"siphons", uzam},
		"S4 = S1 + S3 [strongly dependent]": {"control", uzam, "--policy", "elementary", "--explain"},
		"No file was written":               {"control", uzam},
	} {
		if o := sluice(args...); o.status != exitAnswer || o.stderr != "" || !strings.Contains(o.stdout, want) {
			t.Errorf("%v: no %q in %+v", args, want, o)
		}
	}
}

func TestControlWritesALiveNet(t *testing.T) {
	out := filepath.Join(t.TempDir(), "live.pnml")
	sluice("control", ezpeleta, "--policy", "max", "-o", out, "--json").wantJSON(t, map[string]string{
		"arcs": "106", "states": `"6287"`, "legal": `"21581"`, "live": `"yes"`, "fewest": "false",
	})
	sluice("analyze", out, "--json").wantJSON(t, map[string]string{"states": `"6287"`, "live": `"yes"`, "witness": "null"})
}

func TestDeclinedControlWritesNothing(t *testing.T) {
	dir := t.TempDir()
	sluiceOn(burning(1), "control", "-", "--policy", "max", "-o", filepath.Join(dir, "out.pnml")).wantFailure(t, exitFailed, "S4R")
	sluice("control", ezpeleta, "--timeout", "1ns", "-o", filepath.Join(dir, "out.pnml")).wantFailure(t, exitFailed, "time limit")
	if files, _ := os.ReadDir(dir); len(files) > 0 {
		t.Errorf("left %v", files)
	}
}

func TestUncheckedControlIsNotCalledLive(t *testing.T) {
	file, err := os.ReadFile(ezpeleta)
	if err != nil {
		t.Fatal(err)
	}
	// So many tokens are past both the search and the solver.
	huge := regexp.MustCompile(`<initialMarking>\s*<text>\d+`).ReplaceAllString(string(file), "${0}0000000000000000")
	o := sluiceOn(huge, "control", "-", "--policy", "max", "--memory", "20K", "-o", filepath.Join(t.TempDir(), "out.pnml"))
	if o.status != exitAnswer || !strings.Contains(o.stdout, "not proved live") || !strings.Contains(o.stderr, "not proved live") {
		t.Errorf("got %+v", o)
	}
}

func TestLimitsGiveUnknown(t *testing.T) {
	unknown := map[string]string{"states": "null", "edges": "null", "bounded": `"unknown"`}
	for _, name := range []string{"analyze", "states"} {
		sluiceOn(burning(1<<60), name, "-", "--json", "--timeout", "20ms").wantJSON(t, unknown)
		sluiceOn(burning(1<<60), name, "-", "--json", "--memory", "1M").wantJSON(t, unknown)
	}
}

// interrupter is a terminal whose user presses Ctrl-C on seeing anything.
type interrupter struct {
	strings.Builder
	interrupt func()
}

func (i *interrupter) Write(p []byte) (int, error) {
	i.interrupt()
	return i.Builder.Write(p)
}

func TestInterruptGivesThePartialReport(t *testing.T) {
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	var stdout strings.Builder
	terminal := &interrupter{interrupt: cancel}
	c := &console{stdin: strings.NewReader(burning(1 << 60)), stdout: &stdout, stderr: terminal, terminal: true}
	status := run(ctx, []string{"analyze", "-", "--json"}, c)
	outcome{status: status, stdout: stdout.String()}.wantJSON(t, map[string]string{"live": `"unknown"`, "stopped": `"the job was cancelled"`})
	if shown := terminal.String(); !strings.Contains(shown, "Listing markings") || !strings.HasSuffix(shown, "\r\x1b[K") {
		t.Errorf("progress was not shown and then cleared: %q", shown)
	}
}

func TestWrongUsage(t *testing.T) {
	for message, args := range map[string][]string{
		"Usage: sluice COMMAND":       {},
		`no command "analyse-it"`:     {"analyse-it"},
		"FILE is missing":             {"analyze", "--json"},
		"OUT is missing":              {"convert", uzam},
		`unexpected argument "extra"`: {"info", uzam, "extra"},
		"no flag --fast":              {"states", uzam, "--fast"},
		"--timeout needs a value":     {"states", uzam, "--timeout"},
		"give a time":                 {"states", uzam, "--timeout", "-1s"},
		"give a size":                 {"analyze", uzam, "--memory", "512"},
		"give explicit or symbolic":   {"states", uzam, "--engine", "guess"},
		"no such policy":              {"control", uzam, "--policy", "hope"},
		"from 1 up":                   {"siphons", uzam, "--max-siphons", "0"},
		"give a host and a port":      {"serve", "--addr", "8080"},
	} {
		sluice(args...).wantFailure(t, exitUsage, message)
	}
}

func TestBadInput(t *testing.T) {
	dir := t.TempDir()
	sluice("info", filepath.Join(dir, "none.pnml")).wantFailure(t, exitFailed, "none.pnml: no such file")
	sluice("info", dir).wantFailure(t, exitFailed, "cannot read")
	sluice("info", "--", "--json").wantFailure(t, exitFailed, "cannot read --json")
	sluice("convert", uzam, filepath.Join(dir, "net.doc")).wantFailure(t, exitFailed, "extension")
	sluice("control", uzam, "-o", filepath.Join(dir, "no", "net.pnml")).wantFailure(t, exitFailed, "cannot write")
	sluiceOn(burning(-1), "analyze", "-", "--json").wantFailure(t, exitFailed, "stdin:2:")
	sluiceOn(pnml(`<place id="p"/><arc id="a" source="p" target="t9"/>`), "states", "-").wantFailure(t, exitFailed, "t9")
}

func TestEveryCommandHasHelpWithAnExample(t *testing.T) {
	for _, cmd := range commands {
		o := sluice(cmd.name, "--help")
		if o.status != exitAnswer || !strings.Contains(o.stdout, "Example:\n  sluice "+cmd.name) || !strings.Contains(o.stdout, "--json") {
			t.Errorf("got %+v", o)
		}
		if o != sluice("help", cmd.name) || !strings.Contains(sluice("--help").stdout, cmd.brief) {
			t.Errorf("the overview or the help command leaves out %s", cmd.name)
		}
	}
}

func TestNamesCannotSteerTheTerminal(t *testing.T) {
	const id = "t\u009b2J\u202e\u007f"
	net := strings.ReplaceAll(burning(1), `"t"`, `"`+id+`"`)
	for _, o := range []outcome{
		sluiceOn(net, "analyze", "-", "--details"), sluiceOn(net, "analyze", "-", "--json"), sluice("info", "\x1b[2J\r\xff"),
	} {
		if all := o.stdout + o.stderr; strings.ContainsAny(all, "\x1b\r\u009b\u202e\u007f\ufffd") || !strings.Contains(all, "2J") {
			t.Errorf("got %q", all)
		}
	}
	var witness []string
	err := json.Unmarshal(sluiceOn(net, "analyze", "-", "--json").wantJSON(t, nil)["witness"], &witness)
	if err != nil || len(witness) != 1 || witness[0] != id {
		t.Errorf("JSON changed the id: %q, %v", witness, err)
	}
}

func TestSizesAndTimes(t *testing.T) {
	for text, want := range map[string]int64{"100B": 100, "2k": 2048, "1.5GiB": 3 << 29, "512MB": 512 << 20, "0G": 0, "G": 0, "-1G": 0, "99999999T": 0} {
		if got, err := parseSize(text); got != want || (err == nil) != (want > 0) {
			t.Errorf("%s: got %d, %v", text, got, err)
		}
	}
	for text, want := range map[string]time.Duration{"90": 90 * time.Second, "0.5": time.Second / 2, "2m": 2 * time.Minute, "": 0, "1m5": 0} {
		if got, err := parseTimeout(text); got != want || (err == nil) != (want > 0) {
			t.Errorf("%s: got %v, %v", text, got, err)
		}
	}
}
