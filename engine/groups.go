package engine

import (
	"github.com/kleene/kleene/engine/internal/machine/dfa"
	"github.com/kleene/kleene/engine/internal/vector"
	"github.com/kleene/kleene/internal/probe"
)

// Where only one start is to be tried, a single run finds the match and its
// groups. Otherwise the span is found first, and is then read again for them.

// nextSlots fills slots for the next match, and reports whether there is one.
func (c *cursor) nextSlots(slots []int) bool {
	if len(slots) > 2 && c.route == wholeText && c.from == 0 {
		return c.trace(findsGroups, dfa.Span{End: len(c.text)}, slots)
	}
	c.wantsGroups = len(slots) > 2 && !c.Longest
	var out [1]dfa.Span
	if c.next(out[:]) == 0 {
		return false
	}
	if len(slots) > 0 {
		c.groups(out[0], slots)
	}
	return true
}

func (c *cursor) submatches(yield func([]int) bool) {
	hasGroups := len(c.nfa.Names) > 1
	if hasGroups && c.route == wholeText {
		if c.nextSlots(c.machines().slotBuffer()) {
			c.deliver(yield)
		}
		return
	}
	c.wantsGroups = hasGroups && !c.Longest
	var one [1]dfa.Span
	for c.from < c.limit {
		for _, s := range c.nextBatch(&one) {
			if s.Start != c.traced {
				c.groups(s, c.machines().slotBuffer())
			}
			if !c.deliver(yield) {
				return
			}
		}
	}
}

// deliver yields the machines' slots. After a break they are not used again, in
// case the caller has kept them.
func (c *cursor) deliver(yield func([]int) bool) (more bool) {
	more = yield(c.m.slots)
	if !more {
		c.m.slots = nil
	}
	return more
}

// matchWithGroups is dfa.Anchored at the cursor, and leaves the groups in the
// machines' slots.
func (c *cursor) matchWithGroups() (end, read int, ok bool) {
	m := c.machines()
	end, read, ok = m.dfa(findsGroups).Groups(c.text, c.from, len(c.text), m.slotBuffer())
	if end != dfa.Unknown {
		c.traced = c.from
	}
	return end, read, ok
}

// groups fills two or all slots for s, a match that the cursor has just found.
func (c *cursor) groups(s dfa.Span, slots []int) {
	r := findsGroups
	if c.Longest {
		r = findsAnyGroups
	}
	switch {
	case len(slots) == 2:
		slots[0], slots[1] = s.Start, s.End
	case s.Start == c.traced:
		copy(slots, c.m.slots)
	case !c.trace(r, s, slots):
		withoutGroups(s, slots) // the caller has changed the text
	}
}

func withoutGroups(s dfa.Span, slots []int) {
	dfa.Unset(slots)
	slots[0], slots[1] = s.Start, s.End
}

// groupsOf is trace for a span that no cursor has found.
func (p *Program) groupsOf(text []byte, s dfa.Span, slots []int, set *setScratch) bool {
	var c cursor
	c.open(p, p.warm(text), text, s.Start, vector.Hits{})
	c.set = set
	found := c.trace(findsAnyGroups, s, slots)
	c.close()
	return found
}

// trace reports whether s is a match, and fills all slots if so.
func (c *cursor) trace(r role, s dfa.Span, slots []int) bool {
	d := c.machines().dfa(r)
	if !c.probe.Forces(probe.Bitsets) {
		if end, _, ok := d.Groups(c.text, s.Start, s.End, slots); ok {
			return end == s.End
		}
	}
	d.Rested(s.End - s.Start + 1)
	withoutGroups(s, slots)
	return c.bitsets().Groups(c.text, s.Start, s.End, slots)
}
