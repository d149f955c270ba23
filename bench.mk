# The benchmarks of docs/performance.md. ROWS picks rows and BENCH passes flags:
#   make bench-peers ROWS=peers/j30 BENCH="-share 0.25 -limits 0.5"
PEERS := scripts/bench/peers/node_modules/.package-lock.json

.PHONY: bench bench-growth bench-peers

bench: wasm ## Time loading and choosing, natively and in WebAssembly
	@scripts/need chromium
	go run ./scripts/bench $(BENCH) $(or $(ROWS),clicks)

bench-growth: wasm ## Time large models, long horizons and refusals, in WebAssembly
	@scripts/need chromium
	go run ./scripts/bench $(BENCH) $(or $(ROWS),growth)

bench-peers: wasm site $(PEERS) ## Compare with MiniZinc and clingo in one Chromium, and time the page
	@scripts/need chromium
	go run ./scripts/bench $(BENCH) $(or $(ROWS),peers page)

$(PEERS): scripts/bench/peers/package-lock.json | toolchain
	cd scripts/bench/peers && npm ci --ignore-scripts --no-audit --no-fund
