package search

import (
	"github.com/kleene/kleene/engine/internal/machine"
	"github.com/kleene/kleene/engine/internal/machine/dfa"
	"github.com/kleene/kleene/engine/internal/plan"
	"github.com/kleene/kleene/engine/internal/pool"
	"github.com/kleene/kleene/internal/nfa"
	"github.com/kleene/kleene/internal/probe"
)

// A Search goes through one text. All that it learns of the text ends with it.
type Search struct {
	*warm
	pattern *Pattern
	text    []byte
	ask     machine.Question // AnyEnd or Spans

	nfa.Succession
	until int // the window: the starts in [From, until) are to be confirmed
	limit int // the search stops at this start

	candidates candidates
	overrun    overrun
	runs       int // the backtracker's credit, for long matches
	tail       tail

	tried   bool // for plan.Resumed: the one start since the last match
	groups  bool // they will be wanted for each match
	grouped int  // the start of the match whose groups are in the machines' slots, or -1
	inVain  int  // how far TokenHere has read without a match
	batches int  // how many nextBatch has returned

	scratch *machine.Scratch
	loan    *pool.Item[machine.Scratch] // of scratch, unless that is a set's
	m       *machine.Machines
}

// Open starts a search at the boundary from. s must be zero.
func (s *Search) Open(p *Pattern, text []byte, from int, scratch *machine.Scratch) {
	s.warm, s.pattern, s.text, s.scratch = p.warmed(), p, text, scratch
	s.ask, s.From, s.overrun.charged, s.limit, s.LastEnd, s.grouped = machine.Spans, from, from, len(text)+1, -1, -1
	// On a short text, one run forwards is less work than windows.
	if s.Source == plan.Prefiltered && (len(text)-from > shortText || p.NFA.Probe.Forces(probe.Prefilter)) {
		s.candidates.Start(s.Prefilters.Long, from)
	} else if s.AtStart {
		s.limit = 1
	}
}

// machines borrows them at the first call. Most searches that find nothing end in
// the prefilter, and never ask.
func (s *Search) machines() *machine.Machines {
	if s.m == nil {
		s.borrow()
	}
	return s.m
}

func (s *Search) borrow() {
	scratch := s.scratch
	if scratch == nil {
		s.loan = s.warm.scratch.Get()
		scratch = &s.loan.Value
		scratch.Limit(s.pattern.budget(), false)
	}
	s.m = scratch.Machines(&s.Automata, s.text, s.tail.partial)
}

// Close gives back what the search has borrowed.
func (s *Search) Close() {
	if s.loan != nil {
		s.loan.Value.Book(s.m)
		s.warm.scratch.Put(s.loan, s.loan.Value.Size())
	} else if s.m != nil {
		s.scratch.Book(s.m)
	}
}

// Next puts the next matches into out, and returns how many. It returns 0 only
// when there are no more, or none that a partial text makes certain.
func (s *Search) Next(out []machine.Span) (n int) {
	for s.From < s.limit && n < len(out) && (n == 0 || s.From-s.LastEnd < dfa.Patience && !s.groups) {
		switch {
		case s.runs > 0:
			if n += s.backtrack(out[n:]); n > 0 {
				return n
			}
		case s.From < s.until:
			if n += s.confirm(out[n:]); n > 0 && s.until-s.From > dfa.Patience {
				return n
			}
		case n > 0 && !s.candidates.HitIsNear(s.From):
			return n
		case s.candidates.on(s.From):
			n += s.nextHit(out[n:])
		default:
			n += s.nextWindow(out[n:])
		}
	}
	return n
}

// nextBatch returns the next matches, which may be in one. The first few come
// alone, since a batch must be borrowed, and one match is often all there is.
func (s *Search) nextBatch(one *[1]machine.Span) []machine.Span {
	const fewAlone = 4
	out := one[:]
	if s.batches > 0 && (s.m != nil || s.batches >= fewAlone) {
		out = s.machines().Batch()
	}
	s.batches++
	return out[:s.Next(out)]
}

// nextWindow finds the next starts that are worth confirming, where no prefilter
// does. It returns 1 if it has put a match into out on its way.
func (s *Search) nextWindow(out []machine.Span) int {
	switch {
	case s.From < s.candidates.until:
		s.until = s.candidates.until
	case s.AtStart && s.From > 0 || s.tried:
		s.From = s.limit
	case s.Source == plan.Resumed:
		s.until, s.tried = s.From+1, true
	case s.AtStart && (s.Source == plan.AtStart || s.tail.partial):
		s.until = 1
	case s.tail.partial && (s.tail.barren || s.Source == plan.FromEnd):
		s.awaitText()
	case !s.tail.partial && len(s.text)-s.From < s.MinLen:
		s.From = s.limit
	case s.Source == plan.FromEnd:
		start, n := s.startOf(machine.Start, len(s.text)), 0
		if start != machine.None {
			n = s.report(out, start, len(s.text))
		}
		s.From = s.limit
		return n
	default:
		s.unfilteredWindow()
	}
	return 0
}

func (s *Search) unfilteredWindow() {
	limit := s.limit
	if s.tail.partial {
		limit = ahead(limit, dfa.LaneLength) // so that the next few bytes need no new run
	}
	if s.candidates.By != nil {
		limit = min(limit, s.candidates.offUntil)
	}
	if s.until = limit; s.NFA.Probe.Takes(probe.Lanes, dfa.Worthwhile(min(limit, len(s.text))-s.From)) {
		s.From, s.until = s.machines().Window(s.text, s.From, limit)
	}
}

// confirm puts matches that start in the window into out, and returns how many.
// It moves the search on, even if there is none.
func (s *Search) confirm(out []machine.Span) (n int) {
	m, from := s.machines(), s.From
	var q machine.Query
	q.Ask, q.Text, q.Partial, q.ReadOnce = s.ask, s.text, s.tail.partial, from < s.overrun.until
	q.From, q.Until, q.Out = from, s.until, out
	if s.groups {
		q.Slots = m.Slots()
	}
	m.Answer(&q)
	if n = q.N; n > 0 {
		s.LastEnd, s.tried = out[n-1].End, false
	}
	s.From = s.NFA.Encoding.Ceiling(s.text, q.From)
	switch start, end := q.Last.Start, q.Last.End; {
	case q.Suspended:
		s.limit = s.From
	case end == machine.None:
		if s.From >= s.until {
			s.chargeWindow(q.Read)
		}
	case s.ask == machine.AnyEnd:
		out[0], n, s.From = machine.Span{Start: from, End: end}, 1, s.limit
	default:
		if start == machine.None {
			start = s.startOf(machine.Start, end)
		}
		if q.Grouped {
			s.grouped = start
		}
		n += s.report(out[n:], start, end)
		s.chargeMatch(from, q.Read)
	}
	m.Pace.Matches += n
	if n > 0 {
		s.noteMatch(out[n-1].End - out[n-1].Start)
	}
	return n
}

// report puts a match into out if it counts, and returns how many it put.
func (s *Search) report(out []machine.Span, start, end int) int {
	out[0], s.tried = machine.Span{Start: start, End: end}, false
	if !s.Admit(s.NFA.Encoding, s.text, start, end) {
		return 0
	}
	return 1
}

// startOf asks for the leftmost start still to come of what ends at end.
func (s *Search) startOf(ask machine.Question, end int) int {
	var q machine.Query
	q.Ask, q.Text, q.From, q.Last.End = ask, s.text, s.From, end
	s.machines().Answer(&q)
	return q.Last.Start
}

// Groups fills two or all slots for a match that Next has just returned.
func (s *Search) Groups(match machine.Span, slots []int) {
	all := slots
	if s.NFA.Keeps && len(slots) < 2*len(s.NFA.Names) {
		all = s.machines().Slots()
	}
	switch {
	case len(all) == 2:
	case match.Start == s.grouped:
		copy(all, s.m.Slots())
	case !s.trace(match, all, len(slots) == 2):
		nfa.Unset(all[2:]) // the caller has changed the text
	}
	if all[0], all[1] = match.Start, match.End; len(all) > len(slots) {
		copy(slots, shown(all))
	}
}

// trace reports whether a span is a match, and if so fills all slots, or those outside looks.
func (s *Search) trace(span machine.Span, slots []int, skipsLooks bool) bool {
	var q machine.Query
	q.Ask, q.Text, q.Last, q.Slots, q.SkipsLooks = machine.Groups, s.text, span, slots, skipsLooks
	s.machines().Answer(&q)
	slots[0], slots[1] = span.Start, span.End
	return q.Grouped
}
