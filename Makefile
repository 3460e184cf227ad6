GO ?= go
ADDR ?= 127.0.0.1:8080
PREFIX ?= /usr/local
PLATFORMS ?= linux-amd64 linux-arm64 darwin-amd64 darwin-arm64 windows-amd64 windows-arm64
VERSION ?= $(shell git describe --tags --always --dirty 2>/dev/null || echo devel)
BUILD := $(GO) build -trimpath -ldflags='-s -w -X github.com/sluice-petri/sluice/app/cli.release=$(VERSION)'

.PHONY: run build wasm install uninstall dist pictures test bench lint clean

run: build
	bin/sluice serve --addr $(ADDR)

build: wasm
	$(BUILD) -o bin/sluice .

wasm:
	$(GO) run ./web/internal/makewasm

install: build
	mkdir -p "$(DESTDIR)$(PREFIX)/bin"
	install -m 755 bin/sluice "$(DESTDIR)$(PREFIX)/bin/sluice"

uninstall:
	rm -f "$(DESTDIR)$(PREFIX)/bin/sluice"

dist: build
	rm -rf dist
	set -e; release=sluice-$(VERSION); \
	bin/sluice site dist/$$release-site; \
	for platform in $(PLATFORMS); do \
		dir=dist/$$release-$$platform; \
		mkdir -p $$dir/assets; \
		CGO_ENABLED=0 GOOS=$${platform%-*} GOARCH=$${platform#*-} $(BUILD) -o $$dir/ .; \
		cp -R README.md docs $$dir; \
		cp -R assets/nets assets/snapshots $$dir/assets; \
	done
	set -e; cd dist; for dir in *; do \
		case $$dir in \
		*-windows-* | *-site) zip -qr $$dir.zip $$dir ;; \
		*) tar -czf $$dir.tar.gz $$dir ;; \
		esac; \
		rm -r $$dir; \
	done
	cd dist && $$(command -v sha256sum || echo shasum -a 256) sluice-* >SHA256SUMS

pictures: wasm
	SLUICE_SHOTS="$(CURDIR)/docs/images" $(GO) test -count 1 -run '^TestTutorial$$' ./web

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
	rm -rf bin dist web/built/*.wasm web/built/wasm_exec.js
