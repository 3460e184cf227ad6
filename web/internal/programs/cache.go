package programs

import (
	"archive/zip"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// A cache keeps one zip file for each installation. Its checksums show damage, its comment
// is the source's fingerprint, and one rename replaces it, so two commands need no lock.
type cache struct {
	// dir is empty when the user has no cache folder.
	dir     string
	origin  origin
	page    fs.FS
	compile func(ctx context.Context, source, out string) error
	note    func(format string, args ...any)
}

// Cached returns the programs that go with page, the command's own copy of web/static.
// Unless the user's cache has them it builds them, and says so through note.
func Cached(ctx context.Context, page fs.FS, note func(format string, args ...any)) (Files, error) {
	c := cache{origin: ownOrigin(), page: page, compile: Compile, note: note}
	if dir, err := os.UserCacheDir(); err == nil {
		c.dir = filepath.Join(dir, "sluice")
	}
	return c.get(ctx)
}

func (c cache) get(ctx context.Context) (Files, error) {
	pageSum, err := digest(c.page, ".")
	if err != nil {
		return nil, err
	}
	key := sha256.Sum256(fmt.Appendln(nil, c.origin.dir, c.origin.version, pageSum))
	entry := fmt.Sprintf("app-%x.zip", key[:8])
	kept, keptSum := c.load(entry)

	source := c.origin.dir
	sum, err := fingerprint(source, c.page)
	// What was built earlier outlives its source.
	if kept != nil && (err != nil || sum == keptSum) {
		return kept, nil
	}
	if err != nil && c.origin.version != "" {
		if source, err = download(ctx, c.origin.version); err == nil {
			sum, err = fingerprint(source, c.page)
		}
	}
	if err != nil {
		return nil, err
	}

	c.note("Building the web app from %s. This is done once, and may take a few minutes.", source)
	files, err := c.build(ctx, source)
	if err != nil {
		return nil, err
	}
	if err := c.store(entry, files, sum); err != nil {
		c.note("warning: the web app could not be kept, and will be built again next time: %v", err)
	} else {
		c.note("Kept it in %s.", filepath.Join(c.dir, entry))
	}
	return files, nil
}

func (c cache) build(ctx context.Context, source string) (Files, error) {
	out, err := os.MkdirTemp("", "sluice-")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(out)
	if err := c.compile(ctx, source, out); err != nil {
		return nil, err
	}
	return Read(os.DirFS(out))
}

// load returns no files when the entry is missing or damaged.
func (c cache) load(entry string) (files Files, sum string) {
	if c.dir == "" {
		return nil, ""
	}
	archive, err := zip.OpenReader(filepath.Join(c.dir, entry))
	if err != nil {
		return nil, ""
	}
	defer archive.Close()
	files, _ = Read(archive)
	return files, archive.Comment
}

func (c cache) store(entry string, files Files, sum string) error {
	if c.dir == "" {
		return errors.New("this user has no cache folder")
	}
	if err := os.MkdirAll(c.dir, 0o700); err != nil {
		return err
	}
	draft, err := os.CreateTemp(c.dir, "draft-")
	if err != nil {
		return err
	}
	defer os.Remove(draft.Name())
	if err := errors.Join(pack(zip.NewWriter(draft), files, sum), draft.Close()); err != nil {
		return err
	}
	return os.Rename(draft.Name(), filepath.Join(c.dir, entry))
}

func pack(archive *zip.Writer, files Files, sum string) error {
	for name, data := range files {
		w, err := archive.CreateHeader(&zip.FileHeader{Name: name, Method: zip.Store})
		if err != nil {
			return err
		}
		if _, err := w.Write(data); err != nil {
			return err
		}
	}
	return errors.Join(archive.SetComment(sum), archive.Close())
}
