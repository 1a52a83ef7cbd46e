package vector

import (
	"math/bits"
	"unicode/utf8"
)

// A Set is a set of bytes that holds either all or none of those above ASCII.
// Its zero value is empty.
type Set struct {
	// Bit h of nibbles[l] is set if the ASCII byte h<<4|l is treated unlike the
	// high bytes, which a byte shuffle turns into zero.
	nibbles [16]byte
	high    uint64 // all ones if the high bytes are members
}

// NewSet returns the set of the ASCII bytes that have their bit in ascii, with or
// without the high bytes.
func NewSet(ascii [2]uint64, high bool) (s Set) {
	if high {
		s.high = ^uint64(0)
	}
	for w, word := range ascii {
		for word ^= s.high; word != 0; word &= word - 1 {
			b := w<<6 + bits.TrailingZeros64(word)
			s.nibbles[b&15] |= 1 << (b >> 4)
		}
	}
	return s
}

// SetOf is NewSet for the ASCII bytes for which has is true.
func SetOf(has func(byte) bool, high bool) Set {
	var ascii [2]uint64
	for b := range byte(utf8.RuneSelf) {
		if has(b) {
			ascii[b>>6] |= 1 << (b & 63)
		}
	}
	return NewSet(ascii, high)
}

// bit returns 1 if b is a member, or else 0.
func (s *Set) bit(b byte) uint64 { return (uint64(s.nibbles[b&15])>>(b>>4) ^ s.high) & 1 }

// MinText is the length of the shortest text that Span reads by vectors.
const MinText = minBlock

// Span returns the position of the first byte from text[from] on that is not
// in s, or len(text).
func (s *Set) Span(text []byte, from int) int {
	for ; len(text)-from > maxCall; from += maxCall {
		if end := s.Span(text[:from+maxCall], from); end < from+maxCall {
			return end
		}
	}
	if active != portable && len(text) >= minBlock {
		return spanKernel(&s.nibbles[0], &text[0], from, len(text))
	}
	for from < len(text) && s.bit(text[from]) != 0 {
		from++
	}
	return from
}

// SpanBack returns the position after the last byte before text[end] that is
// not in s, or 0.
func (s *Set) SpanBack(text []byte, end int) int {
	for ; end > maxCall; end -= maxCall {
		if start := s.SpanBack(text[end-maxCall:], maxCall); start > 0 {
			return end - maxCall + start
		}
	}
	if active != portable && len(text) >= minBlock {
		return spanBackKernel(&s.nibbles[0], &text[0], end)
	}
	for end > 0 && s.bit(text[end-1]) != 0 {
		end--
	}
	return end
}

// MaxRun is the greatest length of a Run.
const MaxRun = 16

// A Run finds the places where a number of bytes in a row are in a set.
type Run struct {
	set Set
	// ANDing a mask of members with itself, shifted by each of these in turn,
	// leaves the bits where a run starts.
	shifts [4]uint64
	length int
}

// NewRun returns a scan for length bytes of set, from 1 to MaxRun.
func NewRun(set Set, length int) *Run {
	r := &Run{set: set, length: length}
	covered := 1
	for i := range r.shifts {
		shift := min(covered, length-covered)
		r.shifts[i], covered = uint64(shift), covered+shift
	}
	return r
}

// Find returns the first places from text[from] on where a run starts.
func (r *Run) Find(text []byte, from int) Hits {
	const block = 64
	for ; len(text)-from > maxCall; from += maxCall - r.length {
		if hits := r.Find(text[:from+maxCall], from); hits.Mask != 0 {
			return hits
		}
	}
	if active != portable && len(text) >= block && from < len(text) {
		start := min(from, len(text)-block)
		base, mask := runKernel(&r.set.nibbles[0], &text[start], len(text)-start)
		return Hits{start + base, mask}.From(from)
	}
	if active != portable && len(text)-from >= minPadded {
		var padded padding
		copy(padded[:], text)
		_, mask := runKernel(&r.set.nibbles[0], &padded[0], block)
		return Hits{0, mask & (1<<max(len(text)-r.length+1, 0) - 1)}.From(from)
	}
	for ; from+r.length <= len(text); from += block + 1 - r.length {
		var mask uint64
		for i, b := range text[from:min(from+block, len(text))] {
			mask |= r.set.bit(b) << (i & 63)
		}
		for _, shift := range r.shifts {
			mask &= mask >> (shift & 63)
		}
		if mask != 0 {
			return Hits{from, mask}
		}
	}
	return Hits{}
}
