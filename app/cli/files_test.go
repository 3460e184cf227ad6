package cli

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/sluice-petri/sluice/engine/format"
)

func contents(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func TestConvertLaysOutAndWritesEachFormat(t *testing.T) {
	dir := t.TempDir()
	for name, want := range map[string]string{"n.pnml": "<pnml", "n.dot": "digraph", "n.svg": "<svg"} {
		out := filepath.Join(dir, name)
		sluiceOn(burning(3), "convert", "-", out, "--json").wantJSON(t, map[string]string{"places": "1", "transitions": "1"})
		if !strings.Contains(contents(t, out), want) {
			t.Errorf("%s lacks %q", name, want)
		}
	}
	net, _, err := format.Read("n.pnml", []byte(contents(t, filepath.Join(dir, "n.pnml"))))
	if err != nil || !net.Drawn() || net.Places[0].Tokens != 3 {
		t.Errorf("got %+v, %v", net, err)
	}
}

func TestReaderWarningsReachTheUser(t *testing.T) {
	twoNets := strings.Replace(burning(1), "</pnml>", `<net id="second"><place id="q"/></net></pnml>`, 1)
	o := sluiceOn(twoNets, "info", "-", "--json")
	if warnings := o.wantJSON(t, nil)["warnings"]; len(warnings) <= len("[]") || !strings.HasPrefix(o.stderr, "warning: ") {
		t.Errorf("got %+v", o)
	}
}

func TestWriteFileKeepsLinksAndPermissions(t *testing.T) {
	dir := t.TempDir()
	target, link := filepath.Join(dir, "target"), filepath.Join(dir, "link")
	if err := os.WriteFile(target, []byte("old"), 0o600); err != nil {
		t.Fatal(err)
	}
	if err := os.Symlink(target, link); err != nil {
		t.Skip(err)
	}
	if err := writeFile(link, []byte("new")); err != nil {
		t.Fatal(err)
	}
	info, err := os.Stat(target)
	if files, _ := os.ReadDir(dir); err != nil || info.Mode().Perm() != 0o600 || contents(t, target) != "new" || len(files) != 2 {
		t.Errorf("got %v with %v, %v", files, info, err)
	}
}
