package pattern

import (
	"bytes"
	"iter"
)

// A Matcher finds matching lines. Goroutines may share one.
type Matcher struct {
	lines    lineFinder
	joined   union // all the patterns; may be nil without Options.Spans
	nullData bool
	stripCR  bool
}

// A lineFinder is an engine.Program, an engine.Set or a union.
type lineFinder interface {
	Match(line []byte) bool
	Lines(text []byte, yield func(start, end int) bool)
}

// Scratch is memory that one goroutine reuses from call to call.
type Scratch struct {
	text []byte  // a copy without the CR of each CRLF
	cuts []int32 // where in the copy the newlines are that lost one
}

// Terminator returns the byte that ends a line.
func (m *Matcher) Terminator() byte {
	if m.nullData {
		return 0
	}
	return '\n'
}

// Lines calls yield with the start and the end of each matching line, its
// terminator included, until yield reports false. The text is whole lines.
func (m *Matcher) Lines(text []byte, s *Scratch, yield func(start, end int) bool) {
	switch {
	case m.nullData:
		m.eachLine(text, yield)
	case !m.stripCR || bytes.IndexByte(text, '\r') < 0:
		m.lines.Lines(text, func(start, end int) bool { return yield(start, end+1) })
	case bytes.IndexByte(text, '\n') == len(text)-1:
		m.eachLine(text, yield) // one line, which may be too long to copy
	default:
		m.strippedLines(text, s, yield)
	}
}

func (m *Matcher) eachLine(text []byte, yield func(start, end int) bool) {
	for start := 0; start < len(text); {
		end := start + bytes.IndexByte(text[start:], m.Terminator()) + 1
		if m.lines.Match(m.content(text[start:end])) && !yield(start, end) {
			return
		}
		start = end
	}
}

// strippedLines searches a copy of text with plain newlines.
func (m *Matcher) strippedLines(text []byte, s *Scratch, yield func(start, end int) bool) {
	plain, cuts := s.text[:0], s.cuts[:0]
	for {
		i := bytes.IndexByte(text, '\r')
		if i < 0 {
			break
		}
		plain = append(plain, text[:i+1]...)
		text = text[i+1:]
		if text[0] == '\n' {
			plain = plain[:len(plain)-1]
			cuts = append(cuts, int32(len(plain)))
		}
	}
	plain = append(plain, text...)
	s.text, s.cuts = plain, cuts

	removed := 0
	original := func(offset int) int {
		for removed < len(cuts) && int(cuts[removed]) < offset {
			removed++
		}
		return offset + removed
	}
	m.lines.Lines(s.text, func(start, end int) bool { return yield(original(start), original(end+1)) })
}

// Spans yields the matches, empty ones too, in a line with its terminator.
func (m *Matcher) Spans(line []byte) iter.Seq2[int, int] { return m.joined.Spans(m.content(line)) }

// content returns the part of a line that the patterns see.
func (m *Matcher) content(line []byte) []byte {
	end := len(line) - 1
	if m.stripCR && end > 0 && line[end-1] == '\r' {
		end--
	}
	return line[:end]
}
