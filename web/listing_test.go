package web_test

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/sluice-petri/sluice/web/internal/drive"
)

// listingWorker runs the search's own test program in a Web Worker. The app would hand
// nets of this size to the decision diagrams.
const listingWorker = `importScripts("wasm_exec.js");
onmessage = async ({data}) => {
	let Output = "";
	console.log = line => Output += line + "\n";
	const go = Object.assign(new Go(), data);
	const {instance} = await WebAssembly.instantiateStreaming(fetch("search.wasm"), go.importObject);
	await go.run(instance);
	postMessage({Output, Bytes: instance.exports.mem.buffer.byteLength});
};`

const searchArguments = "-test.run=^$ -test.bench=^BenchmarkSearchAlone$ -test.benchtime=1x"

// A listing is what one run of the search's test program printed.
type listing struct {
	markings int
	seconds  float64
	bounded  string
}

func readListing(b *testing.B, output string) (l listing) {
	for line := range strings.Lines(output) {
		if _, err := fmt.Sscanf(line, "%d states, stored in %f s, bounded %s", &l.markings, &l.seconds, &l.bounded); err == nil {
			return l
		}
	}
	b.Fatalf("the search printed:\n%s", output)
	return l
}

func output(b *testing.B, environment []string, program string, arguments ...string) string {
	command := exec.Command(program, arguments...)
	command.Env = append(os.Environ(), environment...)
	text, err := command.CombinedOutput()
	if err != nil {
		b.Fatalf("%v: %v\n%s", command, err, text)
	}
	return string(text)
}

// openSearch builds the search's test program both ways. It returns the native one, and a page beside the other.
func openSearch(b *testing.B) (string, *drive.Page) {
	browser, folder := drive.Start(b), b.TempDir()
	native := filepath.Join(folder, "search")
	output(b, nil, "go", "test", "-c", "-o", native, "../engine/reach")
	output(b, []string{"GOOS=js", "GOARCH=wasm"}, "go", "test", "-c", "-o", native+".wasm", "../engine/reach")
	root := strings.TrimSpace(output(b, nil, "go", "env", "GOROOT"))
	site := http.NewServeMux()
	site.HandleFunc("/", func(w http.ResponseWriter, _ *http.Request) { fmt.Fprint(w, "<!doctype html><title>Search</title>") })
	site.Handle("/search.wasm", http.FileServer(http.Dir(folder)))
	site.Handle("/wasm_exec.js", http.FileServer(http.Dir(filepath.Join(root, "lib", "wasm"))))
	site.HandleFunc("/worker.js", func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Type", "text/javascript")
		fmt.Fprint(w, listingWorker)
	})
	server := httptest.NewServer(site)
	b.Cleanup(server.Close)
	return native, browser.Open(server.URL)
}

func listInChromium(b *testing.B, page *drive.Page, job string) listing {
	result := drive.Eval[struct {
		Output string
		Bytes  float64
	}](page, fmt.Sprintf(`new Promise((resolve, reject) => {
		const worker = new Worker("worker.js");
		worker.onerror = reject;
		worker.onmessage = ({data}) => { worker.terminate(); resolve(data); };
		worker.postMessage({argv: %q.split(" "), env: {SLUICE_SEARCH_JOB: %q}});
	})`, "search "+searchArguments, job))
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(result.Bytes/(1<<20), "chromium-MB")
	return readListing(b, result.Output)
}

func BenchmarkListingInChromiumBesideNative(b *testing.B) {
	program, page := openSearch(b)
	for _, job := range []string{"List Kanban 5", "List FMS 5", "Explore Kanban 5"} {
		b.Run(job, func(b *testing.B) {
			var native, chromium float64
			for b.Loop() {
				want := readListing(b, output(b, []string{"SLUICE_SEARCH_JOB=" + job}, program, strings.Fields(searchArguments)...))
				got := listInChromium(b, page, job)
				if got.markings != want.markings || got.bounded != "yes" {
					b.Fatalf("%+v in Chromium, but %+v natively", got, want)
				}
				native, chromium = native+want.seconds, chromium+got.seconds
			}
			b.ReportMetric(chromium/float64(b.N), "chromium-s")
			b.ReportMetric(chromium/native, "chromium/native")
		})
	}
}

// BenchmarkFillingMemoryInChromium lists a net that cannot fit, and wants "unknown", not a crash.
func BenchmarkFillingMemoryInChromium(b *testing.B) {
	_, page := openSearch(b)
	for b.Loop() {
		got := listInChromium(b, page, "Explore Philosophers 300")
		if got.bounded != "unknown" {
			b.Fatalf("got %+v", got)
		}
		b.ReportMetric(float64(got.markings), "markings")
		b.ReportMetric(got.seconds, "chromium-s")
	}
}
