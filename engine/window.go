package engine

import (
	filter "github.com/kleene/kleene/engine/internal/prefilter"
	"github.com/kleene/kleene/internal/probe"
)

// A filter earns credit for the bytes that it saves the DFA, and spends it on
// hits. Without credit it is off for a stretch that doubles each time.
const (
	firstCredit = 256
	maxCredit   = 4096
	windowCost  = 16 // of starting a DFA, in bytes
	matchShare  = 4  // a long match earns this part of its bytes, for needing no search for its start
	minStretch  = 1 << 10
	maxStretch  = 1 << 18
)

// nextWindow moves the cursor to the next starts that are worth trying. It is
// called when those of the last window are used up.
func (c *cursor) nextWindow() {
	switch {
	case len(c.text)-c.from < c.MinLen:
		c.from = c.limit
	case c.from < c.rest:
		c.until = c.rest
	case c.filter == nil:
		c.unfiltered(c.limit)
	case c.from < c.filterAt:
		c.unfiltered(min(c.filterAt, c.limit))
	default:
		if hit, length := c.nextHit(); length > 0 {
			c.windowFor(hit)
		}
	}
}

// nextHit returns the filter's first hit that a match still to come can hold.
// If the length is not positive, it has ended the search or turned the filter off.
func (c *cursor) nextHit() (hit, length int) {
	if c.hits.Credit < 0 && !c.probe.Forces(probe.Filter) {
		c.turnFilterOff(c.from)
		return 0, filter.GaveUp
	}
	if c.hits.Credit >= maxCredit {
		c.hits.Credit, c.stretch = maxCredit, 0
	}
	hit, length = c.filter.Next(&c.hits, c.text, c.from+c.filter.Lead.Min)
	switch length {
	case filter.None:
		c.from = c.limit
	case filter.GaveUp:
		if c.filter.Lead.Max < hit-c.from {
			c.from = c.nfa.Encoding.Floor(c.text, hit-c.filter.Lead.Max)
		}
		c.turnFilterOff(hit)
	}
	return hit, length
}

// turnFilterOff also keeps the search linear: the DFA, which reads nothing
// twice, now gets more text than the filter's windows have wasted.
func (c *cursor) turnFilterOff(pos int) {
	c.stretch = min(max(2*c.stretch, minStretch), maxStretch)
	if c.probe.Forces(probe.Tiny) {
		c.stretch = 2
	}
	c.filterAt = pos + min(c.stretch-2*c.hits.Credit, c.limit-pos)
	c.hits.Credit = firstCredit / 2
}

// hitIsNear reports whether the filter knows its next position without a scan,
// which might read the rest of the text.
func (c *cursor) hitIsNear() bool { return c.hits.Hits.End() > c.from }

// windowFor sets the window to the starts that a hit allows.
//
// The leftmost match that starts by hit-Lead.Min holds this hit or a later one.
// Either way, the text from its start to this hit is the beginning of a lead.
// So no match starts before the leftmost such text, and the forward search from
// there picks the match. Taking the match that a run backwards finds would be
// wrong: .bb|b on zabb.
func (c *cursor) windowFor(hit int) {
	lead, enc := &c.filter.Lead, c.nfa.Encoding
	last := hit - lead.Min
	start := last
	if lead.Min != lead.Max {
		start = c.back(findsStarts, enc.Floor(c.text, hit), lead.States)
		c.hits.Credit -= windowCost + 2*(hit-start) // that text is read twice, not skipped
	}
	c.hits.Credit -= windowCost
	c.rest = last + 1
	if start > last || enc.Floor(c.text, start) != start {
		c.moveTo(c.rest)
		return
	}
	// The first start nearly always matches, and needs no search for its start.
	c.from, c.until = start, start+1
}

// moveTo rules out the starts before pos.
func (c *cursor) moveTo(pos int) { c.from = c.prog.ceiling(c.text, pos) }
