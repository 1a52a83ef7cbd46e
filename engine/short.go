package engine

import (
	"github.com/kleene/kleene/engine/internal/machine/dfa"
	filter "github.com/kleene/kleene/engine/internal/prefilter"
	"github.com/kleene/kleene/engine/internal/vector"
	"github.com/kleene/kleene/internal/probe"
)

// On a short text, setting up a cursor and borrowing a cache take longer than
// the search. So a pattern that gets many short texts has its DFA built in full,
// if that is small, and Match runs it directly.
const (
	shortText = 128 // bytes; beyond this, skips and windows are faster
	glance    = 16  // of a longer text, in case it is decided at once

	// The table is first tried after this many calls, and again with more room
	// after four times as many, so that trying costs little beside the calls.
	firstTable, lastTable = 1 << 9, 1 << 15
	tableBytesPerCall     = 2
)

// match is Match for the starts from a boundary on, with the scratch of a Set if
// p is a member. It does the work of plan.mayMatch itself, to go on from there.
func (p *Program) match(text []byte, from int, set *setScratch) bool {
	plan := p.planFor(text[from:])
	if plan == nil {
		return p.findCold(text, from, false, nil)
	}
	hits := filter.Cursor{Credit: firstCredit}
	if f := plan.filter; f != nil {
		if hits.Hits = f.Scan(text, from+f.Lead.Min); hits.Hits.Mask == 0 {
			return false
		}
		hit, length := f.Next(&hits, text, from+f.Lead.Min)
		if length == filter.None || length > 0 && f.Exact {
			return length > 0
		}
		from = plan.nfa.Encoding.Floor(text, max(hit-f.Lead.Max, from))
		hits.Hits = hits.Hits.From(hit)
	}
	if plan.guard != nil && !plan.passesGuard(text) {
		return false
	}
	if table := plan.table.Load(); table != nil {
		reach := len(text) - from
		if reach > shortText {
			reach = glance
		}
		var found, decided bool
		if plan.route == fromEnd {
			found, decided = table.MatchBack(text, len(text)-reach)
		} else {
			found, decided = table.Match(text, from, from+reach)
		}
		if decided {
			return found
		}
	}
	return p.matchByCursor(plan, text, from, hits.Hits, set)
}

func (p *Program) matchByCursor(plan *plan, text []byte, from int, hits vector.Hits, set *setScratch) bool {
	var c cursor
	c.open(p, plan, text, from, hits)
	c.set = set
	if plan.route == filtered && len(text)-from <= shortText && plan.filter.Lead.Min != plan.filter.Lead.Max {
		c.until = c.limit // one run forwards is less work than a window
	}
	found := c.nextEnd() >= 0
	if c.loan != nil && len(text)-from <= shortText {
		c.m.countShortText()
	}
	c.close()
	return found
}

func (m *machines) countShortText() {
	p := m.plan
	m.shortTexts++
	if m.shortTexts < firstTable<<(2*m.tableTries) && !p.probe.Forces(probe.Table) {
		return
	}
	calls := firstTable << (2 * m.tableTries)
	m.shortTexts = 0
	if calls <= lastTable && p.probe.Takes(probe.Table, true) {
		m.tableTries++
		budget := min(calls*tableBytesPerCall, p.budget(len(p.nfa.States)))
		if p.route == fromEnd {
			p.table.CompareAndSwap(nil, dfa.NewTable(p.backwards(), true, budget))
		} else {
			p.table.CompareAndSwap(nil, dfa.NewTable(p.forwards(), p.AtStart, budget))
		}
	}
}
