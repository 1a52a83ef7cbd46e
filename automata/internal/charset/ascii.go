package charset

import (
	"math/bits"
	"unicode"

	"github.com/kleene/kleene/internal/nfa"
)

// An ASCII is a set as bits for its ASCII characters, which settle most
// questions about two sets in a few instructions.
type ASCII struct {
	low, high uint64
	more      uint64 // 1 if the set has other characters too
}

// ASCII returns the bits of s.
func (s Set) ASCII() ASCII {
	set := nfa.NewSet(s)
	a := ASCII{low: set.ASCII()[0], high: set.ASCII()[1]}
	if len(s) > 0 && s[len(s)-1] > unicode.MaxASCII {
		a.more = 1
	}
	return a
}

// MayMeet reports whether two sets can have a character in common.
func (a ASCII) MayMeet(b ASCII) bool { return a.low&b.low|a.high&b.high|a.more&b.more != 0 }

// printable holds the printable ASCII characters in the order that [Set.Example] prefers.
var printable = [...]ASCII{Set{'a', 'z'}.ASCII(), alphanumeric.ASCII(), Set{'!', '~'}.ASCII(), Set{' ', ' '}.ASCII()}

// Example returns the [Set.Example] of what two sets share, if it is printable ASCII.
func (a ASCII) Example(b ASCII) (_ rune, ok bool) {
	for i := range printable {
		if low := a.low & b.low & printable[i].low; low != 0 {
			return rune(bits.TrailingZeros64(low)), true
		}
		if high := a.high & b.high & printable[i].high; high != 0 {
			return rune(64 + bits.TrailingZeros64(high)), true
		}
	}
	return 0, false
}
