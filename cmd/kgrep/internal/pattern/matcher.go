package pattern

import (
	"bytes"

	"github.com/kleene/kleene/engine"
)

// A Matcher finds matching lines. Goroutines may share one.
type Matcher struct {
	lines       lineFinder
	joined      union           // all the patterns; may be empty without Options.Spans
	withinLines *engine.Program // joined, for many lines at once; nil if that cannot be
	nullData    bool
	stripCR     bool
	marks       Marks

	// With either of these, the lines that the automata find are only candidates.
	referrer   *referrer
	conditions []condition

	template *template // nil without Options.Replace
	crossing *crossing // nil if each line is searched on its own
}

// A condition is what other patterns must say of a line.
type condition struct {
	*Matcher
	wanted bool
}

// Marks says whether the patterns look for a byte-order mark, and in which form.
type Marks uint8

// The values of Marks.
const (
	NoMark Marks = iota
	MarkAsCharacter
	MarkAsBytes
)

// A lineFinder is an engine.Program, an engine.Set or a union.
type lineFinder interface {
	Match(line []byte) bool
	Lines(text []byte, yield func(start, end int) bool)
}

// Terminator returns the byte that ends a line.
func (m *Matcher) Terminator() byte {
	if m.nullData {
		return 0
	}
	return '\n'
}

// Marks tells whether a pattern names a byte-order mark.
func (m *Matcher) Marks() Marks {
	marks := m.marks
	for _, c := range m.conditions {
		marks = max(marks, c.marks)
	}
	return marks
}

// Lines calls yield with the start and the end of each matching line, its
// terminator included, until yield reports false. The text is whole lines.
//
// The result is the length of the text, or else the start of a line that took
// too many steps to decide, as only back-references can.
func (m *Matcher) Lines(text []byte, s *Scratch, yield func(start, end int) bool) (searched int) {
	if m.referrer == nil && m.conditions == nil {
		m.candidates(text, s, yield)
		return len(text)
	}
	return m.confirmedLines(text, s, yield)
}

func (m *Matcher) confirmedLines(text []byte, s *Scratch, yield func(start, end int) bool) (searched int) {
	searched = len(text)
	m.candidates(text, s, func(start, end int) bool {
		v := m.judge(text[start:end], s)
		if v == yes && m.referrer != nil {
			v = m.referrer.confirm(m.content(text[start:end]))
		}
		if v == undecided {
			searched = start
		}
		return v == no || v == yes && yield(start, end)
	})
	return searched
}

// A verdict says whether a text matches.
type verdict uint8

const (
	no verdict = iota
	yes
	undecided // within the limit on steps
)

// judge tells whether the conditions hold for a line, or for the lines of one match.
func (m *Matcher) judge(lines []byte, s *Scratch) verdict {
	for _, c := range m.conditions {
		text := c.content(lines)
		if c.SpansLines() && c.stripCR {
			text = s.inner().strip(lines)
		} else if c.SpansLines() {
			text = lines
		}
		v := no
		switch {
		case !c.lines.Match(text):
		case c.referrer != nil:
			v = c.referrer.confirm(text)
		default:
			v = yes
		}
		if v == undecided {
			return undecided
		}
		if (v == yes) != c.wanted {
			return no
		}
	}
	return yes
}

func (m *Matcher) candidates(text []byte, s *Scratch, yield func(start, end int) bool) {
	switch {
	case m.nullData:
		m.eachLine(text, yield)
	case !m.stripCR || bytes.IndexByte(text, '\r') < 0:
		m.lines.Lines(text, func(start, end int) bool { return yield(start, end+1) })
	case bytes.IndexByte(text, '\n') == len(text)-1:
		m.eachLine(text, yield) // one line, which may be too long to copy
	default:
		m.lines.Lines(s.strip(text), func(start, end int) bool { return yield(s.original(start), s.original(end+1)) })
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

// content returns the part of a line that the patterns see.
func (m *Matcher) content(line []byte) []byte {
	end := len(line) - 1
	if m.stripCR && end > 0 && line[end-1] == '\r' {
		end--
	}
	return line[:end]
}
