package engine

import (
	"github.com/kleene/kleene/engine/internal/machine/bitset"
	"github.com/kleene/kleene/engine/internal/machine/dfa"
	"github.com/kleene/kleene/internal/nfa"
	"github.com/kleene/kleene/internal/probe"
)

// Each question here goes first to a DFA, and to the bitsets if that declines.

// confirm puts matches that start in the window into out, and returns how many.
// It moves the cursor on, even if there is none.
func (c *cursor) confirm(out []dfa.Span) (n int) {
	from := c.from
	switch {
	case from < c.bitsUntil || c.probe.Forces(probe.Bitsets):
		return c.confirmByBitsets(out)
	case c.until > from+1:
		return c.confirmMany(out)
	}
	var end, read int
	var ok bool
	if c.wantsGroups {
		end, read, ok = c.matchWithGroups()
	}
	if !ok {
		end, read, ok = c.machines().dfa(findsSpans).Anchored(c.text, from)
	}
	switch {
	case !ok:
		return c.confirmByBitsets(out)
	case c.undecided(read, end):
	case end == dfa.Unknown:
		c.failed(read)
	default:
		n = c.report(out, from, end)
		c.matched(from, read)
		c.hits.Credit += (end - from) / matchShare
	}
	return n
}

// confirmMany is confirm for a window of more than one start.
func (c *cursor) confirmMany(out []dfa.Span) (n int) {
	var run dfa.Run
	from := c.from
	run.From, run.Until, run.Out = from, c.until, out
	ok := c.machines().dfa(findsSpans).Forward(c.text, &run)
	if n = run.N; n > 0 {
		c.from, c.lastEnd = out[n-1].End, out[n-1].End
	}
	if ok && c.undecided(run.Read, run.Last.End) {
		return n
	}
	c.from = run.From
	switch start, end := run.Last.Start, run.Last.End; {
	case !ok && n == 0:
		return c.confirmByBitsets(out)
	case !ok:
	case end != dfa.Unknown:
		if start == dfa.Unknown {
			start = c.startOf(end)
		}
		n += c.report(out[n:], start, end)
		c.matched(from, run.Read)
	case c.from >= c.until:
		c.failed(run.Read)
	}
	c.streams.matches += n
	return n
}

// report puts a match into out if it counts, and returns how many it put.
func (c *cursor) report(out []dfa.Span, start, end int) int {
	out[0].Start, out[0].End = start, end
	if !c.admit(c.nfa.Encoding, c.text, start, end) {
		return 0
	}
	return 1
}

// failed ends a window that holds no more matches. What the run read past the
// window will be read again. To keep the search linear, a filter pays for that,
// and without one the next window covers it all.
func (c *cursor) failed(read int) {
	if c.until <= c.rest {
		c.hits.Credit -= max(read-c.until, 0)
	} else if read-c.until > streamPiece {
		c.filterAt = max(c.filterAt, read)
		c.streams.on, c.streams.next = false, max(c.streams.next, read)
	}
	c.moveTo(c.until)
}

// matched keeps the search linear. To be sure of a match the DFA may read far
// past it, as .*[^A-Z]|[A-Z] does on a run of capitals, and that text is read
// again for the next match. When this outweighs the progress, bitsets take over
// for at least as much text, since they read nothing twice.
func (c *cursor) matched(from, read int) {
	const allowance, tolerance = 4, 256
	c.overrun = max(c.overrun+read-c.from-allowance*(c.from-from), 0)
	if c.overrun > tolerance || c.overrun > 0 && c.probe.Forces(probe.Tiny) {
		c.bitsUntil = c.from + min(c.overrun, (c.limit-c.from)/allowance+1)*allowance
		c.overrun = 0
		c.bitsets().Expect(read - c.from)
	}
}

func (c *cursor) bitsets() *bitset.Machine {
	bits := c.machines().bitsets()
	if !c.bitsReady {
		c.bitsReady = true
		bits.NewText(c.partial)
	}
	return bits
}

func (c *cursor) confirmByBitsets(out []dfa.Span) (n int) {
	bits, from := c.bitsets(), c.from
	for until := c.until; n < len(out) && c.from < until; until = min(c.until, c.limit, bits.Known()) {
		switch start, end := bits.Find(c.text, c.from, until, c.Longest); {
		case start < 0:
			c.moveTo(until)
		case end == bitset.Undecided:
			c.from, c.limit, c.mayMatchAtEnd = start, start, true
		default:
			n += c.report(out[n:], start, end)
		}
	}
	c.m.dfa(findsSpans).Rested(c.from - from + windowCost)
	return n
}

// confirmAny returns the first end of a match that starts in the window, or
// else moves the cursor past the window and returns -1.
func (c *cursor) confirmAny() (end int) {
	d := c.machines().dfa(findsAny)
	// Up to here, no match has room to overrun a long gap, so none need be counted.
	// A sifted text is short, and seldom has a match that ends later.
	room := len(c.text)
	if reach := c.from + min(c.MinLen, room) + c.m.gapReach; c.m.gapReach > 0 && (reach >= room || c.sifted) {
		d, room = c.m.dfa(findsAnyUncounted), reach
	}
	var read int
	var ok bool
	switch {
	case c.probe.Forces(probe.Bitsets):
	case c.until == c.from+1:
		end, read, ok = d.Anchored(c.text, c.from)
	case c.until > len(c.text) && (c.sifted || len(c.text)-c.from <= shortText):
		end, read, ok = d.Anywhere(c.text, c.from)
	default:
		var run dfa.Run
		run.From, run.Until, run.Out = c.from, c.until, make([]dfa.Span, 1)
		ok = d.Forward(c.text, &run)
		end, read = run.Last.End, run.Read
	}
	if !ok || end > room {
		end, read = c.bitsets().Any(c.text, c.from, c.until)
		d.Rested(read - c.from)
	}
	if end < 0 {
		c.failed(read)
	}
	return end
}

// startOf returns the leftmost start still to come of a match that ends at end,
// or -1.
func (c *cursor) startOf(end int) int { return c.back(findsStarts, end, nil) }

// back is startOf for the runs that arrive at one of the seeds, if there are any.
func (c *cursor) back(r role, end int, seeds []nfa.ID) int {
	d := c.machines().dfa(r)
	if !c.probe.Forces(probe.Bitsets) {
		if start, ok := d.Back(c.text, c.from, end, seeds); ok {
			return start
		}
	}
	start, read := c.bitsets().Back(c.text, c.from, end, seeds)
	d.Rested(read)
	return start
}
