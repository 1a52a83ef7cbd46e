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
	head, tail int // the whole lines that no match can leave are Text[head:tail]
	body       chunk

	// A file's first block carries that file's cursor, so that both come from one pool.
	cursor cursor
}

// A chunk is whole lines, each with its terminator, and those selected.
type chunk struct {
	text     []byte
	selected int   // lines, or matches if those can span lines
	lines    int   // in all, if numbers are needed
	runs     []run // not kept if only their number matters
	matches  pattern.Matches
	located  int  // matches covers the selected lines before this offset
	tally    int  // of the matches, if they are to be counted
	lineless bool // under OnlyMatches: the lines of the matches were not looked for, so there are no runs
	open     bool // the last terminator is not in the file
	stuck    bool // text stops short, before a line that took too many steps or had too many matches
	scratch  pattern.Scratch
}

// A run is adjacent selected lines.
type run struct {
	start, end int32
	line       int32 // how many lines of the chunk precede it, if numbers are needed
}

// maxMatches bounds a chunk's memory. Matches past it are found as they are
// printed.
const maxMatches = 40 << 10

// scanBlock does the work on b that needs no other block.
func (s *Searcher) scanBlock(b *block, binary Binary) {
	b.nul = -1
	if binary != BinaryAsText && s.terminator != 0 {
		if b.nul = bytes.IndexByte(b.Text, 0); b.nul >= 0 && binary != BinaryIsNoted {
			if binary == BinaryNeverMatches {
				return
			}
			nulsToNewlines(b.Text[b.nul:])
		}
	}
	s.scanText(b)
}

// scanText scans the whole lines of b.
func (s *Searcher) scanText(b *block) {
	b.head, b.tail = s.matcher.Breaks(b.Text)
	if b.Offset == 0 {
		b.head = 0
	}
	s.scan(&b.body, b.Text[b.head:b.tail], b.Last && b.tail == len(b.Text), false, s.matchBytes)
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

// scan selects among the lines of text. Last says that no line follows them, and open
// that their last terminator is not in the file. Room is the bytes for matches that span lines.
func (s *Searcher) scan(c *chunk, text []byte, last, open bool, room int) {
	*c = chunk{text: text, open: open, runs: c.runs[:0], matches: c.matches, scratch: c.scratch}
	c.matches.Reset()
	switch {
	case len(text) == 0:
		return
	case s.matcher.SpansLines():
		s.selectAcross(c, room)
	case (s.Spans || s.Tally) && !s.Invert && s.matcher.InLines(text, maxMatches, &c.scratch, &c.matches):
		s.selectLocated(c)
	default:
		s.selectLines(c)
		if s.Spans && !s.Invert && !s.matcher.Replaces() {
			s.locate(c)
		}
	}
	if s.Numbers {
		s.numberRuns(c, last && !c.stuck)
	}
	if s.Tally {
		c.tally = s.countMatches(c)
	}
}

func (s *Searcher) selectLines(c *chunk) {
	keepRuns := s.Goal == PrintLines || s.MaxCount != NoLimit || s.Tally
	enough := s.MaxCount
	if s.Goal == FindOne {
		enough = 1
	}
	matched, previous := 0, 0
	c.stopAt(s.matcher.Lines(c.text, &c.scratch, func(start, end int) bool {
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
	}))
	c.selected = matched
	if s.Invert {
		c.lines = s.countLines(c.text)
		c.selected = c.lines - matched
		if keepRuns {
			c.add(previous, len(c.text))
		}
	}
}

// selectLocated selects the lines of the matches, all of which are known.
func (s *Searcher) selectLocated(c *chunk) {
	c.located = len(c.text)
	if c.lineless = s.OnlyMatches && len(c.matches.Spans) > 0; c.lineless {
		c.selected = 1
		return
	}
	var cursor pattern.LineCursor
	end := int32(0)
	for _, m := range c.matches.Spans {
		if m.Start >= end {
			line := cursor.Around(c.text, m)
			c.add(int(line.Start), int(line.End))
			c.selected, end = c.selected+1, line.End
		}
	}
}

// stopAt drops the lines that could not be searched, if there are any.
func (c *chunk) stopAt(searched int) {
	if searched < len(c.text) {
		c.text, c.stuck, c.open = c.text[:searched], true, false
	}
}

// add selects the lines from start to end, which follow all selected so far.
func (c *chunk) add(start, end int) {
	if n := len(c.runs); n > 0 && int(c.runs[n-1].end) == start {
		c.runs[n-1].end = int32(end)
	} else if start < end {
		c.runs = append(c.runs, run{start: int32(start), end: int32(end)})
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

// locate finds the matches in the selected lines.
func (s *Searcher) locate(c *chunk) {
	for _, r := range c.runs {
		for pos := int(r.start); pos < int(r.end); pos = c.located {
			next := s.lineEnd(c.text, pos)
			for start, end := range s.matcher.Spans(c.text[pos:next]) {
				if len(c.matches.Spans) == maxMatches {
					return
				}
				c.matches.Spans = append(c.matches.Spans, pattern.Span{Start: int32(pos + start), End: int32(pos + end)})
			}
			c.located = next
		}
	}
}

// countMatches returns how many the selected lines hold.
func (s *Searcher) countMatches(c *chunk) (n int) {
	if len(c.runs) == 0 {
		return 0
	}
	if end := c.runs[len(c.runs)-1].end; s.matcher.SpansLines() || int(end) <= c.located {
		return c.matchesBefore(0, int(end))
	}
	for _, r := range c.runs {
		for pos := int(r.start); pos < int(r.end); {
			next := s.lineEnd(c.text, pos)
			for range s.matcher.Spans(c.text[pos:next]) {
				n++
			}
			pos = next
		}
	}
	return n
}

// matchesBefore returns the index of the first match, from the ith on, that starts at or after end.
func (c *chunk) matchesBefore(i, end int) int {
	for i < len(c.matches.Spans) && int(c.matches.Spans[i].Start) < end {
		i++
	}
	return i
}
