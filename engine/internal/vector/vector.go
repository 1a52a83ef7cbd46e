// Package vector scans text many bytes at a time.
//
// Each scan has a portable form and forms in assembly, of which one is chosen
// when the program starts. The build tag purego leaves only the portable one.
// No scan reads outside the slice that it is given.
//
// A scan for positions returns the first few as a Hits. The vector forms may
// report positions that do not qualify, but never miss one that does.
package vector

import "math/bits"

//go:generate go -C gen run . -out ../kernels_amd64.s -stubs ../kernels_amd64.go -pkg vector

// Hits are positions in a text: Base+i for each bit i of Mask. They hold every
// position that qualifies, from where the scan began up to the last of them.
// An empty Mask means that there is none in the rest of the text.
type Hits struct {
	Base int
	Mask uint64
}

// First returns the lowest position.
func (h Hits) First() int { return h.Base + bits.TrailingZeros64(h.Mask) }

// End returns the position after the highest.
func (h Hits) End() int { return h.Base + bits.Len64(h.Mask) }

// From drops the positions before pos.
func (h Hits) From(pos int) Hits {
	if pos > h.Base {
		h.Mask &= ^uint64(0) << uint(pos-h.Base)
	}
	return h
}

// maxCall is the most bytes that one call of a kernel reads, which takes the
// slowest of them some tens of microseconds. The runtime cannot preempt assembly,
// so a collection that has to stop the world waits that long, and with it every
// other goroutine. A scan of more calls itself on one part after another, and the
// runtime can step in at each of those calls.
const maxCall = 128 << 10

// A text that is too short for a kernel is copied into padding, if it has at least
// minPadded positions. Fewer are faster to test one by one.
type padding [64]byte

const minPadded = 8

// A level is a set of vector instructions.
type level uint8

const (
	portable level = iota
	narrow         // AVX2 or NEON: a kernel needs at least minBlock positions
	wide           // AVX-512 with VBMI: masked loads take any number
)

// Name says which instructions the scans use.
func Name() string { return levelNames[active] }

// Accelerated reports whether the scans use vector instructions.
func Accelerated() bool { return active != portable }
