// Package charset holds sets of the characters that a Go string can contain:
// every code point but the surrogates.
package charset

import (
	"encoding/binary"
	"iter"
	"slices"
	"unicode"

	"github.com/kleene/kleene/internal/nfa"
)

// A Set holds pairs of first and last character, ascending and not adjacent.
// Sets are shared, so none is ever changed.
type Set []rune

// The surrogates lie between these two characters.
const (
	BeforeSurrogates = 0xd7ff
	AfterSurrogates  = 0xe000
)

// All is the set of all characters.
var All = Set{0, BeforeSurrogates, AfterSurrogates, unicode.MaxRune}

// New returns the characters in ranges, whose pairs may come in any order.
func New(ranges ...rune) Set { return All.Intersect(nfa.Union(ranges)) }

// Of returns the characters of text.
func Of(text string) Set {
	var ranges []rune
	for _, r := range text {
		ranges = append(ranges, r, r)
	}
	return New(ranges...)
}

// Cases returns r and the characters that differ from it only in case.
func Cases(r rune) Set { return New(nfa.Folds(nil, r)...) }

// Union returns the characters in any of the sets.
func Union(sets ...Set) Set {
	if len(sets) == 1 {
		return sets[0]
	}
	return nfa.Union(slices.Concat(sets...))
}

// Intersect returns the characters in both s and t.
func (s Set) Intersect(t Set) Set { return nfa.Intersect(s, t) }

// Minus returns the characters in s but not in t.
func (s Set) Minus(t Set) Set { return nfa.Minus(s, t) }

// Contains reports whether r is in s.
func (s Set) Contains(r rune) bool { return nfa.InRanges(s, r) }

// Covers reports whether every character of t is in s.
func (s Set) Covers(t Set) bool {
	for lo, hi := range t.Ranges() {
		i, found := slices.BinarySearch(s, lo)
		if !found && i%2 == 0 || s[i|1] < hi {
			return false
		}
	}
	return true
}

// Len returns the number of characters.
func (s Set) Len() int {
	n := 0
	for lo, hi := range s.Ranges() {
		n += int(hi-lo) + 1
	}
	return n
}

// Single reports whether s has just one character.
func (s Set) Single() bool { return len(s) == 2 && s[0] == s[1] }

// Ranges yields the first and last character of each range.
func (s Set) Ranges() iter.Seq2[rune, rune] {
	return func(yield func(lo, hi rune) bool) {
		for i := 0; i < len(s) && yield(s[i], s[i+1]); {
			i += 2
		}
	}
}

// Chars yields the characters in ascending order.
func (s Set) Chars() iter.Seq[rune] {
	return func(yield func(rune) bool) {
		for lo, hi := range s.Ranges() {
			for r := lo; r <= hi; r++ {
				if !yield(r) {
					return
				}
			}
		}
	}
}

// Key returns a string that only equal sets share.
func (s Set) Key() string {
	key := make([]byte, 0, 4*len(s))
	for _, r := range s {
		key = binary.LittleEndian.AppendUint32(key, uint32(r))
	}
	return string(key)
}
