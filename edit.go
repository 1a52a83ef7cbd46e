package kleene

import (
	"encoding/binary"
	"iter"
	"unicode/utf8"
)

// editableSpans is Spans for a caller that may write to each match, or append to
// it. Spans finds matches ahead of time, where package regexp searches the edited
// text. So once the bytes around the end of a match change, this does that too.
func (re *Regexp) editableSpans(b []byte) iter.Seq2[int, int] {
	return func(yield func(start, end int) bool) {
		var last [2]int
		edited := false
		for last[0], last[1] = range re.Spans(b) {
			before := around(b, last[1])
			if !yield(last[0], last[1]) {
				return
			}
			if edited = around(b, last[1]) != before; edited {
				break
			}
		}
		for edited && re.findAfter(b, &last) {
			if !yield(last[0], last[1]) {
				return
			}
		}
	}
}

// around returns the bytes of the characters on both sides of b[pos].
func around(b []byte, pos int) uint64 {
	near := b[max(pos-utf8.UTFMax, 0):min(pos+utf8.UTFMax, len(b))]
	if len(near) == 8 {
		return binary.LittleEndian.Uint64(near)
	}
	var padded [8]byte
	copy(padded[:], near)
	return binary.LittleEndian.Uint64(padded[:])
}

// findAfter replaces a span with that of the next match, if there is one.
func (re *Regexp) findAfter(b []byte, span *[2]int) bool {
	prog, end := re.program(), span[1]
	if span[0] < end {
		if found := prog.Find(b, end, false, span[:]); !found || span[1] > end {
			return found
		}
	}
	return prog.Find(b, end+1, false, span[:]) // an empty match at end does not count
}
