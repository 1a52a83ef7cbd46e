//go:build !purego

package unchecked

import (
	"encoding/binary"
	"unsafe"
)

// A Slice is a slice that takes one register, as it does not know its length.
type Slice[T Element] struct{ first *T }

// Of returns s without its length.
func Of[T Element](s []T) Slice[T] { return Slice[T]{unsafe.SliceData(s)} }

// At returns the element i.
func (s Slice[T]) At(i int) T {
	return *(*T)(unsafe.Add(unsafe.Pointer(s.first), i*int(unsafe.Sizeof(*s.first))))
}

// Cell returns an element of a table, given the offset in bytes of its row.
//
// The row is added last. In a DFA it comes from the load before, while the
// column comes from the text, so a step waits for nothing but that one load.
func (s Slice[T]) Cell(row uint32, column int) T {
	return *(*T)(unsafe.Add(unsafe.Add(unsafe.Pointer(s.first), column*int(unsafe.Sizeof(*s.first))), row))
}

// Before returns the element just before a row.
func (s Slice[T]) Before(row uint32) T {
	return *(*T)(unsafe.Add(unsafe.Pointer(s.first), int(row)-int(unsafe.Sizeof(*s.first))))
}

// Word returns the eight bytes from text[pos] on, the first in the lowest bits.
func Word(text []byte, pos int) uint64 {
	return binary.LittleEndian.Uint64((*[8]byte)(unsafe.Add(unsafe.Pointer(unsafe.SliceData(text)), pos))[:])
}
