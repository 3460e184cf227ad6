package web_test

import (
	"context"
	"net/http"
	"net/http/httptest"
	"testing"

	"github.com/sluice-petri/sluice/assets"
	"github.com/sluice-petri/sluice/engine"
	"github.com/sluice-petri/sluice/engine/format"
	"github.com/sluice-petri/sluice/engine/petri"
	"github.com/sluice-petri/sluice/web/internal/drive"
)

// serve serves the app under a sub-path, as a static host would, and returns its URL.
func serve(t testing.TB) string {
	t.Helper()
	handler, err := siteHandler()
	if err != nil {
		drive.Skip(t, err.Error())
	}
	server := httptest.NewServer(http.StripPrefix("/some/path", handler))
	t.Cleanup(server.Close)
	return server.URL + "/some/path/"
}

// visit opens the app for the first time, and waits for its verdict on the first example.
func visit(t testing.TB) *drive.Page {
	t.Helper()
	page := drive.Start(t).Open(serve(t))
	page.WaitText("#verdict", "Can deadlock")
	return page
}

func open(page *drive.Page, name string, data []byte) {
	page.Upload(name, data, func() { page.Press("File", "Open…") })
}

func example(t testing.TB, file string) []byte {
	t.Helper()
	for _, e := range assets.Examples() {
		if e.File == file {
			return e.Data()
		}
	}
	t.Fatalf("no example %s", file)
	return nil
}

// download saves the open net and reads it back.
func download(t testing.TB, page *drive.Page) *petri.Net {
	t.Helper()
	net, _, err := format.Read(page.Download(func() { page.Press("Export", "PNML") }))
	if err != nil {
		t.Fatal(err)
	}
	return net
}

func analyse(t testing.TB, net *petri.Net) *engine.Analysis {
	t.Helper()
	analysis, err := engine.Analyze(context.Background(), net, engine.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return analysis
}
