package nfa

import (
	"sync"
	"unicode"
	"unicode/utf8"
)

// A Set is a set of characters.
type Set struct {
	// Ranges holds pairs of first and last character, ascending and disjoint.
	Ranges []rune
	ascii  ASCII
}

// An ASCII is a set of ASCII characters, with a bit for each.
type ASCII [2]uint64

// Or returns the characters in a or b.
func (a ASCII) Or(b ASCII) ASCII { return ASCII{a[0] | b[0], a[1] | b[1]} }

// Minus returns the characters in a but not in b.
func (a ASCII) Minus(b ASCII) ASCII { return ASCII{a[0] &^ b[0], a[1] &^ b[1]} }

// Has reports whether a holds c, which must be ASCII.
func (a ASCII) Has(c byte) bool { return a[c>>6]>>(c&63)&1 != 0 }

// NewSet returns the set with the given ranges, which it keeps.
func NewSet(ranges []rune) Set {
	s := Set{Ranges: ranges}
	for i := 0; i < len(ranges) && ranges[i] < utf8.RuneSelf; i += 2 {
		for word := range rune(2) {
			if lo, hi := max(ranges[i]-64*word, 0), min(ranges[i+1]-64*word, 63); lo <= hi {
				s.ascii[word] |= ^uint64(0) >> (63 - hi + lo) << lo
			}
		}
	}
	return s
}

// ASCII returns the ASCII characters of s.
func (s *Set) ASCII() ASCII { return s.ascii }

// Contains reports whether r is in s.
func (s *Set) Contains(r rune) bool {
	if uint32(r) < utf8.RuneSelf {
		return s.ascii[r>>6]>>(r&63)&1 != 0
	}
	return InRanges(s.Ranges, r)
}

// ASCIIWord is \w as package regexp has it.
var ASCIIWord = NewSet([]rune{'0', '9', 'A', 'Z', '_', '_', 'a', 'z'})

// UnicodeWord returns \w as UTS #18 has it.
var UnicodeWord = sync.OnceValue(func() *Set {
	return new(NewSet(TableRanges(unicode.L, unicode.Nl, unicode.Other_Alphabetic,
		unicode.M, unicode.Nd, unicode.Pc, unicode.Join_Control)))
})
