# The benchmarks of docs/performance.md. ROWS picks rows and BENCH passes flags:
#   make bench-peers ROWS=peers/j30 BENCH="-share 0.25 -limits 0.5"
PEERS := scripts/bench/peers/node_modules/.package-lock.json
RELEASED := build/released/$(RELEASE)

.PHONY: bench bench-released bench-growth bench-peers

bench: wasm ## Time loading and choosing, natively and in WebAssembly
	@scripts/need chromium
	go run ./scripts/bench $(BENCH) $(or $(ROWS),clicks)

bench-released: wasm cli $(RELEASED) ## Time the same work on this tree and on the last release, in turns
	@scripts/need chromium
	go run ./scripts/bench $(BENCH) $(or $(ROWS),released)

bench-growth: wasm ## Time large models, long horizons and refusals, in WebAssembly
	@scripts/need chromium
	go run ./scripts/bench $(BENCH) $(or $(ROWS),growth)

bench-peers: wasm site $(PEERS) ## Compare with CP-SAT, MiniZinc and clingo in one Chromium, and time the page
	@scripts/need chromium
	go run ./scripts/bench $(BENCH) $(or $(ROWS),peers page)

$(PEERS): scripts/bench/peers/package-lock.json | toolchain
	cd scripts/bench/peers && npm ci --ignore-scripts --no-audit --no-fund

# The file named after the commit says which one the folder holds.
$(RELEASED): | $(PACKAGES) toolchain
	rm -rf build/released && mkdir -p build/released/source
	git archive $(RELEASE) | tar -x -C build/released/source
	ln -s $(CURDIR)/node_modules build/released/source/node_modules
	cd build/released/source && go build -o ../prodproc ./cmd/prodproc && go run ./scripts/build -engine -out ../engine
	rm -rf build/released/source && touch $@
