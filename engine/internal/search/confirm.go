package search

import (
	"github.com/kleene/kleene/engine/internal/machine"
	"github.com/kleene/kleene/engine/internal/machine/backtrack"
	"github.com/kleene/kleene/internal/nfa"
)

// A Window is a few starts that a set's prefilter has found for one pattern, and
// then what was there. No Search is kept from one to the next, so it is for the
// caller to add up what they waste, and to stop in time.
type Window struct {
	From, Until int // From is a boundary
	// Open says that more may follow the text, and that a run from here could reach its end.
	Open bool

	Match  machine.Span // the leftmost; its End may be machine.None
	Wasted int          // steps
}

// Confirm looks for a match in the window. It reports false if that would take a Search.
func (p *Pattern) Confirm(text []byte, w *Window, scratch *machine.Scratch) bool {
	const credit = 256 // steps, about what it takes to ask a DFA that is not in the processor's cache
	if w.Open {
		if text = p.NFA.Encoding.Whole(text); w.Until > len(text) {
			return false
		}
	}
	var g backtrack.Search
	g.Text, g.From, g.Until, g.Credit = text, w.From, w.Until, credit
	start, end := 0, declined
	switch program := p.backtracker(); {
	case program == nil || w.Open:
	case program.Direct || program.Asks:
		start, end = program.Find(&g, nil)
		w.Wasted = credit - g.Credit
	case p.warm.Load() == nil:
		start, end = p.glanceCold(&g, nil)
	}
	if w.Match = (machine.Span{Start: start, End: end}); end != declined {
		return true
	}
	m := scratch.Machines(&p.warmed().Automata, text, false)
	match, read, ok := m.FirstByDFA(text, w.From, w.Until)
	scratch.Book(m)
	w.Match, w.Wasted = match, w.Wasted+max(read-max(match.End, w.Until), 0)
	return ok && (!w.Open || read < len(text))
}

// LeadStart returns the leftmost start, from a boundary on, of a text that ends at pos and
// leads a thread to one of these states. It reports false if that would take a Search.
func (p *Pattern) LeadStart(text []byte, from, pos int, lead []nfa.ID, scratch *machine.Scratch) (start int, ok bool) {
	m := scratch.Machines(&p.warmed().Automata, text, false)
	start, ok = m.LeadStartByDFA(text, from, max(p.NFA.Encoding.Floor(text, pos), from), lead)
	scratch.Book(m)
	return start, ok
}
