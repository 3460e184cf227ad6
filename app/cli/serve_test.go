package cli

import (
	"context"
	"encoding/json"
	"io"
	"net/http"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"
)

var tinySite = fstest.MapFS{"index.html": {Data: []byte("page")}, "icons/a.svg": {Data: []byte("icon")}}

func TestServePrintsItsAddressAndNamesABusyOne(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	printed, stdout := io.Pipe()
	ended := make(chan error, 1)
	go func() {
		ended <- serve(ctx, &console{stdout: stdout, json: true}, "127.0.0.1:0", http.FileServerFS(tinySite))
		stdout.Close()
	}()
	var report serveReport
	if err := json.NewDecoder(printed).Decode(&report); err != nil {
		t.Fatal(err)
	}
	response, err := http.Get(report.URL)
	if err != nil {
		t.Fatal(err)
	}
	defer response.Body.Close()
	if body, err := io.ReadAll(response.Body); err != nil || string(body) != "page" {
		t.Errorf("got %q, %v", body, err)
	}
	addr := response.Request.URL.Host
	if err := serve(ctx, &console{}, addr, nil); err == nil || !strings.Contains(err.Error(), addr+" is already in use") {
		t.Errorf("got %v", err)
	}
	cancel()
	if err := <-ended; err != nil {
		t.Errorf("Ctrl-C gave %v", err)
	}
}

func TestSiteIsWrittenWhole(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "new", "site")
	for range 2 {
		if err := writeSite(&console{stdout: io.Discard}, tinySite, dir); err != nil {
			t.Fatal(err)
		}
	}
	for name, file := range tinySite {
		if got := contents(t, filepath.Join(dir, name)); got != string(file.Data) {
			t.Errorf("%s holds %q", name, got)
		}
	}
}
