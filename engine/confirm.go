package engine

import (
	"github.com/kleene/kleene/engine/internal/bitset"
	"github.com/kleene/kleene/engine/internal/dfa"
	"github.com/kleene/kleene/internal/probe"
)

// Each question here goes first to a DFA, and to the bitsets if that declines.

// confirm puts matches that start in the window into out, and returns how many.
// It moves the cursor on, even if there is none.
func (c *cursor) confirm(out []dfa.Span) int {
	d, from := c.machines().dfa(findsSpans), c.from
	if from < c.bitsUntil || c.Probe.Forces(probe.Bitsets) {
		return c.confirmByBitsets(d, out)
	}
	run := dfa.Run{From: from, Until: c.until, Out: out}
	ok := d.Forward(c.text, &run)
	n := run.N
	if c.from = run.From; n > 0 {
		c.lastEnd = out[n-1].End
	}
	switch last := run.Last; {
	case !ok && n == 0:
		return c.confirmByBitsets(d, out)
	case !ok:
		return n
	case last.End != dfa.Unknown:
		if last.Start == dfa.Unknown {
			last.Start = c.startOf(last.End)
		}
		n += c.report(out[n:], last)
	case n == 0 || c.from >= c.until:
		c.failed(run.Read)
		return n
	}
	c.matched(from, run.Read)
	return n
}

// report puts a match into out if it counts, and returns how many it put.
func (c *cursor) report(out []dfa.Span, s dfa.Span) int {
	if out[0] = s; !c.admit(c.nfa.Encoding, c.text, s.Start, s.End) {
		return 0
	}
	return 1
}

// failed ends a window that holds no more matches. What the run read past the
// window will be read again, and the filter pays for that.
func (c *cursor) failed(read int) {
	c.hits.Credit -= max(read-c.until, 0)
	c.moveTo(c.until)
}

// matched keeps the search linear. To be sure of a match the DFA may read far
// past it, as .*[^A-Z]|[A-Z] does on a run of capitals, and that text is read
// again for the next match. When this outweighs the progress, bitsets take over
// for at least as much text, since they read nothing twice.
func (c *cursor) matched(from, read int) {
	const allowance, tolerance = 4, 256
	c.hits.Credit += c.from - from
	c.overrun = max(c.overrun+read-c.from-allowance*(c.from-from), 0)
	if c.overrun > tolerance || c.overrun > 0 && c.Probe.Forces(probe.Tiny) {
		c.bitsUntil, c.overrun = c.from+min(c.overrun, (c.limit-c.from)/allowance+1)*allowance, 0
	}
}

func (c *cursor) bitsets() *bitset.Machine {
	bits := c.machines().bitsets()
	if !c.bitsReady {
		c.bitsReady = true
		bits.NewText()
	}
	return bits
}

func (c *cursor) confirmByBitsets(d *dfa.DFA, out []dfa.Span) (n int) {
	bits, from := c.bitsets(), c.from
	if start, end := bits.Find(c.text, from, c.until, c.Longest); start >= 0 {
		n = c.report(out, dfa.Span{Start: start, End: end})
	} else {
		c.moveTo(c.until)
	}
	c.hits.Credit += c.from - from
	d.Rested(c.from - from + windowCost)
	return n
}

// confirmAny returns the first end of a match that starts in the window, or
// else moves the cursor past the window and returns -1.
func (c *cursor) confirmAny() (end int) {
	var out [1]dfa.Span
	d, run := c.machines().dfa(findsAny), dfa.Run{From: c.from, Until: c.until, Out: out[:]}
	if c.Probe.Forces(probe.Bitsets) || !d.Forward(c.text, &run) {
		run.Last.End, run.Read = c.bitsets().Any(c.text, c.from, c.until)
		d.Rested(run.Read - c.from)
	}
	if run.Last.End < 0 {
		c.failed(run.Read)
	}
	return run.Last.End
}

// startOf returns the leftmost start still to come of a match that ends at end,
// or -1.
func (c *cursor) startOf(end int) int {
	d := c.machines().dfa(findsStarts)
	if !c.Probe.Forces(probe.Bitsets) {
		if start, ok := d.Back(c.text, c.from, end); ok {
			return start
		}
	}
	start, read := c.bitsets().Back(c.text, c.from, end)
	d.Rested(read)
	return start
}

// startOfLead returns the leftmost start still to come from which the text up
// to pos is the beginning of the filter's lead.
func (c *cursor) startOfLead(pos int) int {
	d, seeds := c.machines().dfa(findsStarts), c.filter.Lead.States
	start, ok := 0, false
	if !c.Probe.Forces(probe.Bitsets) {
		start, ok = d.BackFromSeeds(c.text, c.from, pos, seeds)
	}
	if !ok {
		var read int
		start, read = c.bitsets().BackFromSeeds(c.text, c.from, pos, seeds)
		d.Rested(read)
	}
	c.hits.Credit -= 2 * (pos - start) // that text is read backwards too
	return start
}

// groups reports whether s is a match, and fills slots if so. A caller that
// wants no groups must know that it is.
func (c *cursor) groups(s dfa.Span, slots []int) bool {
	if slots[0], slots[1] = s.Start, s.End; len(slots) == 2 {
		return true
	}
	unset(slots[2:])
	d := c.machines().dfa(findsGroups)
	if !c.Probe.Forces(probe.Bitsets) {
		if found, ok := d.Groups(c.text, s.Start, s.End, slots); ok {
			return found
		}
	}
	d.Rested(s.End - s.Start + 1)
	return c.bitsets().Groups(c.text, s.Start, s.End, slots)
}

func unset(slots []int) {
	const n = -1
	ones := [...]int{n, n, n, n, n, n, n, n}
	for len(slots) >= len(ones) {
		*(*[len(ones)]int)(slots), slots = ones, slots[len(ones):]
	}
	for i := range slots {
		slots[i] = n
	}
}
