package dfa

import (
	"unsafe"

	"github.com/kleene/kleene/internal/alphabet"
	"github.com/kleene/kleene/internal/nfa"
)

// Back runs the DFA of a reversed NFA, with the goal Longest, from end down to
// the boundary stop at most. It returns the leftmost start of a match that ends
// at end, or Unknown if there is none. ok is false if the DFA gives up.
func (d *DFA) Back(text []byte, stop, end int) (start int, ok bool) {
	return d.back(anchored, text, stop, end)
}

// BackFromSeeds is Back for the runs that arrive at one of the seeds, which
// must be the same in every call.
func (d *DFA) BackFromSeeds(text []byte, stop, end int, seeds []nfa.ID) (start int, ok bool) {
	d.seeds = seeds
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
		from := pos
		s, pos, start = scanBack(d.base(), &d.alphabet.Bytes, text[:pos], stop, s, start)
		d.advanced(from - pos + 1)

		// At stop, this step reads the character before only for assertions.
		class, width := d.alphabet.Before(text, pos)
		var special bool
		if s, special = d.step(s, class); s == 0 {
			break
		}
		f := d.flags(s)
		if f&matched != 0 {
			start = pos
		}
		if f&done != 0 || pos <= stop {
			return start, true
		}
		if pos -= width; special {
			if to := d.skipBack(s, text, pos, stop); to < pos {
				if pos = to; f&matched != 0 {
					_, width = d.alphabet.After(text, pos)
					start = pos + width
				}
			}
		}
	}
	return Unknown, false
}

// scanBack is the tight loop of Back, from the end of text.
func scanBack(table unsafe.Pointer, classes *[256]alphabet.Class, text []byte, stop int, s state, start int) (state, int, int) {
	i := len(text)
	for ; i > stop && i > 0; i-- {
		t := entry(table, s, classes[text[i-1]])
		if t <= 0 {
			break
		}
		if s = t; flags(eventOf(table, t))&matched != 0 {
			start = i
		}
	}
	return s, i, start
}
