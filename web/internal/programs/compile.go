// Package programs builds the app's WebAssembly programs from the module's source: for
// the Makefile, and into the user's cache for a command that was installed without them.
package programs

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

const (
	module = "github.com/sluice-petri/sluice"
	loader = "wasm_exec.js"
)

// Inlining makes the download an eighth larger, so only the worker's searches get it.
var targets = []struct {
	name       string
	notInlined []string
}{
	{"editor", []string{"all"}},
	{"worker", []string{
		"encoding/...", "text/...", "reflect", "time", "fmt", "compress/...",
		"github.com/awalterschulze/...", "golang.org/x/text/...",
		module + "/app/...", module + "/engine", module + "/engine/format/...", module + "/engine/snapshot",
	}},
}

// Files are the programs and Go's loader, by name.
type Files map[string][]byte

// Read returns the files that Compile wrote to dir, or an error if one is missing.
func Read(dir fs.FS) (Files, error) {
	files := Files{}
	for _, name := range []string{"editor.wasm", "worker.wasm", loader} {
		data, err := fs.ReadFile(dir, name)
		if err != nil {
			return nil, err
		}
		files[name] = data
	}
	return files, nil
}

// Compile builds the module at source, and writes the programs and Go's loader to the folder out.
func Compile(ctx context.Context, source, out string) error {
	out, err := filepath.Abs(out)
	if err != nil {
		return err
	}
	for _, target := range targets {
		args := []string{"build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w"}
		for _, pattern := range target.notInlined {
			args = append(args, "-gcflags="+pattern+"=-l")
		}
		args = append(args, "-o", filepath.Join(out, target.name+".wasm"), "./wasm/"+target.name)
		if _, err := runGo(ctx, source, args...); err != nil {
			return err
		}
	}
	// The loader must be that of the toolchain which go.mod selected.
	root, err := runGo(ctx, source, "env", "GOROOT")
	if err != nil {
		return err
	}
	script, err := os.ReadFile(filepath.Join(root, "lib", "wasm", loader))
	if err != nil {
		return fmt.Errorf("this installation of Go lacks its WebAssembly loader: %w", err)
	}
	return os.WriteFile(filepath.Join(out, loader), script, 0o666)
}

var errNoGo = errors.New("there is no go command on PATH; install Go, or use a sluice from `make install` or a release archive, which holds the app")

// runGo runs the go command in dir, for WebAssembly, and returns what it printed.
func runGo(ctx context.Context, dir string, args ...string) (string, error) {
	var complaints bytes.Buffer
	cmd := exec.CommandContext(ctx, "go", args...)
	cmd.Dir, cmd.Stderr = dir, &complaints
	cmd.Env = append(cmd.Environ(), "GOOS=js", "GOARCH=wasm", "CGO_ENABLED=0", "GOWORK=off")
	printed, err := cmd.Output()
	switch {
	case err == nil:
		return strings.TrimSpace(string(printed)), nil
	case ctx.Err() != nil:
		return "", errors.New("interrupted")
	case errors.Is(err, exec.ErrNotFound):
		return "", errNoGo
	}
	return "", fmt.Errorf("go %s: %w: %s", args[0], err, strings.Join(strings.Fields(complaints.String()), " "))
}
