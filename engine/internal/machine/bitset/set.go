package bitset

import "slices"

// A set is a bitset of positions in the pattern. They are numbered like the NFA
// states, from the end of the pattern to its start.
type set []uint64

// endBit is the position that stands for the end of a match.
const endBit = 0

func (s set) add(bit int32)      { s[bit>>6] |= 1 << (bit & 63) }
func (s set) has(bit int32) bool { return s[bit>>6]>>(bit&63)&1 != 0 }

func (s set) empty() bool {
	return !slices.ContainsFunc(s, func(word uint64) bool { return word != 0 })
}

// and keeps the bits of s that are in t, and reports whether any is left.
func (s set) and(t set) bool {
	var left uint64
	for w, word := range t[:len(s)] {
		s[w] &= word
		left |= s[w]
	}
	return left != 0
}

// fill makes s hold the positions before end, which is in its last word.
func (s set) fill(end int32) {
	for w := range s {
		s[w] = ^uint64(0)
	}
	s[len(s)-1] = 1<<(end&63) - 1
}
