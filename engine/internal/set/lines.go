package set

import (
	"cmp"
	"slices"

	"github.com/kleene/kleene/engine/internal/machine"
	"github.com/kleene/kleene/engine/internal/prefilter"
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
	joint := w.set.joint()
	last := machine.Span{End: -1}
	w.set.probe.Count(joint.Scan(text, 0, len(text), func(hit prefilter.Hit) {
		if hit.Last < last.Start || hit.Last > last.End {
			last = search.LineAt(text, 0, hit.Last)
			lines = append(lines, last)
		}
	}))
	tidy()
	lines = slices.DeleteFunc(lines, func(line machine.Span) bool { return !w.match(text[line.Start:line.End]) })
	for _, i := range joint.Always {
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
