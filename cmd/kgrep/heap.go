package main

import (
	"os"
	"runtime"
	"runtime/debug"

	"github.com/kleene/kleene/cmd/kgrep/internal/hugepage"
)

// putOffCollection lets a search of a few files end before any garbage is collected.
func putOffCollection() { debug.SetGCPercent(300) }

// limitGarbage keeps the windows of finished archives from piling up. The heap has room for the
// largest window and a line. Past that the collector runs early, which leaves the rest of a
// gigabyte for the allocation that it has not yet seen.
func limitGarbage() {
	const room = 384 << 20
	if os.Getenv("GOMEMLIMIT") == "" {
		var now runtime.MemStats
		runtime.ReadMemStats(&now)
		debug.SetMemoryLimit(int64(now.HeapAlloc) + room)
	}
}

// ballast is never touched, so it takes no memory, but it counts as live. That
// puts off collections by a fixed amount, where a higher percentage multiplies
// a heap that is large already.
var ballast []byte

// reserve puts the next size bytes of the heap on huge pages, and lets it grow
// that far before garbage is collected. It costs one collection.
func reserve(size int) {
	weight := size / 3 * 2 // to which the percentage below adds half
	if weight <= len(ballast) {
		return
	}
	debug.SetGCPercent(-1)
	hugepage.Bytes(size) // freed below, for later allocations to reuse
	ballast = make([]byte, weight)
	runtime.GC()
	debug.SetGCPercent(50)
}

// reserveFor prepares for the compiling of a long list of patterns.
func reserveFor(patterns []string) {
	const (
		perByte = 200       // bytes that compiling allocates for a byte of pattern
		least   = 4 << 20   // less does not repay the collection
		most    = 160 << 20 // more could crowd a small machine
	)
	size := 0
	for _, p := range patterns {
		size = min(size+len(p), most/perByte)
	}
	if size*perByte >= least {
		reserve(size * perByte)
	}
}
