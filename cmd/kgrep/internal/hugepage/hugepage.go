// Package hugepage spares a short-lived process most of its page faults, which
// can cost more than the search does, above all in a virtual machine. It only
// gives the system hints, and nothing depends on their being taken.
package hugepage

// Bytes allocates a buffer on huge pages. What is allocated next lands beside
// it, and so gains too.
//
//go:noinline
func Bytes(size int) []byte {
	buf := make([]byte, size)
	advise(buf)
	return buf
}
