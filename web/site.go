// Package web holds the app as a static site, and the handler that serves it.
package web

import (
	"context"
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"path"
	"slices"
	"strconv"
	"strings"
	"testing/fstest"

	"github.com/sluice-petri/sluice/web/internal/programs"
)

//go:embed static built
var embedded embed.FS

// contentPolicy lets the page load its own files and nothing else, but for the picture that it turns into a PNG.
const contentPolicy = "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; style-src 'self'; img-src 'self' blob:; " +
	"connect-src 'self'; worker-src 'self'; manifest-src 'self'; base-uri 'none'; form-action 'none'"

const (
	pageFile          = "index.html"
	serviceWorkerFile = "service-worker.js"
	// versionPrefix starts the name of the folder that holds one version's code and styles.
	versionPrefix = "v-"
)

var errNotBuilt = errors.New("this program was built without the web app; build it with `make build`")

// sources are files' contents by name.
type sources map[string][]byte

// Site returns the app's files. They refer to each other by relative URLs, so
// the site works under any path.
func Site() (fs.FS, error) {
	files, err := readSources()
	if err != nil {
		return nil, err
	}
	return files.assemble()
}

// SiteOrBuild is Site for a command that may come from a plain `go install`. It then
// builds the WebAssembly programs once into the user's cache, and says so through note.
func SiteOrBuild(ctx context.Context, note func(format string, args ...any)) (fs.FS, error) {
	if site, err := Site(); !errors.Is(err, errNotBuilt) {
		return site, err
	}
	page, err := fs.Sub(embedded, "static")
	if err != nil {
		return nil, err
	}
	built, err := programs.Cached(ctx, page, note)
	if err != nil {
		return nil, fmt.Errorf("this sluice was installed without the web app, and cannot build it: %w", err)
	}
	files, err := withStatic(built)
	if err != nil {
		return nil, err
	}
	return files.assemble()
}

func readSources() (sources, error) {
	dir, err := fs.Sub(embedded, "built")
	if err != nil {
		return nil, err
	}
	built, err := programs.Read(dir)
	if err != nil {
		return nil, errNotBuilt
	}
	return withStatic(built)
}

// withStatic adds the checked-in files and the icons to the built ones.
func withStatic(built programs.Files) (sources, error) {
	files := sources(built)
	static, err := embedded.ReadDir("static")
	if err != nil {
		return nil, err
	}
	for _, entry := range static {
		if files[entry.Name()], err = embedded.ReadFile(path.Join("static", entry.Name())); err != nil {
			return nil, err
		}
	}
	for _, icon := range icons {
		if files[icon.name], err = icon.png(); err != nil {
			return nil, err
		}
	}
	return files, nil
}

// assemble puts code and styles in a folder that is named for the content of the whole
// site, so that no URL of theirs ever means two things and a page cannot mix versions.
func (files sources) assemble() (fs.FS, error) {
	names, integrity, whole := slices.Sorted(maps.Keys(files)), map[string]string{}, sha256.New()
	fmt.Fprintln(whole, contentPolicy)
	for _, name := range names {
		integrity[name] = "sha256-" + digest(files[name])
		fmt.Fprintln(whole, name, integrity[name])
	}
	version := fmt.Sprintf("%s%x", versionPrefix, whole.Sum(nil)[:6])

	site, offline := fstest.MapFS{}, map[string]string{}
	var links []string
	for _, name := range names {
		if name == pageFile || name == serviceWorkerFile {
			continue
		}
		url := name
		if slices.Contains([]string{".css", ".js", ".wasm"}, path.Ext(name)) {
			url = path.Join(version, name)
			links = append(links, strconv.Quote(name), strconv.Quote(url))
		}
		site[url], offline[url] = &fstest.MapFile{Data: files[name]}, integrity[name]
	}
	list, err := json.Marshal(offline)
	if err != nil {
		return nil, err
	}
	fill := strings.NewReplacer(append(links,
		"$POLICY", contentPolicy,
		"$VERSION", version,
		"$FILES", string(list),
		"$BYTES", strconv.Itoa(len(files["editor.wasm"])+len(files["worker.wasm"])),
	)...)
	for _, name := range []string{pageFile, serviceWorkerFile} {
		site[name] = &fstest.MapFile{Data: []byte(fill.Replace(string(files[name])))}
	}
	return site, nil
}

func digest(data []byte) string {
	sum := sha256.Sum256(data)
	return base64.StdEncoding.EncodeToString(sum[:])
}
