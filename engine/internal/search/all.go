package search

import (
	"sync"

	"github.com/kleene/kleene/engine/internal/machine"
	"github.com/kleene/kleene/engine/internal/machine/backtrack"
	"github.com/kleene/kleene/internal/nfa"
)

// firstStart returns where a search for all matches begins, and none if a look at
// a short text shows that there are none.
func (p *Pattern) firstStart(text []byte) (from, end int) {
	switch w := p.warm.Load(); {
	case w == nil || len(text) > shortText:
	case w.PrefiltersShort:
		return w.candidate(text, 0)
	case w.program != nil:
		if from, ok := w.program.FirstStart(text); ok {
			return from, declined
		}
		return 0, none
	}
	return 0, declined
}

// Count returns the number of successive matches in text.
func (p *Pattern) Count(text []byte) (n int) {
	if rest, more := p.glanceAtSpans(text, func(int, int) bool { n++; return true }); more {
		var s Search
		var one [1]machine.Span
		for s.resume(p, text, rest, nil); s.From < s.limit; {
			n += len(s.nextBatch(&one))
		}
		s.Close()
	}
	return n
}

// Spans yields the successive matches in text until yield returns false.
func (p *Pattern) Spans(text []byte, scratch *machine.Scratch, yield func(start, end int) bool) {
	if p.NFA.Keeps {
		if from, end := p.firstStart(text); end != none {
			p.spansKept(text, from, scratch, yield)
		}
	} else if rest, more := p.glanceAtSpans(text, yield); more {
		p.SpansFrom(text, rest, scratch, yield)
	}
}

// SpansFrom is Spans for the rest of a search, with no glance.
func (p *Pattern) SpansFrom(text []byte, rest nfa.Succession, scratch *machine.Scratch, yield func(start, end int) bool) {
	if p.NFA.Keeps {
		p.spansKept(text, rest.From, scratch, yield)
		return
	}
	var s Search
	var one [1]machine.Span
	more := true
	for s.resume(p, text, rest, scratch); more && s.From < s.limit; {
		for _, m := range s.nextBatch(&one) {
			if more = yield(m.Start, m.End); !more {
				break
			}
		}
	}
	s.Close()
}

// resume is Open for a search that goes on where a glance has ended.
func (s *Search) resume(p *Pattern, text []byte, rest nfa.Succession, scratch *machine.Scratch) {
	s.Open(p, text, rest.From, scratch)
	if s.Succession = rest; s.PrefiltersShort && len(text) <= shortText && rest.LastEnd < 0 {
		s.until = rest.From + 1 // the prefilter's first start nearly always matches
	}
}

// glanceAtSpans yields the matches that a glance finds, and says where a Search is
// to go on, if one is.
func (p *Pattern) glanceAtSpans(text []byte, yield func(start, end int) bool) (rest nfa.Succession, more bool) {
	from, end := p.firstStart(text)
	if end == none {
		return rest, false
	}
	var g backtrack.Search
	g.Text, g.From, g.LastEnd, g.Until = text, from, -1, len(text)+1
	_, end = p.glance(p.warm.Load(), &g, yield)
	return nfa.Succession{From: g.From, LastEnd: g.LastEnd}, end == declined
}

// Submatches is Spans with all slots. They are valid until yield returns true.
func (p *Pattern) Submatches(text []byte, yield func(slots []int) bool) {
	if from, end := p.firstStart(text); end != none {
		p.submatchesFrom(text, from, yield)
	}
}

// slotBuffers hold what Submatches yields, which cannot be on the stack.
var slotBuffers = sync.Pool{New: func() any { return new([]int) }}

func (p *Pattern) submatchesFrom(text []byte, from int, yield func(slots []int) bool) {
	buffer, n := slotBuffers.Get().(*[]int), 2*len(p.NFA.Names)
	if cap(*buffer) < n {
		*buffer = make([]int, n)
	}
	slots, more := (*buffer)[:n:n], true
	deliver := func(start, end int) bool {
		slots[1], slots[0] = end, start
		if p.NFA.Keeps {
			more = yield(shown(slots))
		} else {
			more = yield(slots)
		}
		return more
	}
	var g backtrack.Search
	g.Text, g.Slots, g.From, g.LastEnd, g.Until = text, slots, from, -1, len(text)+1
	if _, end := p.glance(p.warm.Load(), &g, deliver); end == declined {
		p.submatchesFully(&g, deliver)
	}
	if more { // after a break the caller may keep the slots
		slotBuffers.Put(buffer)
	}
}

// submatchesFully takes turns with the glance g, whenever matches have been dense
// enough to give that credit again.
func (p *Pattern) submatchesFully(g *backtrack.Search, deliver func(start, end int) bool) {
	const denseGap = 64 // bytes between matches, up to which the backtracker may be the faster
	var s Search
	var one [1]machine.Span
	s.Open(p, g.Text, g.From, nil)
	s.Succession, s.groups = g.Succession, len(g.Slots) > 2
	g.Credit, g.Earns = min(g.Credit, 0), machine.GroupSteps
	for more := true; more && s.From < s.limit; {
		from := s.From
		for _, m := range s.nextBatch(&one) {
			s.Groups(m, g.Slots)
			if more = deliver(m.Start, m.End); !more {
				break
			}
			if m.Start-from <= denseGap {
				g.Earn(m.End - m.Start)
			}
			from = m.End
		}
		if more && g.Credit > 0 && s.groups && s.program != nil && s.From >= s.overrun.until {
			g.Succession = s.Succession
			_, end := s.program.Find(g, deliver)
			s.Succession, more = g.Succession, end == declined
		}
	}
	s.Close()
}
