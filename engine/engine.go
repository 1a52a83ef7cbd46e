// Package engine runs an NFA over a text, in linear time and bounded memory.
// Most programs want package kleene instead.
//
// To follow a search, start at newPlan, which picks how a pattern is searched,
// and then read cursor.next. A cursor narrows the text to windows where a match
// may start, and confirms each with a lazy DFA or, if that declines, by
// stepping bitsets.
package engine

import (
	"sync/atomic"

	"github.com/kleene/kleene/compile"
	"github.com/kleene/kleene/engine/internal/pool"
	"github.com/kleene/kleene/engine/internal/vector"
	"github.com/kleene/kleene/internal/nfa"
)

// Options adjust a search.
type Options struct {
	Longest   bool // leftmost-longest rather than leftmost-first
	CacheSize int  // as in package kleene
}

// A Program searches for one pattern. Goroutines may share it.
//
// Slots are offsets into the text: the start and end of the match and then of
// each group, or -1. A method that fills slots takes none, two or all of them.
type Program struct {
	nfa    *nfa.NFA
	opts   Options
	member bool // of a Set, which lends it scratch
	sifted bool // its texts are short and have passed a sieve, so it needs no filter

	coldWork atomic.Int64 // done without a plan
	plan     atomic.Pointer[plan]
	lines    atomic.Pointer[Program] // the same pattern, within lines
	scratch  pool.Pool[scratch]
}

// New returns a Program that runs n. It builds nothing until there is text.
func New(n *compile.NFA, opts Options) *Program { return &Program{nfa: open(n), opts: opts} }

func open(n *compile.NFA) *nfa.NFA { return (*nfa.Sealed)(n).Open() }

// Match reports whether text holds a match.
func (p *Program) Match(text []byte) bool {
	if plan := p.plan.Load(); plan != nil && len(text) < plan.MinLen {
		return false
	}
	return p.match(text, 0, nil)
}

// Find reports whether a match starts at or, unless anchored, after the offset
// from, and fills slots for the leftmost. Assertions see all of text.
func (p *Program) Find(text []byte, from int, anchored bool, slots []int) bool {
	if from != 0 {
		boundary := p.ceiling(text, max(from, 0))
		if from > len(text) || anchored && boundary != from {
			return false
		}
		from = boundary
	}
	plan := p.planFor(text[from:])
	if plan == nil {
		return p.findCold(text, from, anchored, slots)
	}
	var hits vector.Hits
	if !anchored { // a scan would read on to the end of the text
		var ok bool
		if hits, ok = plan.mayMatch(text, from); !ok {
			return false
		}
	}
	var c cursor
	c.open(p, plan, text, from, hits)
	if anchored {
		c.anchor()
	}
	found := c.nextSlots(slots)
	c.close()
	return found
}

// ceiling returns the first character boundary at or after pos.
func (p *Program) ceiling(text []byte, pos int) int {
	floor := p.nfa.Encoding.Floor(text, pos)
	if floor == pos {
		return pos
	}
	_, width := p.nfa.Encoding.After(text, floor)
	return floor + width
}

// Count returns the number of successive matches in text.
func (p *Program) Count(text []byte) (n int) {
	if plan := p.planFor(text); plan == nil {
		p.eachCold(text, 2, func([]int) bool { n++; return true })
	} else if hits, ok := plan.mayMatch(text, 0); ok {
		var c cursor
		c.open(p, plan, text, 0, hits)
		n = c.count()
		c.close()
	}
	return n
}

// Spans yields the successive matches in text until yield returns false.
func (p *Program) Spans(text []byte, yield func(start, end int) bool) { p.spans(text, nil, yield) }

func (p *Program) spans(text []byte, set *setScratch, yield func(start, end int) bool) {
	if plan := p.planFor(text); plan == nil {
		p.eachCold(text, 2, func(slots []int) bool { return yield(slots[0], slots[1]) })
	} else if hits, ok := plan.mayMatch(text, 0); ok {
		var c cursor
		c.open(p, plan, text, 0, hits)
		c.set = set
		c.spans(yield)
		c.close()
	}
}

// Submatches is Spans with all slots. They are valid until yield returns true.
func (p *Program) Submatches(text []byte, yield func(slots []int) bool) {
	if plan := p.planFor(text); plan == nil {
		p.eachCold(text, 2*len(p.nfa.Names), yield)
	} else if hits, ok := plan.mayMatch(text, 0); ok {
		var c cursor
		c.open(p, plan, text, 0, hits)
		c.submatches(yield)
		c.close()
	}
}
