package cli

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/sluice-petri/sluice/engine/format"
	"github.com/sluice-petri/sluice/engine/layout"
	"github.com/sluice-petri/sluice/engine/petri"
)

// readNet reads a file, or standard input for "-", and shows the reader's warnings.
func (c *console) readNet(ctx context.Context, path string) (net *petri.Net, warnings []string, err error) {
	name, data, err := c.readInput(ctx, path)
	if err != nil {
		return nil, nil, err
	}
	net, warnings, err = format.Read(name, data)
	c.warn(warnings)
	return net, warnings, err
}

// readInput returns the content of a file or of standard input, and its name for messages.
func (c *console) readInput(ctx context.Context, path string) (string, []byte, error) {
	type result struct {
		data []byte
		err  error
	}
	// A read from a terminal or a pipe can wait for ever, and Ctrl-C must end it.
	done := make(chan result, 1)
	go func() {
		data, err := c.readAll(path)
		done <- result{data, err}
	}()
	name := path
	if path == "-" {
		name = "stdin"
	}
	var read result
	select {
	case read = <-done:
	case <-ctx.Done():
		read.err = errors.New("interrupted")
	}
	return name, read.data, fileError("read", name, read.err)
}

// readAll stops one byte past the readers' limit, which is enough for them to refuse the file.
func (c *console) readAll(path string) ([]byte, error) {
	source := c.stdin
	if path != "-" {
		file, err := os.Open(path)
		if err != nil {
			return nil, err
		}
		defer file.Close()
		source = file
	}
	return io.ReadAll(io.LimitReader(source, format.MaxBytes+1))
}

// checkOutput finds out, before a long job, whether a net could be written to path.
func checkOutput(path string) error {
	if _, _, err := format.Write(path, &petri.Net{ID: "net"}); err != nil && !errors.Is(err, format.ErrNoMonitors) {
		return err
	}
	return checkFolder(path)
}

// checkFolder finds out whether path names a file in a folder that exists.
func checkFolder(path string) error {
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return fileError("write", path, errors.New("it is a folder"))
	}
	if _, err := os.Stat(filepath.Dir(path)); err != nil {
		return fileError("write", path, err)
	}
	return nil
}

// ensureDrawn lays out a net that has no drawing.
func ensureDrawn(ctx context.Context, net *petri.Net) error {
	if net.Drawn() {
		return nil
	}
	if err := layout.Arrange(ctx, net); err != nil {
		return fmt.Errorf("cannot lay out the net: %w", err)
	}
	return nil
}

// writeNet writes net in the format of path's extension, and shows the writer's warnings.
func (c *console) writeNet(path string, net *petri.Net) (warnings []string, err error) {
	data, warnings, err := format.Write(path, net)
	if err != nil {
		return nil, err
	}
	c.warn(warnings)
	return warnings, writeFile(path, data)
}

// writeFile leaves path either as it was or complete. It writes through a symbolic
// link, and keeps the permissions of a file that it replaces.
func writeFile(path string, data []byte) error {
	target := path
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		target = resolved
	}
	old, err := os.Stat(target)
	if err == nil && !old.Mode().IsRegular() {
		// A pipe or a device must not be replaced.
		return fileError("write", path, os.WriteFile(target, data, 0o666))
	}
	draft := filepath.Join(filepath.Dir(target), ".sluice-"+rand.Text())
	file, err := os.OpenFile(draft, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return fileError("write", path, err)
	}
	defer os.Remove(draft)
	if old != nil {
		// Some file systems have no permissions, which is no reason to fail.
		_ = file.Chmod(old.Mode().Perm())
	}
	if _, err = file.Write(data); err == nil {
		err = file.Sync()
	}
	if closeErr := file.Close(); err == nil {
		err = closeErr
	}
	if err == nil {
		err = os.Rename(draft, target)
	}
	return fileError("write", path, err)
}

// fileError names the user's path, rather than a system call or a draft. It is nil for nil.
func fileError(verb, path string, err error) error {
	if err == nil {
		return nil
	}
	if e, is := errors.AsType[*fs.PathError](err); is {
		err = e.Err
	} else if e, is := errors.AsType[*os.LinkError](err); is {
		err = e.Err
	}
	return fmt.Errorf("cannot %s %s: %w", verb, path, err)
}
