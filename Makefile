GOLANGCI_VERSION := v2.15.0
TOOLS ?= $(or $(XDG_CACHE_HOME),$(HOME)/.cache)/prodproc
GOLANGCI := $(TOOLS)/golangci-lint-$(GOLANGCI_VERSION)/golangci-lint
APIDIFF_VERSION := v0.0.0-20261121134650-e1094eeca1b5
APIDIFF := $(TOOLS)/apidiff-$(APIDIFF_VERSION)/apidiff
RELEASE := 22d4044
WASM := GOOS=js GOARCH=wasm
PACKAGES := node_modules/.package-lock.json

PORT ?= 8080
MODEL ?= models/building.json
IDLE ?= 120
LANGUAGE_TAG = $(if $(filter command line,$(origin LANGUAGE)),$(LANGUAGE),en)
export PRODPROC_SHARED ?= $(abspath ../shared)

.PHONY: run dist kiosk site wasm cli cli-checked test test-go test-browser test-checked test-firefox-webkit
.PHONY: promises published bench-memory bench-paint
.PHONY: lint linter lint-go lint-js types format toolchain clean

run: $(PACKAGES) ## Build the site, serve it on loopback and print the address
	go run ./scripts/build
	go run ./scripts/serve -port $(PORT)

dist: $(PACKAGES) ## Write the static site to dist/ and print its sizes
	go run ./scripts/build -release -sizes

kiosk: $(PACKAGES) ## Write dist/kiosk.html: MODEL=file IDLE=seconds LANGUAGE=tag
	go run ./scripts/build -release -kiosk "$(MODEL)" -idle "$(IDLE)" -language "$(LANGUAGE_TAG)"

site: $(PACKAGES) ## Write the site that the browser tests use to build/site
	go run ./scripts/build -out build/site

wasm: $(PACKAGES) ## Write the engine alone, for Node and for a Worker, to build/engine
	go run ./scripts/build -engine -out build/engine

cli: | toolchain ## Write the command line to bin/prodproc
	go build -o bin/prodproc ./cmd/prodproc

cli-checked: | toolchain ## Write bin/prodproc-checked, which checks every explanation as it is made
	go build -tags checked -o bin/prodproc-checked ./cmd/prodproc

test: test-go test-browser ## Run every test

test-go: | toolchain
	go test ./...

test-browser: site
	@scripts/need chromium
	PRODPROC_SITE=build/site node --test --test-reporter=spec --test-concurrency=2 --test-timeout=600000 web/test/*.test.js

test-checked: | toolchain ## Run the random tests with every explanation checked
	go test -tags checked ./core/internal/solver ./core/internal/lower ./core/internal/modeltest

test-firefox-webkit: site ## Run the customer's main journey in Firefox and WebKit
	@scripts/need firefox webkit
	PRODPROC_SITE=build/site node --test --test-reporter=spec web/test/browsers/journey.test.js

promises: cli $(APIDIFF) ## Check that what was written for or with the RELEASE still works
	scripts/promises $(RELEASE) $(APIDIFF) bin/prodproc

published: | toolchain ## Compare with all published results in PRODPROC_SHARED
	go run ./scripts/published

bench-memory: site ## Show the memory over 2,000 choices and resets in MODEL
	@scripts/need chromium
	node scripts/memory.js build/site "$(MODEL)"

bench-paint: site ## Time a click to its painted price, beside the built site in OTHER
	@scripts/need chromium
	node scripts/paint.js "$(OTHER)" build/site

lint: lint-go lint-js types ## Run the linters and the type checkers

linter: $(GOLANGCI)

lint-go: $(GOLANGCI)
	$(GOLANGCI) run ./...
	$(WASM) $(GOLANGCI) run ./wasm/...

lint-js: $(PACKAGES)
	npx biome ci --error-on-warnings .

types: $(PACKAGES)
	go vet ./...
	go vet -tags checked ./core/internal/solver
	$(WASM) go vet ./wasm/...
	npx tsc

format: $(GOLANGCI) $(PACKAGES) ## Format all code
	$(GOLANGCI) fmt
	npx biome check --write .

clean: ## Remove what was built
	rm -rf bin build dist

toolchain:
	@scripts/need go node

$(PACKAGES): package-lock.json | toolchain
	npm ci --ignore-scripts --no-audit --no-fund

$(GOLANGCI): | toolchain
	GOBIN=$(@D) go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(GOLANGCI_VERSION)

$(APIDIFF): | toolchain
	GOBIN=$(@D) go install golang.org/x/exp/cmd/apidiff@$(APIDIFF_VERSION)

-include bench.mk
