package engine

import (
	"bytes"
	"cmp"
	"slices"

	"github.com/kleene/kleene/engine/internal/machine/dfa"
	"github.com/kleene/kleene/engine/internal/vector"
)

var notNewline = vector.NewSet(func(b byte) bool { return b != '\n' }, true)

// Lines yields the start and end of each line of text on which Match is true,
// until yield returns false.
func (p *Program) Lines(text []byte, yield func(start, end int) bool) { p.eachLine(text, nil, yield) }

func (p *Program) eachLine(text []byte, set *setScratch, yield func(start, end int) bool) {
	lines := p.withinLines()
	var c cursor
	c.open(lines, lines.warm(text), text, 0, vector.Hits{})
	c.set = set
	for {
		start, end, ok := c.nextLine()
		if !ok || !yield(start, end) {
			break
		}
	}
	c.close()
}

// withinLines returns the program that treats each line as p treats a text.
func (p *Program) withinLines() *Program {
	if p.lines.Load() == nil {
		p.lines.CompareAndSwap(nil, &Program{nfa: p.nfa.WithinLines(), opts: p.opts})
	}
	return p.lines.Load()
}

// nextLine returns the next line that holds a match, and moves past it.
func (c *cursor) nextLine() (start, end int, ok bool) {
	from := c.from
	if len(c.text)-from < c.MinLen {
		return 0, 0, false
	}
	if end = c.nextEnd(); end < 0 {
		return 0, 0, false
	}
	start = from + notNewline.SpanBack(c.text[from:], end-from)
	end = lineEnd(c.text, end)
	c.from = end + 1
	c.streams.matches++
	return start, end, start < len(c.text)
}

// lineEnd returns the first newline from text[pos] on, or the end of the text.
func lineEnd(text []byte, pos int) int {
	if i := bytes.IndexByte(text[pos:], '\n'); i >= 0 {
		return pos + i
	}
	return len(text)
}

// Lines yields each line on which Match is true, as Program.Lines does.
func (s *Set) Lines(text []byte, yield func(start, end int) bool) {
	const blockSize = 64 << 10 // bounds the list of lines
	loan := s.borrow()
	var lines []dfa.Span
	for base, more := 0, true; base < len(text) && more; {
		block := text[base:min(lineEnd(text, min(base+blockSize, len(text)))+1, len(text))]
		lines = loan.Value.matchingLines(lines[:0], block)
		more = !slices.ContainsFunc(lines, func(l dfa.Span) bool { return !yield(base+l.Start, base+l.End) })
		base += len(block)
	}
	s.giveBack(loan)
}

func (w *setScratch) matchingLines(lines []dfa.Span, text []byte) []dfa.Span {
	tidy := func() {
		slices.SortFunc(lines, func(a, b dfa.Span) int { return cmp.Compare(a.Start, b.Start) })
		lines = slices.Compact(lines)
	}
	sieve := w.sieveFor(text)
	for pos := sieve.Next(text, 0); pos >= 0; {
		start := bytes.LastIndexByte(text[:pos], '\n') + 1
		end := lineEnd(text, pos)
		if line := text[start:end]; start < len(text) && w.anyMatches(w.suspects(line), line) {
			lines = append(lines, dfa.Span{Start: start, End: end})
		}
		pos = sieve.Next(text, end+1)
	}
	for _, i := range sieve.Always {
		w.programs[i].eachLine(text, w, func(start, end int) bool {
			lines = append(lines, dfa.Span{Start: start, End: end})
			return true
		})
		if len(lines) > len(text) {
			tidy()
		}
	}
	tidy()
	return lines
}
