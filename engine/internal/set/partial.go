package set

import (
	"unicode/utf8"

	"github.com/kleene/kleene/engine/internal/vector"
	"github.com/kleene/kleene/internal/nfa"
)

// A stream keeps its Pass from round to round. A pattern leaves it where the end of
// the text is in the way, and rejoins when its own search has got past its last hit.

// An extent is how far a run of a pattern can read.
type extent struct {
	maxLen   nfa.Bound
	passable vector.Set
	encoding nfa.Encoding
	asks     bool // its looks may read anything
}

func extents(nfas []*nfa.NFA) []extent {
	all := make([]extent, len(nfas))
	for i, n := range nfas {
		all[i] = extent{n.Facts().MaxLen, vector.NewSet(n.Consumed(), true), n.Encoding, n.Asks()}
	}
	return all
}

// sureUntil returns a start before which no run of a pattern sees the end of the text.
func (p *Pass) sureUntil(pattern int32) int {
	t := &p.Tracks[pattern]
	if e := &p.set.extents()[pattern]; t.sure == 0 && !e.asks {
		from := max(e.maxLen.Before(len(p.text)-utf8.UTFMax), t.From)
		if t.sure = 1 + from + e.passable.SpanBack(p.text[from:], len(p.text)-from); from == t.From && t.sure == 1+from {
			t.sure = 1
		}
	}
	return t.sure - 1
}

// Extend runs the pass over what is new in text, which continues the last text less so
// many bytes at its start. Touched then has the patterns with new hits, and Always.
func (p *Pass) Extend(text []byte, dropped int, final bool) {
	for _, i := range p.Touched {
		t := &p.Tracks[i]
		p.drop(t)
		t.touched, t.sure = false, 0
	}
	for i := 0; dropped > 0 && i < len(p.Tracks); i++ {
		t := &p.Tracks[i]
		t.From, t.Sighted, t.owes = max(t.From-dropped, 0), max(t.Sighted-dropped, 0), max(t.owes-dropped, -maxDebt)
	}
	p.scanned, p.Touched = max(p.whole()-dropped, 0), p.Touched[:0]
	p.begin(text, !final)
	if p.runTo(len(text)); p.scanned < len(text) {
		p.giveUp() // or those that have left would miss their sightings
	}
}

// Rejoin offers back a pattern whose own search has decided the starts before from.
func (p *Pass) Rejoin(pattern int32, from int) {
	t := &p.Tracks[pattern]
	t.From = max(t.From, from)
	t.Left = t.Left && (from < t.Sighted || p.joint.Rules[pattern].Always)
}

// Settled returns an offset before which a pattern has no further match and reads
// nothing, if the pass can tell. It may use the pattern's machines.
func (p *Pass) Settled(pattern int32) (settled int, ok bool) {
	t, e := &p.Tracks[pattern], &p.set.extents()[pattern]
	ok = !t.Left && !e.asks && p.advance(pattern, min(p.whole(), len(e.encoding.Whole(p.text))))
	return t.From, ok
}

// End forgets a stream.
func (p *Pass) End() {
	for i := range p.Tracks {
		p.touch(int32(i))
	}
	p.clean()
}
