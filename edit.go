package kleene

import (
	"encoding/binary"
	"unicode/utf8"

	"github.com/kleene/kleene/internal/nfa"
)

// ReplaceAllFunc returns a copy of src with each match replaced by what repl
// returns for it. repl may edit the match in place, and may append to it.
func (re *Regexp) ReplaceAllFunc(src []byte, repl func([]byte) []byte) []byte {
	s := splice{src: src}
	replace := func(start, end int) (edited bool) {
		s.drop(start, end)
		before := around(src, end)
		with := repl(src[start:end])
		s.out = append(s.out, with...)
		appended := len(with) > end-start && end < len(src) && &with[0] == &src[start]
		return appended || around(src, end) != before
	}
	// Spans finds matches ahead of time, where package regexp searches the edited
	// text. So once an edit could change a later match, this does that too.
	var last [2]int
	edited := false
	for last[0], last[1] = range re.Spans(src) {
		if edited = replace(last[0], last[1]); edited {
			break
		}
	}
	for edited && re.findAfter(src, &last) {
		replace(last[0], last[1])
	}
	return s.bytes()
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
	n := (*nfa.Sealed)(re.nfa).Open()
	next := nfa.Succession{From: span[1], LastEnd: span[1]}
	if !n.Keeps { // with \K, an empty span may have moved the search on already: a\K on aa
		next.Admit(n.Encoding, b, span[0], span[1])
	}
	for re.program().Find(b, next.From, false, span[:]) {
		if next.Admit(n.Encoding, b, span[0], span[1]) {
			return true
		}
	}
	return false
}
