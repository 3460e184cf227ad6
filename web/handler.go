package web

import (
	"bytes"
	"compress/gzip"
	"io/fs"
	"net/http"
	"path"
	"strconv"
	"strings"
	"sync"
	"time"
)

// contentTypes does not depend on the machine's own table, which may be wrong or lack an entry.
var contentTypes = map[string]string{
	".html":        "text/html; charset=utf-8",
	".css":         "text/css; charset=utf-8",
	".js":          "text/javascript; charset=utf-8",
	".wasm":        "application/wasm",
	".svg":         "image/svg+xml",
	".png":         "image/png",
	".webmanifest": "application/manifest+json",
}

// A resource is a file that has been asked for.
type resource struct {
	data    []byte
	tag     string
	gzipped func() []byte
}

type handler struct {
	site      fs.FS
	mutex     sync.Mutex
	resources map[string]*resource
}

// Handler serves a site. It compresses each file once, when it is first asked for.
func Handler(site fs.FS) http.Handler {
	return &handler{site: site, resources: map[string]*resource{}}
}

func (h *handler) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	header := w.Header()
	header.Set("X-Content-Type-Options", "nosniff")
	header.Set("Content-Security-Policy", contentPolicy)
	header.Set("Cache-Control", "no-cache")
	if r.Method != http.MethodGet && r.Method != http.MethodHead {
		header.Set("Allow", "GET, HEAD")
		http.Error(w, "this server only hands out files", http.StatusMethodNotAllowed)
		return
	}
	name := strings.TrimPrefix(r.URL.Path, "/")
	if name == "" {
		name = pageFile
	}
	file, err := h.find(name)
	if err != nil {
		http.NotFound(w, r)
		return
	}
	if strings.HasPrefix(name, versionPrefix) {
		header.Set("Cache-Control", "max-age=31536000, immutable")
	}
	if kind, known := contentTypes[path.Ext(name)]; known {
		header.Set("Content-Type", kind)
	}
	header.Set("Vary", "Accept-Encoding")
	data, tag := file.data, file.tag
	if acceptsGzip(r) && len(file.gzipped()) < len(data) {
		data, tag = file.gzipped(), tag+"-gzip"
		header.Set("Content-Encoding", "gzip")
	}
	header.Set("ETag", strconv.Quote(tag))
	http.ServeContent(w, r, name, time.Time{}, bytes.NewReader(data))
}

func (h *handler) find(name string) (*resource, error) {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	if h.resources[name] == nil {
		data, err := fs.ReadFile(h.site, name)
		if err != nil {
			return nil, err
		}
		h.resources[name] = &resource{data, digest(data), sync.OnceValue(func() []byte { return compress(data) })}
	}
	return h.resources[name], nil
}

func compress(data []byte) []byte {
	var packed bytes.Buffer
	writer := gzip.NewWriter(&packed)
	writer.Write(data) // a buffer takes every write
	writer.Close()
	return packed.Bytes()
}

func acceptsGzip(r *http.Request) bool {
	for offer := range strings.SplitSeq(strings.ToLower(r.Header.Get("Accept-Encoding")), ",") {
		coding, weight, weighted := strings.Cut(strings.ReplaceAll(offer, " ", ""), ";q=")
		if coding == "gzip" {
			quality, _ := strconv.ParseFloat(weight, 64)
			return !weighted || quality > 0
		}
	}
	return false
}
