package programs

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"testing/fstest"
)

// A fixture is a cache over a tiny clone, with a compiler that copies app/a.go.
type fixture struct {
	cache
	t      *testing.T
	mutex  sync.Mutex
	notes  string
	builds int
}

func newFixture(t *testing.T) *fixture {
	f := &fixture{t: t}
	f.dir, f.origin.dir = filepath.Join(t.TempDir(), "sluice"), t.TempDir()
	f.page = fstest.MapFS{"index.html": {Data: []byte("first")}}
	for _, name := range []string{"go.mod", "go.sum", "app/a.go", "assets/a.go", "engine/a.go", "wasm/a.go", "web/static/index.html"} {
		f.write(name, "first")
	}
	f.note = func(format string, args ...any) {
		f.mutex.Lock()
		defer f.mutex.Unlock()
		f.notes += fmt.Sprintf(format, args...)
	}
	f.compile = func(_ context.Context, source, out string) error {
		f.mutex.Lock()
		defer f.mutex.Unlock()
		f.builds++
		data, err := os.ReadFile(filepath.Join(source, "app", "a.go"))
		file := &fstest.MapFile{Data: data}
		return errors.Join(err, os.CopyFS(out, fstest.MapFS{"editor.wasm": file, "worker.wasm": file, loader: file}))
	}
	return f
}

func (f *fixture) must(err error) {
	f.t.Helper()
	if err != nil {
		f.t.Fatal(err)
	}
}

func (f *fixture) write(name, text string) {
	name = filepath.Join(f.origin.dir, name)
	f.must(os.MkdirAll(filepath.Dir(name), 0o777))
	f.must(os.WriteFile(name, []byte(text), 0o666))
}

func (f *fixture) want(program string, builds int) {
	f.t.Helper()
	files, err := f.get(f.t.Context())
	if err != nil || string(files["worker.wasm"]) != program || f.builds != builds {
		f.t.Fatalf("got %q, %v after %d builds; want %q after %d", files, err, f.builds, program, builds)
	}
}

func (f *fixture) wantError(text string) {
	f.t.Helper()
	if _, err := f.get(f.t.Context()); err == nil || !strings.Contains(err.Error(), text) {
		f.t.Errorf("got %v; want %q", err, text)
	}
}

func (f *fixture) onlyEntry() string {
	f.t.Helper()
	entries, err := os.ReadDir(f.dir)
	if err != nil || len(entries) != 1 {
		f.t.Fatalf("the cache holds %v, %v", entries, err)
	}
	return filepath.Join(f.dir, entries[0].Name())
}

func TestBuildsOnceForEachSourceAndOutlivesIt(t *testing.T) {
	f := newFixture(t)
	f.want("first", 1)
	if !strings.Contains(f.notes, f.origin.dir) || !strings.Contains(f.notes, f.onlyEntry()) {
		t.Errorf("it said %q", f.notes)
	}
	f.write("app/a_test.go", "no part of the programs")
	f.want("first", 1)
	f.write("app/a.go", "second")
	f.want("second", 2)
	f.onlyEntry()
	f.must(os.RemoveAll(f.origin.dir))
	f.want("second", 2)
}

func TestDamagedEntryIsBuiltAgain(t *testing.T) {
	f := newFixture(t)
	f.want("first", 1)
	whole, err := os.ReadFile(f.onlyEntry())
	f.must(err)
	for i, damaged := range [][]byte{nil, whole[:len(whole)/2], bytes.ReplaceAll(whole, []byte("first"), []byte("worst"))} {
		f.must(os.WriteFile(f.onlyEntry(), damaged, 0o666))
		f.want("first", 2+i)
	}
}

func TestSeveralAtOnceLeaveOneWholeEntry(t *testing.T) {
	f := newFixture(t)
	var all sync.WaitGroup
	for range 8 {
		all.Go(func() {
			if files, err := f.get(t.Context()); err != nil || string(files[loader]) != "first" {
				t.Errorf("got %q, %v", files, err)
			}
		})
	}
	all.Wait()
	f.onlyEntry()
	f.want("first", f.builds)
}

func TestWorksWithoutACache(t *testing.T) {
	f := newFixture(t)
	for i, dir := range []string{"", filepath.Join(f.origin.dir, "go.mod", "under a file")} {
		f.dir, f.notes = dir, ""
		f.want("first", 1+i)
		if !strings.Contains(f.notes, "could not be kept") {
			t.Errorf("it said %q", f.notes)
		}
	}
}

func TestSaysWhatIsMissing(t *testing.T) {
	f := newFixture(t)
	t.Setenv("PATH", t.TempDir())
	f.compile = Compile
	f.wantError("no go command on PATH")
	f.write("web/static/index.html", "second")
	f.wantError("has changed since it was installed")
	f.must(os.RemoveAll(f.origin.dir))
	f.wantError("no longer in " + f.origin.dir)
	f.origin.dir = module
	f.wantError("-trimpath")
}
