package pattern

import (
	"bytes"
	"iter"

	"github.com/kleene/kleene/cmd/kgrep/internal/backref"
)

// A Span is where a match is in a text.
type Span struct{ Start, End int32 }

// Matches are the successive matches in a text, empty ones too.
type Matches struct {
	Spans       []Span
	Substitutes [][]byte // one for each span, under Options.Replace
	Full        bool     // the next match would have passed the room that was given
	buf         []byte   // holds the latest substitutes
}

// Reset empties ms, and lets later matches reuse its memory.
func (ms *Matches) Reset() {
	*ms = Matches{Spans: ms.Spans[:0], Substitutes: ms.Substitutes[:0], buf: ms.buf[:0]}
}

// Size returns about how many bytes the matches take.
func (ms *Matches) Size() int {
	const spanSize, sliceSize = 8, 24
	return spanSize*len(ms.Spans) + sliceSize*len(ms.Substitutes) + len(ms.buf)
}

// Slice returns the matches from the ith up to the jth.
func (ms *Matches) Slice(i, j int) Matches {
	if len(ms.Substitutes) == 0 {
		return Matches{Spans: ms.Spans[i:j]}
	}
	return Matches{Spans: ms.Spans[i:j], Substitutes: ms.Substitutes[i:j]}
}

// Replaces reports whether matches have substitutes.
func (m *Matcher) Replaces() bool { return m.template != nil }

// Spans yields the matches, empty ones too, in a line with its terminator.
func (m *Matcher) Spans(line []byte) iter.Seq2[int, int] {
	return func(yield func(start, end int) bool) {
		if m.referrer == nil {
			m.joined.Spans(m.content(line), yield)
		} else {
			m.referredSpans(m.content(line), yield)
		}
	}
}

func (m *Matcher) referredSpans(text []byte, yield func(start, end int) bool) {
	m.each(text, func(slots []int) bool { return yield(slots[0], slots[1]) })
}

// each yields the matches in text, with their groups if the template needs them. The
// result is backref.Complete, or where the steps ran out.
func (m *Matcher) each(text []byte, yield func(slots []int) bool) (searched int) {
	switch {
	case m.referrer != nil && !m.lines.Match(text):
	case m.referrer != nil:
		return m.referrer.program.Submatches(text, yield)
	case m.template != nil && m.template.needsGroups:
		m.joined.Submatches(text, m.template.slots, yield)
	default:
		var slots [2]int
		m.joined.Spans(text, func(start, end int) bool {
			slots = [2]int{start, end}
			return yield(slots[:])
		})
	}
	return backref.Complete
}

// add appends a match, whose slots are offsets in text. It reports false, and sets
// ms.Full, if the matches would then take more than room bytes.
func (m *Matcher) add(ms *Matches, room, start, end int, text []byte, slots []int) bool {
	length := 0
	if m.template != nil {
		length = m.template.length(slots)
	}
	if ms.Full = length >= room-ms.Size(); ms.Full {
		return false
	}
	ms.Spans = append(doubled(ms.Spans, 1), Span{int32(start), int32(end)})
	if m.template != nil {
		from := len(ms.buf)
		ms.buf = m.template.expand(doubled(ms.buf, length), text, slots)
		ms.Substitutes = append(doubled(ms.Substitutes, 1), ms.buf[from:])
	}
	return true
}

// doubled makes room for n more elements. Append grows a long slice by only a quarter,
// and so leaves four times its size as garbage.
func doubled[T Span | byte | []byte](s []T, n int) []T {
	if n <= cap(s)-len(s) {
		return s
	}
	return append(make([]T, 0, max(2*cap(s), len(s)+n)), s...)
}

// InLine sets ms to the matches in a line with its terminator, as far as they fit in room bytes.
func (m *Matcher) InLine(line []byte, room int, ms *Matches) {
	ms.Reset()
	text := m.content(line)
	m.each(text, func(slots []int) bool { return m.add(ms, room, slots[0], slots[1], text, slots) })
}

// InLines sets ms to the matches in each line of text, all in one search. It reports false,
// and leaves ms empty, if they are more than limit or the patterns do not allow it.
func (m *Matcher) InLines(text []byte, limit int, s *Scratch, ms *Matches) bool {
	ms.Reset()
	if m.withinLines == nil || m.conditions != nil {
		return false
	}
	if m.stripCR {
		if len(text) > maxStripped {
			return false
		}
		text = s.strip(text)
	}
	spans := ms.Spans
	m.withinLines.Spans(text, func(start, end int) bool {
		if start < len(text) { // and not after the last line
			spans = append(spans, Span{int32(start), int32(end)})
		}
		return len(spans) <= limit
	})
	if len(spans) > limit {
		ms.Spans = spans[:0]
		return false
	}
	for i := 0; len(s.cuts) > 0 && i < len(spans); i++ {
		spans[i] = Span{int32(s.original(int(spans[i].Start))), int32(s.original(int(spans[i].End)))}
	}
	ms.Spans = spans
	return true
}

// maxStripped bounds the text that InLines copies to drop its CRs. It is more than any
// block holds, so a longer text is one line, which gains nothing from InLines.
const maxStripped = 1 << 20

// Across sets ms to the matches in whole lines, of which a match may span several.
// Open says that the last newline is not in the file. The result is that of Lines,
// or else the start of the line whose matches would pass room bytes.
func (m *Matcher) Across(lines []byte, open bool, room int, s *Scratch, ms *Matches) (searched int) {
	ms.Reset()
	text := lines
	if open {
		text = text[:len(text)-1]
	}
	if m.stripCR {
		text = s.strip(text)
	}
	var cursor LineCursor
	var judged Span // the lines of the last match, for which the conditions said v
	v, unfit := yes, 0
	searched = m.each(text, func(slots []int) bool {
		start, end := s.original(slots[0]), s.original(slots[1])
		if start == len(lines) {
			return false // an empty match after the last line
		}
		if m.conditions != nil {
			if around := cursor.Around(lines, Span{int32(start), int32(end)}); around != judged {
				judged, v = around, m.judge(lines[around.Start:around.End], s)
			}
		}
		if v == yes && !m.add(ms, room, start, end, text, slots) {
			unfit = start
			return false
		}
		return v != undecided
	})
	switch {
	case ms.Full:
		return bytes.LastIndexByte(lines[:unfit], '\n') + 1
	case v == undecided:
		return int(judged.Start)
	case searched != backref.Complete:
		return bytes.LastIndexByte(lines[:min(s.original(searched), len(lines)-1)], '\n') + 1
	}
	return len(lines)
}

// A LineCursor finds the whole lines that each of successive matches touches. It reads
// a long line once, however many matches it holds.
type LineCursor struct {
	lines Span
	seen  int32 // no line starts after lines.Start and up to here
}

// Around returns the lines of the next match in text.
func (c *LineCursor) Around(text []byte, match Span) Span {
	if i := bytes.LastIndexByte(text[c.seen:match.Start], '\n'); i >= 0 {
		c.lines.Start = c.seen + int32(i) + 1
	}
	c.seen = match.Start
	if last := max(match.End-1, match.Start); last >= c.lines.End {
		c.lines.End = last + int32(bytes.IndexByte(text[last:], '\n')) + 1
	}
	return c.lines
}
