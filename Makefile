GO ?= go
ADDR ?= 127.0.0.1:8080
BUILD := $(GO) build -trimpath -ldflags='-s -w'

.PHONY: run build wasm test lint clean

run: build
	bin/sluice serve --addr $(ADDR)

build: wasm
	$(BUILD) -o bin/sluice .

# Without inlining the editor is an eighth smaller. The worker needs the speed.
wasm:
	GOOS=js GOARCH=wasm $(BUILD) -gcflags=all=-l -o web/built/editor.wasm ./wasm/editor
	GOOS=js GOARCH=wasm $(BUILD) -o web/built/worker.wasm ./wasm/worker
	install -m 644 "$$($(GO) env GOROOT)/lib/wasm/wasm_exec.js" web/built/

test: wasm
	@sh web/find-chromium.sh
	$(GO) test ./...

lint:
	@unformatted=$$(gofmt -l .); test -z "$$unformatted" || { echo "not formatted: $$unformatted"; exit 1; }
	$(GO) vet ./...
	GOOS=js GOARCH=wasm $(GO) vet ./app/... ./engine/... ./wasm/...
	$(GO) tool staticcheck ./...
	staticcheck=$$($(GO) tool -n staticcheck) && GOOS=js GOARCH=wasm "$$staticcheck" ./app/... ./engine/... ./wasm/...

clean:
	rm -rf bin web/built/*.wasm web/built/wasm_exec.js
