// Package web holds the app as a static site, and the handler that serves it.
package web

import (
	"embed"
	"errors"
	"io/fs"
	"path"
	"testing/fstest"
)

//go:embed static built
var embedded embed.FS

// builtFiles are the files that `make build` adds to the checked-in ones.
var builtFiles = []string{"editor.wasm", "worker.wasm", "wasm_exec.js"}

// Site returns the app's files. They refer to each other by relative URLs, so
// the site works under any path.
func Site() (fs.FS, error) {
	site := fstest.MapFS{}
	for _, name := range builtFiles {
		data, err := embedded.ReadFile(path.Join("built", name))
		if err != nil {
			return nil, errors.New("this program was built without the web app; build it with `make build`")
		}
		site[name] = &fstest.MapFile{Data: data}
	}
	static, err := embedded.ReadDir("static")
	if err != nil {
		return nil, err
	}
	for _, entry := range static {
		data, err := embedded.ReadFile(path.Join("static", entry.Name()))
		if err != nil {
			return nil, err
		}
		site[entry.Name()] = &fstest.MapFile{Data: data}
	}
	return site, nil
}
