package main

import (
	"io/fs"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
)

const module = "github.com/sluice-petri/sluice/"

// watchSources lists the source folders, so that a change in them outdates a cached
// result. The test cache does not see the files that go list reads.
func watchSources(t *testing.T) {
	for _, root := range []string{"app", "engine", "wasm", "web"} {
		if err := fs.WalkDir(os.DirFS(root), ".", func(_ string, _ fs.DirEntry, err error) error { return err }); err != nil {
			t.Fatal(err)
		}
	}
}

// packagesOf maps each package that go list names to its imports, with the module's path left off.
func packagesOf(t *testing.T, target string, args ...string) map[string][]string {
	t.Helper()
	watchSources(t)
	list := exec.Command("go", append([]string{"list", "-e", "-f", `{{.ImportPath}} {{join .Imports " "}}`}, args...)...)
	system, processor, _ := strings.Cut(target, "/")
	list.Env, list.Stderr = append(os.Environ(), "GOOS="+system, "GOARCH="+processor), t.Output()
	out, err := list.Output()
	if err != nil || len(out) == 0 {
		t.Fatalf("go list %q named no package: %v", args, err)
	}
	packages := map[string][]string{}
	for line := range strings.Lines(strings.ReplaceAll(string(out), module, "")) {
		paths := strings.Fields(line)
		packages[paths[0]] = paths[1:]
	}
	return packages
}

// within reports whether path is one of the roots or lies below one.
func within(path string, roots ...string) bool {
	return slices.ContainsFunc(roots, func(root string) bool { return strings.HasPrefix(path+"/", root+"/") })
}

// brokenRule returns the rule of docs/architecture.md that an import breaks, if any.
func brokenRule(from, to string) string {
	switch {
	case within(from, "engine") && within(to, "app", "assets", "wasm", "web"):
		return "the engine knows nothing of the front ends"
	case within(from, "engine") && from != "engine/internal/measure" && within(to, "os", "net", "log"):
		return "the engine opens no file and prints nothing"
	case from == "engine/mip" && within(to, "engine") && to != "engine/internal/clock":
		return "the solver knows nothing of nets"
	case to == "syscall/js" && !within(from, "app/view", "app/browser", "wasm"):
		return "only app/view, app/browser and wasm touch JavaScript"
	}
	return ""
}

func TestImportsRunOneWay(t *testing.T) {
	for _, target := range []string{"linux/amd64", "js/wasm"} {
		for from, imports := range packagesOf(t, target, "./...") {
			for _, to := range imports {
				if rule := brokenRule(from, to); rule != "" {
					t.Errorf("on %s, %s imports %s, but %s", target, from, to, rule)
				}
			}
		}
	}
}

func TestTheBrowserProgramsLeaveHeavyPackagesOut(t *testing.T) {
	for program, heavy := range map[string][]string{
		"wasm/editor": {"net/http", "engine/format/raster", "engine/format"},
		"wasm/worker": {"net/http", "engine/format/raster"},
	} {
		linked := packagesOf(t, "js/wasm", "-deps", "./"+program)
		if linked["engine/petri"] == nil {
			t.Fatalf("the packages of %s were not listed", program)
		}
		for from, imports := range linked {
			for _, to := range imports {
				if slices.Contains(heavy, to) {
					t.Errorf("%s links %s, through %s", program, to, from)
				}
			}
		}
	}
}
