package programs

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"strings"
)

// An origin is where the running command came from.
type origin struct {
	// dir is a clone or a folder of the module cache. It is not absolute after -trimpath.
	dir string
	// version is empty unless the module was downloaded.
	version string
}

func ownOrigin() origin {
	_, file, _, _ := runtime.Caller(0)
	o := origin{dir: filepath.FromSlash(path.Join(file, "../../../.."))}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Path == module && info.Main.Sum != "" {
		o.version = info.Main.Version
	}
	return o
}

// fingerprint names the content of the source in dir. It refuses a source whose
// page differs from the command's, as programs built from it might not fit that page.
func fingerprint(dir string, page fs.FS) (string, error) {
	const advice = "install sluice again, with `go install` or `make install`"
	if !filepath.IsAbs(dir) {
		return "", fmt.Errorf("-trimpath left no record of where its source is; %s", advice)
	}
	source := os.DirFS(dir)
	sum, err := digest(source, "go.mod", "go.sum", "app", "assets", "engine", "wasm")
	if err != nil {
		return "", fmt.Errorf("its source is no longer in %s (%w); %s", dir, err, advice)
	}
	ours, err := digest(page, ".")
	if err != nil {
		return "", err
	}
	if theirs, _ := digest(os.DirFS(filepath.Join(dir, "web", "static")), "."); theirs != ours {
		return "", fmt.Errorf("its source in %s has changed since it was installed; %s", dir, advice)
	}
	return sum, nil
}

// download returns the folder of one version of the module, which it fetches if need be.
func download(ctx context.Context, version string) (string, error) {
	if _, err := runGo(ctx, os.TempDir(), "mod", "download", module+"@"+version); err != nil {
		return "", err
	}
	return runGo(ctx, os.TempDir(), "list", "-m", "-f", "{{.Dir}}", module+"@"+version)
}

// digest hashes the names and contents of the files under roots, but for tests and what go ignores.
func digest(files fs.FS, roots ...string) (string, error) {
	whole := sha256.New()
	for _, root := range roots {
		err := fs.WalkDir(files, root, func(name string, entry fs.DirEntry, err error) error {
			if err != nil || name == "." {
				return err
			}
			base := entry.Name()
			ignored := base[0] == '.' || base[0] == '_' || base == "testdata" || strings.HasSuffix(base, "_test.go")
			if ignored && entry.IsDir() {
				return fs.SkipDir
			}
			if ignored || entry.IsDir() {
				return nil
			}
			data, err := fs.ReadFile(files, name)
			fmt.Fprintf(whole, "%q %x\n", name, sha256.Sum256(data))
			return err
		})
		if err != nil {
			return "", err
		}
	}
	return hex.EncodeToString(whole.Sum(nil)), nil
}
