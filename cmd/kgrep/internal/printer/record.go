package printer

import (
	"bytes"
	"fmt"

	"github.com/kleene/kleene/cmd/kgrep/internal/pattern"
)

// A Record is a line with its matches, or adjacent lines that matches span.
type Record struct {
	Text []byte // with its terminator
	pattern.Matches
	Selected bool
	Open     bool // the last terminator is not in the file
	Several  bool // it may be several lines
}

// Record prints the next lines of the group as ripgrep does.
func (p *Printer) Record(r *Record) {
	p.setStyle(r.Selected)
	first, text, spans := p.number, r.Text, r.Spans
	if r.Open {
		text = text[:len(text)-1]
	}
	if len(r.Substitutes) > 0 && !p.out.opts.JSON {
		text, spans = p.replace(r, text)
	}
	switch {
	case p.out.opts.JSON:
		p.recordJSON(r, text)
	case r.Several:
		p.severalLines(text, spans)
	default:
		p.oneLine(text, spans)
	}
	if p.number = first + 1; r.Several {
		p.number = first + int64(bytes.Count(r.Text, []byte("\n")))
	}
	p.offset += int64(len(r.Text))
}

// replace returns text with the substitute of each match, and where those are.
func (p *Printer) replace(r *Record, text []byte) ([]byte, []pattern.Span) {
	p.replaced, p.spans = p.replaced[:0], p.spans[:0]
	done := int32(0)
	for i, m := range r.Spans {
		p.replaced = append(p.replaced, text[done:m.Start]...)
		start := len(p.replaced)
		p.replaced = append(p.replaced, r.Substitutes[i]...)
		p.spans = append(p.spans, pattern.Span{Start: int32(start), End: int32(len(p.replaced))})
		done = m.End
	}
	p.replaced = append(p.replaced, text[done:]...)
	return p.replaced, p.spans
}

// A part is what one line of output shows of a text.
type part struct {
	pattern.Span
	matches []pattern.Span // to paint, of which the first may start before it, and the last end after it
	total   int            // of the record's matches
}

func (p *Printer) oneLine(text []byte, spans []pattern.Span) {
	whole := pattern.Span{End: int32(len(text))}
	switch opts := &p.out.opts; {
	case len(spans) == 0:
		p.prefixes(p.offset, 0, false)
		p.show(text, part{Span: whole})
	case opts.OnlyMatching || opts.PerMatch:
		for i, m := range spans {
			shown := part{whole, spans[i : i+1], len(spans)}
			if opts.OnlyMatching {
				shown.Span = m
			}
			p.prefixes(p.offset+int64(m.Start), m.Start+1, false)
			p.show(text, shown)
		}
	default:
		p.prefixes(p.offset, spans[0].Start+1, false)
		p.show(text, part{whole, spans, len(spans)})
	}
}

// severalLines gives its columns as ripgrep does: under PerMatch they count from the
// line's start, and otherwise from the record's.
func (p *Printer) severalLines(text []byte, spans []pattern.Span) {
	opts, total, column := &p.out.opts, len(spans), spans[0].Start+1
	var line pattern.Span
	for content := range bytes.Lines(text) {
		line = pattern.Span{Start: line.End, End: line.End + int32(len(content))}
		end := line.Start + int32(len(bytes.TrimSuffix(content, []byte("\n"))))
		for len(spans) > 0 && spans[0].Start < line.Start && spans[0].End <= line.Start {
			spans = spans[1:]
		}
		n := 0
		for n < len(spans) && spans[n].Start <= end {
			n++
		}
		if !opts.OnlyMatching && !opts.PerMatch {
			p.prefixes(p.offset+int64(line.Start), column, false)
			p.show(text, part{line, spans[:n], total})
			n = 0
		}
		for i, m := range spans[:n] {
			switch piece := (pattern.Span{Start: max(m.Start, line.Start), End: min(m.End, end)}); {
			case opts.OnlyMatching && piece.Start < piece.End:
				p.prefixes(p.offset+int64(m.Start), m.Start+1, false)
				p.show(text, part{piece, spans[i : i+1], total})
			case !opts.OnlyMatching && m.Start >= line.Start:
				p.prefixes(p.offset+int64(line.Start), m.Start-line.Start+1, false)
				p.show(text, part{pattern.Span{Start: line.Start, End: end}, spans[i : i+1], total})
			}
		}
		p.number++
	}
}

// show prints a part of text and one terminator, or a note if it is too long.
func (p *Printer) show(text []byte, shown part) {
	if limit := p.out.opts.MaxColumns; limit > 0 && int(shown.End-shown.Start) > limit {
		p.omit(shown.total)
		return
	}
	pos, end := shown.Start, shown.End
	if pos < end && text[end-1] == p.terminator() {
		end--
	}
	for i := 0; p.style.match.on != "" && i < len(shown.matches); i++ {
		m := shown.matches[i]
		for ; i+1 < len(shown.matches) && shown.matches[i+1].Start == m.End; i++ {
			m.End = shown.matches[i+1].End
		}
		if from, to := max(m.Start, pos), min(m.End, end); from < to {
			p.text(text[pos:from])
			p.painted(text[from:to], &p.style.match)
			pos = to
		}
	}
	p.text(text[pos:end])
	p.buf = append(p.buf, p.terminator())
}

func (p *Printer) omit(matches int) {
	note := "[Omitted long matching line]"
	switch {
	case matches > 0 && !p.out.opts.OnlyMatching:
		note = fmt.Sprintf("[Omitted long line with %d matches]", matches)
	case p.style == &p.out.context:
		note = "[Omitted long context line]"
	}
	p.text(append([]byte(note), p.terminator()))
}

// Binary prints ripgrep's note on a file with a NUL at this offset, in place of its
// further lines. Stopped says that those were not even searched.
func (p *Printer) Binary(offset int64, stopped bool) {
	if p.named {
		p.put(p.name + ": ")
	}
	note := "binary file matches"
	if stopped {
		note = "WARNING: stopped searching binary file after match"
	}
	p.buf = fmt.Appendf(p.buf, "%s (found \"\\0\" byte around offset %d)\n", note, offset)
}
