//go:build js && wasm

package bridge

import (
	"runtime"
	"runtime/debug"
)

const (
	// headroom is how much garbage may gather between collections.
	headroom = 24 << 20
	// leastHeap is the heap that Go assumes when less is live.
	leastHeap = 4 << 20
	// leastPercent bounds the cost of marking a heap much larger than headroom.
	leastPercent = 50
)

// tuneCollector sets the pace of the next collection, and has itself called
// again after it. Go's default, to double the heap, collects a small model many
// times in one click; and it costs a large one memory that WebAssembly never
// gives back.
func tuneCollector() {
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	debug.SetGCPercent(max(leastPercent, int(100*headroom/max(stats.HeapAlloc, leastHeap))))
	// A pointer, because the runtime may keep small pointer-free objects for ever.
	runtime.AddCleanup(new(*byte), func(struct{}) { tuneCollector() }, struct{}{})
}
