// Package heap spares a short-lived process most of its page faults, which can
// cost more than the search does, above all in a virtual machine. It only gives
// the system hints, and nothing depends on their being taken.
package heap

import (
	"runtime"
	"runtime/debug"
)

// Prepare puts the heap as it stands on a huge page, and puts off the first
// collection until the buffers of a usual search are long since allocated.
func Prepare() {
	const large = 40 << 10 // so that it comes from the end of the heap
	Bytes(large)
	debug.SetGCPercent(300)
}

// Bytes allocates a buffer on huge pages. What is allocated next lands beside
// it, and so gains too.
func Bytes(size int) []byte {
	buf := make([]byte, size)
	adviseHuge(buf)
	return buf
}

// ballast is never touched, so it takes no memory, but it counts as live. That
// puts off collections by a fixed amount, where a higher GOGC would multiply
// the heap.
var ballast []byte

// Reserve puts the next size bytes of the heap on huge pages, and lets it grow
// that far before garbage is collected. It costs one collection.
func Reserve(size int) {
	if size/2 <= len(ballast) {
		return
	}
	debug.SetGCPercent(-1)
	room := Bytes(size)
	ballast = make([]byte, size/2)
	runtime.KeepAlive(room)
	runtime.GC()
	debug.SetGCPercent(100)
}
