package dfa

import (
	"github.com/kleene/kleene/internal/alphabet"
	"github.com/kleene/kleene/internal/nfa"
)

// Back runs the DFA of a reversed NFA, from end down to
// the boundary stop at most. It returns the leftmost start of a match that ends
// at end, or Unknown if there is none. With the goal Any, it is the nearest.
// ok is false if the DFA gives up.
//
// If seeds is not nil, it stands in for the end of the pattern: the runs are
// those that arrive at one of these states.
func (d *DFA) Back(text []byte, stop, end int, seeds []nfa.ID) (start int, ok bool) {
	s, start := d.startBack(text, end, seeds), Unknown
	for pos := end; s != 0; {
		from, width := pos, 1
		var t state
		s, t, pos, start = scanBackwards(d.base(), d.alphabet, text[:pos], max(stop, pos-d.untilPause), s, start)
		if t == 0 {
			// At stop, this step reads the character before only for assertions.
			var class alphabet.Class
			class, width = d.alphabet.Before(text, pos)
			if t = d.target(s, class, pos); t == 0 {
				break
			}
		}
		t = d.advanced(from-pos+1, s, t)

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
			unskipped := pos
			pos = d.skipBack(s, text, pos, stop)
			if pos < unskipped && f&matched != 0 {
				_, width = d.alphabet.After(text, pos)
				start = pos + width
			}
		}
	}
	return Unknown, false
}

func (d *DFA) startBack(text []byte, end int, seeds []nfa.ID) state {
	var after past
	if d.looksBehind != nil {
		class, _ := d.alphabet.After(text, end)
		after = d.pasts[class]
	}
	if seeds == nil {
		return d.start(anchored, after)
	}
	if !nfa.Same(seeds, d.seeds) {
		d.seeds = seeds
		for i := range d.starts {
			d.starts[i][seeded] = 0
		}
	}
	return d.start(seeded, after)
}

// scanBackwards is scanForwards from the end of text down to stop.
func scanBackwards(table rows, a *alphabet.Alphabet, text []byte, stop int, s state, start int) (_, _ state, _, _ int) {
	i := len(text)
	for ; i > stop && i > 0; i-- {
		t, at := entry(table, s, a.Bytes[text[i-1]]), i
		if t <= 0 {
			if t < 0 {
				return s, t, i, start
			}
			if t = entry(table, s, a.Wide().Two(text, i-2)); t <= 0 {
				break
			}
			i--
		}
		s = t
		if flags(eventOf(table, s))&matched != 0 {
			start = at
		}
	}
	return s, 0, i, start
}
