package cli

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestExportWritesEachKindOfFile(t *testing.T) {
	controlled := pnml(`<place id="busy"/><transition id="start"/><arc id="a" source="start" target="busy"/>
		<arc id="b" source="guard" target="start"/><place id="guard"><initialMarking><text>1</text></initialMarking>
		<toolspecific tool="Sluice" version="1"><role>monitor</role>
		<monitor bound="1" policy="max" reason="One at a time."><term place="busy" weight="1"/></monitor></toolspecific></place>`)
	for _, c := range []struct{ name, flag, want, lacks string }{
		{"n.svg", "", ">guard<", "<script"},
		{"n.svg", "--hide-monitors", ">busy<", ">guard<"},
		{"n.png", "", "\x89PNG", "<svg"},
		{"n.tex", "", "tikzpicture", "tabular"},
		{"n.tex", "--table", "tabular", "tikzpicture"},
		{"n.csv", "--table", "guard,", "tabular"},
		{"n.st", "", "permit_start", "permit_busy"},
		{"n.html", "", "One at a time.", "<script"},
	} {
		out := filepath.Join(t.TempDir(), c.name)
		sluiceOn(controlled, append([]string{"export", "-", out, "--json"}, strings.Fields(c.flag)...)...).wantJSON(t, map[string]string{"places": "2"})
		if data, err := os.ReadFile(out); err != nil || !strings.Contains(string(data), c.want) || strings.Contains(string(data), c.lacks) {
			t.Errorf("%+v: got %.300q, %v", c, data, err)
		}
	}
}

func TestAFailedExportLeavesTheOldFile(t *testing.T) {
	out := filepath.Join(t.TempDir(), "old.st")
	if err := os.WriteFile(out, []byte("old"), 0o600); err != nil {
		t.Fatal(err)
	}
	for cause, args := range map[string][]string{"monitors": {"export", uzam, out}, "OUT must end": {"export", uzam, out, "--table"}} {
		o := sluice(args...)
		if data, _ := os.ReadFile(out); o.status == exitAnswer || !strings.Contains(o.stderr, cause) || string(data) != "old" {
			t.Errorf("got %+v, and the file holds %q", o, data)
		}
	}
}
