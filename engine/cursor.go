package engine

import (
	"github.com/kleene/kleene/engine/internal/machine/dfa"
	"github.com/kleene/kleene/engine/internal/pool"
	filter "github.com/kleene/kleene/engine/internal/prefilter"
	"github.com/kleene/kleene/engine/internal/vector"
	"github.com/kleene/kleene/internal/nfa"
)

// A succession is the rule by which one match follows another.
type succession struct {
	from    int // no match that is still to come starts before this
	lastEnd int // of the match before, or -1
}

// admit moves past a match, and reports whether it counts: an empty match right
// after another does not.
func (s *succession) admit(enc nfa.Encoding, text []byte, start, end int) bool {
	counts := start != end || end != s.lastEnd
	s.from, s.lastEnd = end, end
	if start == end {
		_, width := enc.After(text, end)
		s.from += max(width, 1)
	}
	return counts
}

// A cursor is a search of one text. It lives on the stack.
type cursor struct {
	*plan
	text []byte
	succession
	until   int // the window: the starts in [from, until) are to be tried
	limit   int // no match starts here or later
	batches int // so far

	// How windows are chosen; see window.go and sweep.go.
	hits     filter.Cursor
	rest     int // the end of a window that was split
	filterAt int // the filter is off until here
	stretch  int // for how long it was last off
	streams  streams

	// How they are confirmed; see confirm.go.
	overrun   int  // bytes read past matches, less an allowance
	bitsUntil int  // bitsets serve the starts before this
	bitsReady bool // their machine knows of this text

	// For groups; see groups.go.
	wantsGroups bool
	traced      int // the start of the match whose groups are known, or -1

	// For the tail of a stream; see tail.go.
	partial, mayMatchAtEnd bool

	prog *Program
	set  *setScratch // lends the machines, if not nil
	loan *pool.Item[scratch]
	m    *machines
}

// open starts a search of text at the boundary from, with any hits that the
// filter has already found there.
func (c *cursor) open(prog *Program, p *plan, text []byte, from int, hits vector.Hits) {
	c.prog, c.plan, c.text = prog, p, text
	c.from, c.limit = from, len(text)+1
	c.lastEnd, c.traced = -1, -1
	c.hits.Credit, c.hits.Hits = firstCredit, hits
	if p.AtStart {
		c.until, c.limit = 1, 1
	}
}

// anchor allows only a match that starts where the cursor is.
func (c *cursor) anchor() {
	c.limit = min(c.limit, c.from+1)
	c.until = c.limit
}

// next puts the next matches into out, and returns how many. It returns 0 only
// when there are no more.
func (c *cursor) next(out []dfa.Span) (n int) {
	// Matches that wait for the batch to fill must not wait long, and the groups
	// of a match must be taken before the next is looked for.
	const patience = 512
	for c.from < c.limit && n < len(out) && (n == 0 || c.from-c.lastEnd < patience && !c.wantsGroups) {
		switch {
		case c.route == wholeText:
			if c.spansText() {
				n = c.report(out, 0, len(c.text))
			}
			c.from = c.limit
		case c.from < c.until:
			n += c.confirm(out[n:])
			if c.until-c.from > patience && n > 0 {
				return n
			}
		case c.route == fromEnd:
			if start := c.startOf(len(c.text)); start >= 0 {
				n = c.report(out, start, len(c.text))
			}
			c.from = c.limit
		case n > 0 && !c.hitIsNear():
			return n
		case c.route == exact && c.from >= c.filterAt:
			if hit, length := c.nextHit(); length > 0 {
				out[n], n = dfa.Span{Start: hit, End: hit + length}, n+1
				c.from, c.lastEnd = hit+length, hit+length
			}
		default:
			c.nextWindow()
		}
	}
	return n
}

// nextEnd returns the end of some match, or -1. If the pattern keeps within
// lines, the match is on the first line that has one.
func (c *cursor) nextEnd() int {
	for c.from < c.limit {
		switch {
		case c.route == wholeText:
			if c.spansText() {
				return len(c.text)
			}
			return -1
		case c.from < c.until:
			if end := c.confirmAny(); end >= 0 {
				return end
			}
		case c.route == fromEnd || c.route == exact && c.from >= c.filterAt:
			var out [1]dfa.Span
			if c.next(out[:]) == 0 {
				return -1
			}
			return out[0].End
		default:
			c.nextWindow()
		}
	}
	return -1
}

const (
	batchSize = 128 // how many matches the DFA finds before it must stop
	fewAlone  = 4   // matches that are not worth borrowing a batch for
)

// nextBatch returns the next matches, which may be in one. The first comes
// alone, since it is often the only one, or the only one wanted.
func (c *cursor) nextBatch(one *[1]dfa.Span) []dfa.Span {
	out := one[:]
	if c.batches > 0 && (c.m != nil || c.batches >= fewAlone) {
		out = c.machines().batchBuffer()
	}
	c.batches++
	return out[:c.next(out)]
}

func (c *cursor) count() (n int) {
	var one [1]dfa.Span
	for c.from < c.limit {
		n += len(c.nextBatch(&one))
	}
	return n
}

func (c *cursor) spans(yield func(start, end int) bool) {
	var one [1]dfa.Span
	for c.from < c.limit {
		for _, s := range c.nextBatch(&one) {
			if !yield(s.Start, s.End) {
				return
			}
		}
	}
}
