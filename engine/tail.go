package engine

import "github.com/kleene/kleene/engine/internal/machine/dfa"

// These are the searches of a cursor near the end of a text that may go on.

// openTail makes c go on from s through a text of which more may follow.
func (c *cursor) openTail(s succession) {
	c.succession, c.until, c.limit = s, len(c.text)+1, len(c.text)+1
	c.partial, c.bitsReady = true, false
}

// nextInTail is next without windows, as far as the answers do not depend on
// what follows the text.
func (c *cursor) nextInTail(out []dfa.Span) (n int) {
	for n == 0 && c.from < c.limit {
		n = c.confirm(out)
	}
	return n
}

// undecided ends the search of a partial text at a run that saw its end, if
// there was one, and reports whether it did.
func (c *cursor) undecided(read, matchEnd int) bool {
	if !c.partial || read <= len(c.text) {
		return false
	}
	c.limit, c.mayMatchAtEnd = c.from, matchEnd >= 0
	return true
}

// startOfTail returns the first start still to come from which a thread can
// reach the end of the text.
func (c *cursor) startOfTail() int {
	start := c.back(findsTail, len(c.text), c.resting())
	if start < 0 {
		return len(c.text)
	}
	return start
}
