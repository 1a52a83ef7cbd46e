package printer

import (
	"encoding/base64"
	"fmt"
	"strconv"
	"time"
	"unicode/utf8"
)

// These are ripgrep's messages, one JSON object to a line. They are written out here
// since encoding/json would hold a long line twice over, and take most of the time.

func (p *Printer) beginJSON() { p.put(`{"type":"begin","data":{"path":` + p.name + "}}\n") }

func (p *Printer) recordJSON(r *Record, text []byte) {
	if r.Selected {
		p.put(`{"type":"match","data":{"path":`)
	} else {
		p.put(`{"type":"context","data":{"path":`)
	}
	p.put(p.name)
	p.put(`,"lines":`)
	p.data(text)
	if p.out.opts.LineNumbers {
		p.field(`,"line_number":`, p.number)
	} else {
		p.put(`,"line_number":null`)
	}
	p.field(`,"absolute_offset":`, p.offset)
	p.put(`,"submatches":[`)
	for i, m := range r.Spans {
		if i > 0 {
			p.put(",")
		}
		p.put(`{"match":`)
		p.data(text[m.Start:m.End])
		if i < len(r.Substitutes) {
			p.put(`,"replacement":`)
			p.data(r.Substitutes[i])
		}
		p.field(`,"start":`, int64(m.Start))
		p.field(`,"end":`, int64(m.End))
		p.put("}")
	}
	p.put("]}}\n")
}

func (p *Printer) field(label string, n int64) {
	p.buf = strconv.AppendInt(append(p.buf, label...), n, 10)
}

// EndJSON prints the last message about the file, if there was a first. The offset of
// its first NUL is -1 if it is not binary.
func (p *Printer) EndJSON(nul int64, s Stats) {
	if p.Written() == 0 {
		return
	}
	offset := "null"
	if nul >= 0 {
		offset = strconv.FormatInt(nul, 10)
	}
	p.buf = fmt.Appendf(p.buf, `{"type":"end","data":{"path":%s,"binary_offset":%s,"stats":{`+
		`"elapsed":{"secs":%d,"nanos":%d,"human":"%.6fs"},"searches":%d,"searches_with_match":%d,`+
		`"bytes_searched":%d,"bytes_printed":%d,"matched_lines":%d,"matches":%d}}}`+"\n",
		p.name, offset, s.Elapsed/time.Second, s.Elapsed%time.Second, s.Elapsed.Seconds(),
		s.Files, s.FilesWithMatch, s.BytesSearched, s.BytesPrinted, s.Lines, s.Matches)
}

func (s Stats) summaryJSON(total time.Duration) string {
	duration := func(d time.Duration) string {
		return fmt.Sprintf(`{"human":"%.6fs","nanos":%d,"secs":%d}`, d.Seconds(), d%time.Second, d/time.Second)
	}
	return fmt.Sprintf(`{"data":{"elapsed_total":%s,"stats":{"bytes_printed":%d,"bytes_searched":%d,"elapsed":%s,`+
		`"matched_lines":%d,"matches":%d,"searches":%d,"searches_with_match":%d}},"type":"summary"}`+"\n",
		duration(total), s.BytesPrinted, s.BytesSearched, duration(s.Elapsed), s.Lines, s.Matches, s.Files, s.FilesWithMatch)
}

// data prints text as appendData does, but a long one in pieces.
func (p *Printer) data(text []byte) {
	const piece = 3 << 10 // base64 pads no multiple of three
	opening, encode := encodingOf(text)
	p.put(opening)
	for more := true; more; more = len(text) > 0 {
		n := min(len(text), piece)
		p.text(nil) // makes room
		p.buf, text = encode(p.buf, text[:n]), text[n:]
	}
	p.put(`"}`)
}

// appendData appends an object that holds text: as a string if it is UTF-8, or else in base64.
func appendData(out, text []byte) []byte {
	opening, encode := encodingOf(text)
	return append(encode(append(out, opening...), text), `"}`...)
}

func encodingOf(text []byte) (opening string, encode func(out, text []byte) []byte) {
	if utf8.Valid(text) {
		return `{"text":"`, appendEscaped
	}
	return `{"bytes":"`, appendBase64
}

func appendBase64(out, text []byte) []byte { return base64.StdEncoding.AppendEncode(out, text) }

func appendEscaped(out, text []byte) []byte {
	const letters = "btn?fr" // for the characters from \b on
	const hex = "0123456789abcdef"
	done := 0
	for i, c := range text {
		if c >= ' ' && c != '"' && c != '\\' {
			continue
		}
		out, done = append(out, text[done:i]...), i+1
		switch {
		case c >= ' ':
			out = append(out, '\\', c)
		case '\b' <= c && c <= '\r' && c != '\v':
			out = append(out, '\\', letters[c-'\b'])
		default:
			out = append(out, '\\', 'u', '0', '0', hex[c>>4], hex[c&15])
		}
	}
	return append(out, text[done:]...)
}
