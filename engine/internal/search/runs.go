package search

import (
	"github.com/kleene/kleene/engine/internal/machine"
	"github.com/kleene/kleene/engine/internal/machine/backtrack"
	"github.com/kleene/kleene/internal/probe"
)

// A DFA pays for each byte of a match, and for [ab]*b[ab]{20} it cannot even be built.
// The backtracker takes such a run by a vector scan. So a long match gives it credit
// to find the next ones, which it keeps for as long as they are long too.

const longMatch = 128 // bytes

// noteMatch is told the length of the last match that a machine has found.
func (s *Search) noteMatch(length int) {
	if length >= longMatch || s.NFA.Probe != nil {
		s.offerRuns(length)
	}
}

func (s *Search) offerRuns(length int) {
	able := s.program != nil && !s.tail.partial && s.ask == machine.Spans && s.limit > len(s.text) && s.From >= s.overrun.until
	if able && s.NFA.Probe.Takes(probe.LongRuns, length >= longMatch && s.program.Straight) {
		s.runs = 1 + min(length, 1<<20)/4
	}
}

// backtrack puts matches into out while the credit lasts, and returns how many.
func (s *Search) backtrack(out []machine.Span) (n int) {
	const reach = 4 << 10 // bytes, for which it goes on: the prefilter may be faster between matches
	var g backtrack.Search
	g.Text, g.Succession, g.Until, g.Credit = s.text, s.Succession, min(ahead(s.From, reach), s.limit), s.runs
	until := g.Until
	_, end := s.program.Find(&g, func(start, end int) bool {
		out[n], n = machine.Span{Start: start, End: end}, n+1
		g.Credit = min(g.Credit+(min(end-start, 1<<20)-longMatch)/2, fullCredit)
		return n < len(out)
	})
	if s.Succession, s.runs = g.Succession, g.Credit; end == none {
		s.From = max(s.From, s.NFA.Encoding.Ceiling(s.text, until))
	}
	if end == declined || n == 0 || g.Credit < 0 {
		s.runs = 0
		s.chargeMatch(s.From, ahead(s.From, -min(g.Credit, 0)))
	}
	return n
}
