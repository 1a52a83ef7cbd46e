package prefilter

import (
	"unicode/utf8"

	"github.com/kleene/kleene/engine/internal/vector"
	"github.com/kleene/kleene/internal/nfa"
)

// A Lead is the part of a match before its required literal. The zero Lead is empty.
type Lead struct {
	nfa.Lead
	bytes vector.Set
}

func newLead(lead nfa.Lead) Lead { return Lead{lead, vector.NewSet(lead.Consumes, true)} }

// Earliest returns an offset, from on, before which no match starts whose first
// hit is at pos or later. It may lie inside a character.
func (l *Lead) Earliest(text []byte, from, pos int) int {
	from = max(from, l.Max.Before(pos))
	if l.Fixed() || pos <= from {
		return from
	}
	return from + l.bytes.SpanBack(text[from:], pos-from)
}

// RunStart is Earliest for a lead that is a Run, and is where that starts.
func (l *Lead) RunStart(text []byte, from, pos int) int {
	for pos > from && text[pos-1] < utf8.RuneSelf && l.Consumes.Has(text[pos-1]) {
		pos--
	}
	return pos
}
