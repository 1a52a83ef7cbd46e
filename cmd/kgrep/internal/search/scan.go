package search

import (
	"bytes"
	"encoding/binary"

	"github.com/kleene/kleene/cmd/kgrep/internal/input"
	"github.com/kleene/kleene/cmd/kgrep/internal/pattern"
)

// A block is a piece of a file, and what can be known of it alone.
type block struct {
	input.Block
	nul        int // where the first NUL was, if that makes the file binary; or -1
	head, tail int // the whole lines are Text[head:tail]
	body       chunk
}

// A chunk is whole lines, each with its terminator, and those selected.
type chunk struct {
	text     []byte
	selected int   // lines
	lines    int   // in all, if numbers are needed
	runs     []run // not kept if only their number matters
	matches  []span
	located  int // matches covers the selected lines before this offset
	scratch  pattern.Scratch
}

type span struct{ start, end int32 }

// A run is adjacent selected lines.
type run struct {
	span
	line int32 // how many lines of the chunk precede it, if numbers are needed
}

// maxMatches bounds a chunk's memory. Matches past it are found as they are
// printed.
const maxMatches = 40 << 10

// scanBlock does the work on b that needs no other block.
func (s *Searcher) scanBlock(b *block) {
	b.nul = -1
	if s.Binary != BinaryAsText && s.terminator != 0 {
		if b.nul = bytes.IndexByte(b.Text, 0); b.nul >= 0 {
			if s.Binary == BinaryNeverMatches {
				return
			}
			nulsToNewlines(b.Text[b.nul:])
		}
	}
	s.scanText(b)
}

// scanText scans the whole lines of b.
func (s *Searcher) scanText(b *block) {
	b.head = bytes.IndexByte(b.Text, s.terminator) + 1
	b.tail = b.head
	if b.head > 0 {
		b.tail = bytes.LastIndexByte(b.Text, s.terminator) + 1
	}
	if b.Offset == 0 {
		b.head = 0
	}
	s.scan(&b.body, b.Text[b.head:b.tail], b.Last && b.tail == len(b.Text))
}

// nulsToNewlines makes each NUL end a line, as GNU grep does in a binary file.
// That keeps its lines short.
func nulsToNewlines(text []byte) {
	const low7 = 0x7f7f7f7f7f7f7f7f
	for ; len(text) >= 8; text = text[8:] {
		word := binary.LittleEndian.Uint64(text)
		zeros := ^(word&low7 + low7 | word | low7) // the top bit of each zero byte
		binary.LittleEndian.PutUint64(text, word|zeros>>7*'\n')
	}
	for i, c := range text {
		if c == 0 {
			text[i] = '\n'
		}
	}
}

// scan selects among the lines of text. Last says that no line follows them.
func (s *Searcher) scan(c *chunk, text []byte, last bool) {
	*c = chunk{text: text, runs: c.runs[:0], matches: c.matches[:0], scratch: c.scratch}
	if len(text) == 0 {
		return
	}
	keepRuns := s.Goal == PrintLines || s.MaxCount != NoLimit
	enough := s.MaxCount
	if s.Goal == FindOne {
		enough = 1
	}
	matched, previous := 0, 0
	s.matcher.Lines(text, &c.scratch, func(start, end int) bool {
		matched++
		switch {
		case !keepRuns:
		case s.Invert:
			c.add(previous, start)
			previous = end
		default:
			c.add(start, end)
		}
		return s.Invert || int64(matched) < enough
	})
	c.selected = matched
	if s.Invert {
		c.lines = s.countLines(text)
		c.selected = c.lines - matched
		if keepRuns {
			c.add(previous, len(text))
		}
	}
	if s.Numbers {
		s.numberRuns(c, last)
	}
	if s.Spans && !s.Invert {
		s.locate(c)
	}
}

// add selects the lines from start to end, which follow all selected so far.
func (c *chunk) add(start, end int) {
	if n := len(c.runs); n > 0 && int(c.runs[n-1].end) == start {
		c.runs[n-1].end = int32(end)
	} else if start < end {
		c.runs = append(c.runs, run{span: span{int32(start), int32(end)}})
	}
}

func (s *Searcher) countLines(text []byte) int { return bytes.Count(text, []byte{s.terminator}) }

// lineEnd returns where the line that holds text[pos] ends.
func (s *Searcher) lineEnd(text []byte, pos int) int {
	return pos + bytes.IndexByte(text[pos:], s.terminator) + 1
}

// numberRuns numbers the runs, and counts all the lines unless none follow.
func (s *Searcher) numberRuns(c *chunk, last bool) {
	lines, counted := 0, int32(0)
	for i := range c.runs {
		r := &c.runs[i]
		lines += s.countLines(c.text[counted:r.start])
		r.line = int32(lines)
		counted = r.start
	}
	if !last {
		c.lines = lines + s.countLines(c.text[counted:])
	}
}

// locate finds the non-empty matches in the selected lines.
func (s *Searcher) locate(c *chunk) {
	for _, r := range c.runs {
		for pos := int(r.start); pos < int(r.end); pos = c.located {
			next := s.lineEnd(c.text, pos)
			for start, end := range s.matcher.Spans(c.text[pos:next]) {
				if len(c.matches) == maxMatches {
					return
				}
				if start < end {
					c.matches = append(c.matches, span{int32(pos + start), int32(pos + end)})
				}
			}
			c.located = next
		}
	}
}
