package set

import (
	"cmp"
	"slices"

	"github.com/kleene/kleene/engine/internal/machine"
	"github.com/kleene/kleene/engine/internal/search"
)

// Lines yields each line on which Match is true, as a pattern's Lines does.
func (s *Set) Lines(text []byte, yield func(start, end int) bool) {
	const blockSize = 64 << 10 // bounds the list of lines
	loan := s.Borrow()
	var lines []machine.Span
	for base, more := 0, true; base < len(text) && more; {
		last := min(base+blockSize, len(text))
		block := text[base:min(search.LineAt(text, last, last).End+1, len(text))]
		lines = loan.Value.matchingLines(lines[:0], block)
		more = !slices.ContainsFunc(lines, func(l machine.Span) bool { return !yield(base+l.Start, base+l.End) })
		base += len(block)
	}
	s.GiveBack(loan)
}

func (w *Scratch) matchingLines(lines []machine.Span, text []byte) []machine.Span {
	tidy := func() {
		slices.SortFunc(lines, func(a, b machine.Span) int { return cmp.Compare(a.Start, b.Start) })
		lines = slices.Compact(lines)
	}
	by := w.set.prefilterFor(text)
	for pos := by.Next(text, 0); pos >= 0; {
		span := search.LineAt(text, 0, pos)
		if line := text[span.Start:span.End]; span.Start < len(text) && w.anyMatches(w.candidatesIn(line), line) {
			lines = append(lines, span)
		}
		pos = by.Next(text, span.End+1)
	}
	for _, i := range by.Always {
		w.set.Patterns[i].Lines(text, &w.Machines, func(start, end int) bool {
			lines = append(lines, machine.Span{Start: start, End: end})
			return true
		})
		if len(lines) > len(text) {
			tidy()
		}
	}
	tidy()
	return lines
}
