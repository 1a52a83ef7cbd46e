package dfa

import (
	"github.com/kleene/kleene/internal/alphabet"
)

// Anchored returns the end of the match that starts at pos, or Unknown if there
// is none, and how far it looked, as in a Run. ok is false if the DFA gives up.
func (d *DFA) Anchored(text []byte, pos int) (end, read int, ok bool) {
	s, end := d.start(anchored, d.pastAt(text, pos)), Unknown
	for s != 0 {
		from, width := pos, 1
		var t state
		s, t, pos, end = scanForwards(d.base(), d.alphabet, text[:pos+min(len(text)-pos, d.untilPause)], s, pos, end)
		if t == 0 {
			if t, width = d.stepAfter(s, text, pos); t == 0 {
				break
			}
		}
		t = d.advanced(pos-from+1, s, t)

		s = max(t, -t)
		f, last := d.flags(s), pos
		pos += width
		if t < 0 && f&done == 0 {
			pos = d.skip(s, text, pos, len(text))
			last = d.nfa.Encoding.Floor(text, pos-1)
		}
		if f&matched != 0 {
			end = last
		}
		if f&done != 0 {
			d.last = s
			return end, max(pos, last+1), true
		}
	}
	return Unknown, pos, false
}

// scanForwards is the tight loop of Anchored. It returns its last state and the entry
// that stopped it, or 0 if the caller must look that up.
func scanForwards(table rows, a *alphabet.Alphabet, text []byte, s state, i, end int) (_, _ state, _, _ int) {
	for ; uint(i) < uint(len(text)); i++ {
		t, at := entry(table, s, a.Bytes[text[i]]), i
		if t <= 0 {
			if t < 0 {
				return s, t, i, end
			}
			if t = entry(table, s, a.Wide().Two(text, i)); t <= 0 {
				break
			}
			i++
		}
		s = t
		if flags(eventOf(table, s))&matched != 0 {
			end = at
		}
	}
	return s, 0, i, end
}
