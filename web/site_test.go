package web_test

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"image/png"
	"io"
	"io/fs"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/sluice-petri/sluice/web"
	"github.com/sluice-petri/sluice/web/internal/drive"
)

// siteWith returns the site with more at the end of one file.
func siteWith(t *testing.T, name, more string) fs.FS {
	t.Helper()
	site, err := web.SiteWith(name, more)
	if err != nil {
		drive.Skip(t, err.Error())
	}
	return site
}

func plainSite(t *testing.T) fs.FS { return siteWith(t, "worker.js", "") }

func versionOf(t *testing.T, site fs.FS) string {
	t.Helper()
	folders, _ := fs.Glob(site, "v-*")
	if len(folders) != 1 {
		t.Fatalf("version folders: %v", folders)
	}
	return folders[0]
}

func get(path string, header http.Header) *httptest.ResponseRecorder {
	handler, _ := siteHandler()
	response, request := httptest.NewRecorder(), httptest.NewRequest("GET", path, nil)
	request.Header = header
	handler.ServeHTTP(response, request)
	return response
}

func TestTheSiteIsServedCompressedAndSmall(t *testing.T) {
	const limit = 4_500_000
	site, total := plainSite(t), 0
	err := fs.WalkDir(site, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		want, _ := fs.ReadFile(site, name)
		response := get("/"+name, http.Header{"Accept-Encoding": {"br, gzip;q=0.8"}})
		total += response.Body.Len()
		var body io.Reader = response.Body
		if response.Header().Get("Content-Encoding") == "gzip" {
			if body, err = gzip.NewReader(body); err != nil {
				return err
			}
		}
		if got, err := io.ReadAll(body); err != nil || !bytes.Equal(got, want) {
			t.Errorf("%s came changed: %v", name, err)
		}
		tag := response.Header().Get("ETag")
		if again := get("/"+name, http.Header{"Accept-Encoding": {"gzip"}, "If-None-Match": {tag}}); again.Code != http.StatusNotModified {
			t.Errorf("%s asked for again: status %d", name, again.Code)
		}
		if plain := get("/"+name, http.Header{"Accept-Encoding": {"gzip;q=0"}}); !bytes.Equal(plain.Body.Bytes(), want) {
			t.Errorf("%s was compressed for a client that refuses it", name)
		}
		return nil
	})
	t.Logf("%d bytes as served", total)
	if err != nil || total > limit {
		t.Errorf("%d bytes, against a limit of %d: %v", total, limit, err)
	}
	for _, path := range []string{"/missing", "/../site.go", "/" + versionOf(t, site), "/v-0/worker.js"} {
		if response := get(path, nil); response.Code != http.StatusNotFound || response.Header().Get("Cache-Control") != "no-cache" {
			t.Errorf("%s: status %d, %v", path, response.Code, response.Header())
		}
	}
}

func TestTheVersionFollowsTheContent(t *testing.T) {
	site := plainSite(t)
	version := versionOf(t, site)
	if again := versionOf(t, plainSite(t)); again != version {
		t.Errorf("the same files are both %s and %s", version, again)
	}
	for _, name := range []string{"index.html", "worker.wasm"} {
		if versionOf(t, siteWith(t, name, " ")) == version {
			t.Errorf("a change to %s kept the version", name)
		}
	}
	page, _ := fs.ReadFile(site, "index.html")
	if !strings.Contains(string(page), fmt.Sprintf("content=%q", get("/", nil).Header().Get("Content-Security-Policy"))) {
		t.Error("the page does not carry the server's policy")
	}
	for name, size := range map[string]int{"icon-192.png": 192, "icon-512.png": 512, "icon-maskable.png": 512} {
		data, _ := fs.ReadFile(site, name)
		picture, err := png.Decode(bytes.NewReader(data))
		if err != nil || picture.Bounds().Dx() != size {
			t.Fatalf("%s: %v", name, err)
		}
		if _, _, _, alpha := picture.At(0, 0).RGBA(); (alpha > 0) != (name == "icon-maskable.png") {
			t.Errorf("%s has alpha %d in its corner", name, alpha)
		}
	}
}
