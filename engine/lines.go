package engine

import (
	"bytes"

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
