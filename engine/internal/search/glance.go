package search

import (
	"github.com/kleene/kleene/engine/internal/machine"
	"github.com/kleene/kleene/engine/internal/machine/backtrack"
	"github.com/kleene/kleene/engine/internal/machine/dfa"
	"github.com/kleene/kleene/engine/internal/plan"
	"github.com/kleene/kleene/engine/internal/prefilter"
	"github.com/kleene/kleene/internal/probe"
)

// On a short text, opening a Search and borrowing its scratch take longer than
// the rest. And most patterns meet so few texts that a plan would never pay. So a
// search starts with a glance, by the machines that need neither.

// What a glance returns in place of the end of a match.
const none, declined = backtrack.None, backtrack.Declined

const (
	shortText = 256 // bytes; beyond this, windows and accelerated states are faster

	coldText = 64 << 10 // bytes that pay for a plan, unless the backtracker scans as fast

	// The backtracker serves a pattern until it has taken about as many steps as a
	// plan and the first states of a DFA would.
	coldSteps, coldStepsPerState = 1 << 15, 1 << 5
)

// candidate returns the first place from text[from] on that the prefilter allows,
// or none. If the prefilter can tell that a match starts there, it returns its end.
func (w *warm) candidate(text []byte, from int) (start, end int) {
	f := w.Prefilters.Short
	if len(text)-from < w.MinLen {
		return from, none
	}
	hits := f.Scan(text, from+f.Lead.Min)
	if hits.Mask == 0 {
		return from, none
	}
	switch hit, length := f.First(text, hits); {
	case length == prefilter.None:
		return from, none
	case f.Exact:
		return hit, hit + length
	case w.Prefilters.Second != nil && !w.Prefilters.Second.Holds(text, from):
		return from, none
	default:
		return w.NFA.Encoding.Ceiling(text, f.Lead.Earliest(text, from, hit)), declined
	}
}

// glance runs the backtracker, if it has a part in this search, and returns what
// its Find does. With a plan, it may waste about what a Search would take for a
// short text. Dense matches earn it enough to get through a long one.
func (p *Pattern) glance(w *warm, s *backtrack.Search, yield func(start, end int) bool) (start, end int) {
	switch {
	case w == nil:
		return p.glanceCold(s, yield)
	case w.program == nil || len(s.Slots) <= 2 && !s.Any && (!w.program.Direct && !w.program.Asks || len(s.Text) > shortText):
		return 0, declined
	}
	s.Credit, s.Earns = 64+min(len(s.Text), shortText)+2*len(s.Slots), machine.GroupSteps
	return w.program.Find(s, yield)
}

// glanceCold may spend all that is left of coldSteps. It counts the steps that a
// plan might have saved too, besides those wasted.
func (p *Pattern) glanceCold(s *backtrack.Search, yield func(start, end int) bool) (start, end int) {
	program, from := p.backtracker(), s.From
	credit := coldSteps + coldStepsPerState*len(p.NFA.States) - int(p.coldWork.Load())
	if p.NFA.Probe.Forces(probe.Cold) {
		credit = coldSteps << 8
	}
	if program == nil || !p.NFA.Probe.Takes(probe.Cold, credit > 0) {
		return 0, declined
	}
	s.Credit, s.Earns = credit, -1 // matches cost credit: a DFA would have found them too
	until := s.Until
	if !program.Scans && !program.AtStart {
		s.Until = min(until, ahead(from, coldText))
	}
	cut := s.Until
	if start, end = program.Find(s, yield); end == none && !program.AtStart {
		if start = min(cut, len(s.Text)); cut < until {
			s.From, end = max(s.From, p.NFA.Encoding.Ceiling(s.Text, cut)), declined
		}
	}
	s.Until = until // however the glance has ended, the caller may go on with s
	wasted, matching, scanning := credit-s.Credit, max(end-start, 0)>>2, max(start-from, 0)>>7
	p.coldWork.Add(int64(1 + wasted + matching + scanning))
	return start, end
}

// A pattern that is asked Match of many short texts has its DFA built in full, if
// that is small. It is tried after so many calls, and again with more room after
// four times as many, so that trying costs little beside the calls.
const (
	firstTable, lastTable = 1 << 9, 1 << 15
	tableBytesPerCall     = 2
)

func (s *Search) countShortText() {
	m, steer := s.machines(), s.NFA.Probe
	m.ShortTexts++
	calls := m.ShortTexts
	due := calls == firstTable || calls == 4*firstTable || calls == 16*firstTable || calls == lastTable
	if steer.Takes(probe.Table, due) && s.table.Load() == nil {
		automaton, backwards := s.Forwards, s.Source == plan.FromEnd
		if backwards {
			automaton = s.Backwards
		}
		s.table.Store(dfa.NewTable(automaton(), s.AtStart || s.Source == plan.Resumed, backwards, min(max(calls, firstTable)*tableBytesPerCall, s.pattern.budget())))
	}
}
