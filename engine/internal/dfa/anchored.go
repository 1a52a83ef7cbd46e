package dfa

import (
	"unsafe"

	"github.com/kleene/kleene/internal/alphabet"
	"github.com/kleene/kleene/internal/nfa"
)

// Anchored returns the end of the match that starts at pos, or Unknown if there
// is none, and how far it looked, as in a Run. ok is false if the DFA gives up.
func (d *DFA) Anchored(text []byte, pos int) (end, read int, ok bool) {
	return d.run(anchored, text, pos)
}

// Anywhere is Anchored for the goal Any and a match that starts at or after pos.
// It starts faster than Forward, and is slower on long text that is not ASCII.
func (d *DFA) Anywhere(text []byte, pos int) (end, read int, ok bool) {
	return d.run(floating, text, pos)
}

func (d *DFA) run(how int, text []byte, pos int) (end, read int, ok bool) {
	s, end := d.start(how, d.kindBefore(text, pos)), Unknown
	for s != 0 {
		from, width := pos, 1
		var t state
		s, t, pos, end = scanForwards(d.base(), &d.alphabet.Bytes, text, s, pos, end)
		if t == 0 {
			var class alphabet.Class
			class, width = d.alphabet.After(text, pos)
			if t = d.target(s, class); t == 0 {
				break
			}
		}
		d.advanced(pos - from + 1)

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
			return end, max(pos, last+1), true
		}
	}
	return Unknown, pos, false
}

// scanForwards is the tight loop of Anchored. It returns its last state and the
// entry that stopped it, which is 0 at the end of the text.
func scanForwards(table unsafe.Pointer, classes *[256]alphabet.Class, text []byte, s state, i, end int) (_, _ state, _, _ int) {
	for ; uint(i) < uint(len(text)); i++ {
		t := entry(table, s, classes[text[i]])
		if t <= 0 {
			return s, t, i, end
		}
		s = t
		if flags(eventOf(table, t))&matched != 0 {
			end = i
		}
	}
	return s, 0, i, end
}

// Back runs the DFA of a reversed NFA, with the goal Longest, from end down to
// the boundary stop at most. It returns the leftmost start of a match that ends
// at end, or Unknown if there is none. ok is false if the DFA gives up.
func (d *DFA) Back(text []byte, stop, end int) (start int, ok bool) {
	return d.back(anchored, text, stop, end)
}

// BackFromSeeds is Back for the runs that arrive at one of the seeds, which
// must be the same in every call.
func (d *DFA) BackFromSeeds(text []byte, stop, end int, seeds []nfa.ID) (start int, ok bool) {
	if d.seeds == nil {
		d.seeds = seeds
	}
	return d.back(seeded, text, stop, end)
}

func (d *DFA) back(how int, text []byte, stop, pos int) (start int, ok bool) {
	after := nfa.Other
	if d.looksBehind != nil {
		class, _ := d.alphabet.After(text, pos)
		after = d.alphabet.Kinds[class]
	}
	s, start := d.start(how, after), Unknown
	for s != 0 {
		from, width := pos, 1
		var t state
		s, t, pos, start = scanBackwards(d.base(), &d.alphabet.Bytes, text[:pos], stop, s, start)
		if t == 0 {
			// At stop, this step reads the character before only for assertions.
			var class alphabet.Class
			class, width = d.alphabet.Before(text, pos)
			if t = d.target(s, class); t == 0 {
				break
			}
		}
		d.advanced(from - pos + 1)

		s = max(t, -t)
		f := d.flags(s)
		if f&matched != 0 {
			start = pos
		}
		if f&done != 0 || pos <= stop {
			return start, true
		}
		pos -= width
		if t < 0 {
			if to := d.skipBack(s, text, pos, stop); to < pos {
				pos = to
				if f&matched != 0 {
					_, width = d.alphabet.After(text, pos)
					start = pos + width
				}
			}
		}
	}
	return Unknown, false
}

// scanBackwards is scanForwards from the end of text down to stop.
func scanBackwards(table unsafe.Pointer, classes *[256]alphabet.Class, text []byte, stop int, s state, start int) (_, _ state, _, _ int) {
	i := len(text)
	for ; i > stop && i > 0; i-- {
		t := entry(table, s, classes[text[i-1]])
		if t <= 0 {
			return s, t, i, start
		}
		s = t
		if flags(eventOf(table, t))&matched != 0 {
			start = i
		}
	}
	return s, 0, i, start
}
