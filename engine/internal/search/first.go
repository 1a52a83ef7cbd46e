package search

import (
	"github.com/kleene/kleene/engine/internal/machine"
	"github.com/kleene/kleene/engine/internal/machine/backtrack"
	"github.com/kleene/kleene/engine/internal/machine/dfa"
)

// The methods that take a scratch use a set's if it is not nil.

// Match reports whether a match starts at or after the boundary from.
func (p *Pattern) Match(text []byte, from int, scratch *machine.Scratch) bool {
	w, short := p.warm.Load(), len(text)-from <= shortText
	if w != nil && !w.Fits(len(text)-from) {
		return false
	}
	// A set has run its own prefilter.
	if w != nil && w.Prefilters.Short != nil && short && scratch == nil && (w.PrefiltersShort || !w.BacktracksMatch) {
		var end int
		if from, end = w.candidate(text, from); end != declined {
			return end != none
		}
	}
	if w == nil || w.BacktracksMatch && short {
		var g backtrack.Search
		g.Text, g.From, g.Until, g.Any = text, from, len(text)+1, true
		_, end := p.glance(w, &g, nil)
		return end >= 0 || end == declined && p.findFully(text, g.From, len(text)+1, nil, scratch)
	}
	if table := w.table.Load(); table != nil {
		if found, decided := table.Match(text, from); decided {
			return found
		}
	}
	return p.findFully(text, from, len(text)+1, nil, scratch)
}

// Find reports whether a match starts in [from, until), and fills none, two or all
// slots for the leftmost. from must be a boundary.
func (p *Pattern) Find(text []byte, from, until int, slots []int) bool {
	if p.NFA.Keeps && 0 < len(slots) && len(slots) < 2*len(p.NFA.Names) {
		return p.findKept(text, from, until, slots)
	}
	w, end := p.warm.Load(), declined
	if w != nil && w.Prefilters.Long != nil && until > len(text) {
		if len(text)-from > shortText && !w.AtStart {
			return p.findFully(text, from, until, slots, nil)
		}
		if len(text)-from <= shortText && w.PrefiltersShort {
			from, end = w.candidate(text, from)
		}
	}
	if end == declined || end >= 0 && len(slots) > 2 {
		var g backtrack.Search
		g.Text, g.Slots, g.From, g.Until = text, slots, from, until
		if from, end = p.glance(w, &g, nil); end == declined {
			return p.findFully(text, g.From, until, slots, nil)
		}
	}
	if end != none && len(slots) > 0 {
		slots[0], slots[1] = from, end
	}
	return end != none
}

// findFully is Find by a Search. Without slots, any match will do.
func (p *Pattern) findFully(text []byte, from, until int, slots []int, scratch *machine.Scratch) bool {
	var s Search
	var one [1]machine.Span
	s.Open(p, text, from, scratch)
	if s.groups = len(slots) > 2; until <= len(text) {
		s.until, s.limit = min(until, s.limit), min(until, s.limit)
	}
	if len(slots) == 0 {
		s.ask = machine.AnyEnd
	}
	found := s.Next(one[:]) > 0
	if found && len(slots) > 0 {
		s.Groups(one[0], slots)
	} else if s.ask == machine.AnyEnd && s.loan != nil && len(text)-from <= dfa.TableText && !s.BacktracksMatch {
		s.countShortText()
	}
	s.Close()
	return found
}

// Groups reports whether a span is a match, and fills all slots if so.
func (p *Pattern) Groups(text []byte, span machine.Span, slots []int, scratch *machine.Scratch) bool {
	if p.NFA.Keeps {
		return p.groupsKept(text, span, slots)
	}
	var s Search
	s.Open(p, text, span.Start, scratch)
	found := s.trace(span, slots, false)
	s.Close()
	return found
}

// Fill fills two or all slots for a match that some other search has found.
func (p *Pattern) Fill(text []byte, match machine.Span, slots []int, scratch *machine.Scratch) {
	var s Search
	s.Open(p, text, match.Start, scratch)
	s.Groups(match, slots)
	s.Close()
}
