package dfa

import (
	"math"

	"github.com/kleene/kleene/internal/alphabet"
	"github.com/kleene/kleene/internal/nfa"
	"github.com/kleene/kleene/internal/probe"
)

// Groups are found as Dubé and Feeley (2000) find parse trees. Each thread of a
// state is linked to its parent in the state before. A forward run logs the
// states whose links change anything, and the winning thread is then traced
// back through the log. In a one-pass pattern each state has a single thread,
// and the log is just the edges of the groups.

// An event is an entry of the log: the place of a state's links among the keys,
// and the position of the step, from the start of the match.
type event struct{ links, pos int32 }

// The log starts small, and a match that overflows its greatest size is left to
// the bitsets.
const minLog, maxLog = 1 << 5, 1 << 16

// Groups is Anchored with all slots, for a match that ends by the boundary stop.
// With the goal AnyGroups, only a match that ends just there is sure to be found.
func (d *DFA) Groups(text []byte, start, stop int, slots []int) (end, read int, ok bool) {
	s := d.start(anchored, d.pastAt(text, start))
	log := d.cache.events
	match, end := noLink, Unknown
	for pos, n := start, 0; s != 0; {
		from, width := pos, 1
		var t state
		s, t, pos, n = scanGroups(d.base(), d.alphabet, text[start:pos+min(stop-pos, d.untilPause)], s, pos-start, log, n)
		if n == len(log) {
			log = d.growLog()
		}
		if n == len(log) || pos >= math.MaxInt32 {
			break
		}
		pos += start
		if t == 0 {
			if t, width = d.stepAfter(s, text, pos); t == 0 {
				break
			}
		}
		t = d.advanced(pos-from+1, s, t)

		if t == -s && pos < stop {
			pos = d.skip(s, text, pos+width, stop)
			continue
		}
		before := s
		s = max(t, -t)
		if t < 0 || pos == stop {
			k := d.keyOf(s)
			if l := k.matchLink(); l != noLink {
				match, end = l, pos
			} else if l := d.keyOf(before).matchLink(); l != noLink {
				match, end = l, d.nfa.Encoding.Floor(text, pos-1)
			}
			if k.flags()&done != 0 || pos == stop {
				if match != noLink {
					d.trace(match, log[:n], start, end, slots)
				}
				return end, pos + max(width, 1), true
			}
		}
		log[n] = event{*d.cell(s, eventColumn), int32(pos - start)}
		n += min(int(log[n].links), 1)
		pos += width
	}
	return Unknown, start, false
}

// growLog returns the log, which it doubles unless that is at its greatest size.
func (d *DFA) growLog() []event {
	c := d.cache
	if n := len(c.events); n == 0 || n < maxLog && !d.nfa.Probe.Forces(probe.Tiny) {
		c.events = append(c.events, make([]event, max(n, minLog))...)
		c.measure()
	}
	return c.events
}

// scanGroups is the tight loop of Groups, with results as those of scanForwards.
//
//go:noinline
func scanGroups(table rows, a *alphabet.Alphabet, text []byte, s state, i int, log []event, n int) (_, _ state, _, _ int) {
	for ; uint(i) < uint(len(text)) && uint(n) < uint(len(log)); i++ {
		t, at := entry(table, s, a.Bytes[text[i]]), i
		if t <= 0 {
			if t < 0 {
				return s, t, i, n
			}
			if t = entry(table, s, a.Wide().Two(text, i)); t <= 0 {
				break
			}
			i++
		}
		links := eventOf(table, t)
		log[n] = event{links, int32(at)}
		s, n = t, n+int(uint32(-links)>>31) // no branch on whether there are links
	}
	return s, 0, i, n
}

// trace follows the link of a match back through the log. Of the saves of a
// slot the last one stands, which is the greatest.
func (d *DFA) trace(l link, log []event, start, end int, slots []int) {
	for len(log) > 0 && start+int(log[len(log)-1].pos) >= end {
		log = log[:len(log)-1]
	}
	nfa.Unset(slots)
	keys := d.keys
	for pos, n := end, len(log)-1; ; n-- {
		a, b := &slots[uint8(l)], &slots[uint8(l>>slotBits)]
		*a, *b = max(*a, pos), max(*b, pos)
		for list := l.list(); list != 0; list = d.saves.nodes[list].rest {
			slot := &slots[d.saves.nodes[list].slot]
			*slot = max(*slot, pos)
		}
		if n < 0 {
			break
		}
		l = link(keys[int(log[n].links)+int(l>>parentShift)])
		pos = start + int(log[n].pos)
	}
	slots[0], slots[1] = start, end
}
