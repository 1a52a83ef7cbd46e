//go:build purego

package unchecked

import (
	"encoding/binary"
	"unsafe" // only for sizes
)

// A Slice is a plain slice in this build.
type Slice[T Element] struct{ all []T }

// Of returns s.
func Of[T Element](s []T) Slice[T] { return Slice[T]{s} }

// At returns the element i.
func (s Slice[T]) At(i int) T { return s.all[i] }

// Cell returns an element of a table, given the offset in bytes of its row.
func (s Slice[T]) Cell(row uint32, column int) T {
	return s.all[int(row/uint32(unsafe.Sizeof(s.all[0])))+column]
}

// Before returns the element just before a row.
func (s Slice[T]) Before(row uint32) T { return s.Cell(row, -1) }

// Word returns the eight bytes from text[pos] on, the first in the lowest bits.
func Word(text []byte, pos int) uint64 { return binary.LittleEndian.Uint64(text[pos:]) }
