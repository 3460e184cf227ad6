GO ?= go
ADDR ?= 127.0.0.1:8080
BUILD := $(GO) build -trimpath -ldflags='-s -w'

.PHONY: run build wasm test bench lint clean

run: build
	bin/sluice serve --addr $(ADDR)

build: wasm
	$(BUILD) -o bin/sluice .

# Inlining makes the download an eighth larger, so only the worker's searches get it.
MODULE := github.com/sluice-petri/sluice
COLD := encoding/... text/... reflect time fmt compress/... github.com/awalterschulze/... golang.org/x/text/... \
	$(addprefix $(MODULE)/,app/... engine engine/format/... engine/snapshot)
wasm:
	GOOS=js GOARCH=wasm $(BUILD) -gcflags=all=-l -o web/built/editor.wasm ./wasm/editor
	GOOS=js GOARCH=wasm $(BUILD) $(COLD:%=-gcflags=%=-l) -o web/built/worker.wasm ./wasm/worker
	install -m 644 "$$($(GO) env GOROOT)/lib/wasm/wasm_exec.js" web/built/

test: wasm
	@sh web/find-chromium.sh
	$(GO) test -timeout 20m ./...

# One package at a time, so that no two compete. Without -v a missing peer would be skipped in silence.
SLUICE_CBC_SECONDS ?= 20
BENCH ?= Beside|Symbolic|InChromium|DragStep
BENCH_PACKAGES ?= ./engine/... ./web
bench: wasm
	SLUICE_CBC_SECONDS=$(SLUICE_CBC_SECONDS) $(GO) test -p 1 -v -run '^$$' -bench '$(BENCH)' -benchtime 3x -timeout 2h $(BENCH_PACKAGES)

lint:
	@unformatted=$$(gofmt -l .); test -z "$$unformatted" || { echo "not formatted: $$unformatted"; exit 1; }
	$(GO) vet ./...
	GOOS=js GOARCH=wasm $(GO) vet ./app/... ./engine/... ./wasm/...
	$(GO) tool staticcheck ./...
	staticcheck=$$($(GO) tool -n staticcheck) && GOOS=js GOARCH=wasm "$$staticcheck" ./app/... ./engine/... ./wasm/...

clean:
	rm -rf bin web/built/*.wasm web/built/wasm_exec.js
