// Package early shortens the start of the process. It imports next to nothing, and so is
// initialised before the packages that take time. Nothing depends on what it does.
package early

import (
	"hash/crc32"
	"hash/crc64"
)

func init() {
	growStack(0)
	// The readers of zstd and xz make these tables as they are initialised, in a tenth of
	// the time of a short run. Package hash makes each once, so another core can begin now.
	go func() {
		crc32.MakeTable(crc32.Castagnoli)
		crc64.MakeTable(crc64.ECMA)
	}()
}

// growStack makes the stack as large as a search needs, while it has few frames. To move
// each frame later would take a page fault in the tables that describe its function.
//
//go:noinline
func growStack(i int) byte {
	var frame [12 << 10]byte
	return frame[i]
}
