package search

import (
	"github.com/kleene/kleene/engine/internal/machine"
	"github.com/kleene/kleene/engine/internal/vector"
)

var notNewline = vector.SetOf(func(b byte) bool { return b != '\n' }, true)

// LineAt returns the line of text around pos, without its newline. No line starts
// before from.
func LineAt(text []byte, from, pos int) machine.Span {
	return machine.Span{Start: from + notNewline.SpanBack(text[from:], pos-from), End: notNewline.Span(text, pos)}
}

// Lines yields the start and end of each line of text on which Match is true,
// until yield returns false.
func (p *Pattern) Lines(text []byte, scratch *machine.Scratch, yield func(start, end int) bool) {
	if p.lines.Load() == nil {
		p.lines.CompareAndSwap(nil, &Pattern{NFA: p.NFA.WithinLines(), Longest: p.Longest, CacheSize: p.CacheSize})
	}
	var s Search
	var one [1]machine.Span
	s.Open(p.lines.Load(), text, 0, scratch)
	s.ask = machine.AnyEnd
	// No match leaves its line, so the first to end is on the first line that has one.
	for from := 0; s.Next(one[:]) > 0; s.From = from {
		line := LineAt(text, from, one[0].End)
		if line.Start == len(text) || !yield(line.Start, line.End) {
			break
		}
		from = line.End + 1
	}
	s.Close()
}
