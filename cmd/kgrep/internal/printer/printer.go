// Package printer writes lines, counts and names in GNU grep's and ripgrep's formats.
package printer

import (
	"bytes"
	"math"
	"strconv"
	"unicode/utf8"

	"github.com/kleene/kleene/cmd/kgrep/internal/pattern"
)

// A Printer formats the results of one file at a time. It holds them until it
// is that file's turn, so that files can be searched side by side.
type Printer struct {
	out     *Output
	await   func() bool
	buf     []byte
	stopped bool
	written int64 // the bytes that have left buf

	name  string // with its colour
	named bool
	width int // of numbers

	grouped       bool // the file has had a group of lines
	separateFirst bool // a separator is due if an earlier file had one too

	// The current line, or between lines the next.
	number, offset int64
	line           []byte
	style          *style
	done           int  // bytes of line that are dealt with
	hidden         bool // the line is withheld

	invalid  bool           // some line was withheld for not being UTF-8
	replaced []byte         // the current record, with the substitutes in it
	spans    []pattern.Span // where they are
}

// Begin starts on a file. Its lines carry its name if named is set, and its
// size, or -1, bounds their numbers. Await waits for the file's turn, or reports
// that it will never come.
func (p *Printer) Begin(out *Output, name string, named bool, size int64, await func() bool) {
	*p = Printer{out: out, await: await, buf: p.buf[:0], name: out.opts.Colors.name.around(name), named: named}
	if out.opts.JSON {
		p.name = string(appendData(nil, []byte(name)))
	}
	if out.opts.InitialTab {
		if size < 0 {
			size = math.MaxInt64
		} else if out.opts.LineNumbers {
			size++
		}
		p.width = len(strconv.FormatInt(size, 10))
	}
}

// Name prints the file's name alone.
func (p *Printer) Name() { p.putName("\n") }

// Count prints the file's number of selected lines.
func (p *Printer) Count(n int64) {
	if p.named {
		p.putName(p.out.selected.mark)
	}
	p.buf = append(strconv.AppendInt(p.buf, n, 10), '\n')
}

func (p *Printer) putName(end string) {
	if p.out.opts.NullNames {
		end = "\x00"
	}
	p.put(p.name)
	p.put(end)
}

// Group starts a group of adjacent lines, the first of which has this number
// and offset.
func (p *Printer) Group(number, offset int64) {
	if p.grouped {
		p.put(p.out.separator)
	} else {
		p.firstGroup()
	}
	p.number, p.offset, p.hidden = number, offset, false
}

func (p *Printer) firstGroup() {
	p.grouped, p.separateFirst = true, true
	switch {
	case p.out.opts.JSON:
		p.beginJSON()
	case p.out.opts.Heading && p.named:
		p.Name()
	}
}

// MetInvalid reports whether a line was withheld under OnlyUTF8.
func (p *Printer) MetInvalid() bool { return p.invalid }

// withholds reports whether text may not be printed, and notes that.
func (p *Printer) withholds(text []byte) bool {
	p.hidden = p.hidden || p.out.opts.OnlyUTF8 && !utf8.Valid(text)
	p.invalid = p.invalid || p.hidden
	return p.hidden
}

// Withheld notes a selected line that is not printed. Later groups are
// separated from it all the same.
func (p *Printer) Withheld() { p.grouped = true }

// Lines prints the next lines of the group, without regard to matches in them.
func (p *Printer) Lines(text []byte, selected bool) {
	if p.out.bare && !p.prefixed() && (!p.out.opts.OnlyUTF8 || utf8.Valid(text)) {
		p.text(text)
		return
	}
	for len(text) > 0 {
		end := bytes.IndexByte(text, p.terminator()) + 1
		p.StartLine(text[:end], selected)
		p.EndLine()
		text = text[end:]
	}
}

func (p *Printer) terminator() byte {
	if p.out.opts.NullData {
		return 0
	}
	return '\n'
}

// StartLine starts on the next line of the group. Calls of Match may follow,
// and one of EndLine must.
func (p *Printer) StartLine(line []byte, selected bool) {
	if p.hidden { // so this one is not adjacent to the last that was printed
		p.put(p.out.separator)
	}
	p.line, p.done, p.hidden = line, 0, false
	p.setStyle(selected)
	if !p.out.opts.OnlyMatching && !p.withholds(line) {
		p.prefixes(p.offset, 0, len(line) == 1)
	}
}

func (p *Printer) setStyle(selected bool) {
	if p.style = &p.out.context; selected {
		p.style = &p.out.selected
	}
}

// Match prints the line up to the end of its next match, unless that is empty.
func (p *Printer) Match(start, end int) {
	only := p.out.opts.OnlyMatching
	switch {
	case start == end, p.hidden, only && p.withholds(p.line[start:end]):
		return
	case only:
		p.prefixes(p.offset+int64(start), 0, false)
	case p.style.match.on == "":
		return
	default:
		p.put(p.style.line.on)
		p.text(p.line[p.done:start])
	}
	p.painted(p.line[start:end], &p.style.match)
	p.done = end
	if only {
		p.buf = append(p.buf, p.terminator())
	}
}

// Matches prints the matches in lines that start at this offset, under OnlyMatching and
// with no line numbers.
func (p *Printer) Matches(text []byte, offset int64, spans []pattern.Span) {
	opts, terminator := &p.out.opts, p.terminator()
	bare := !p.named && !opts.ByteOffsets && opts.Colors == Colors{}
	p.offset = offset
	p.StartLine(text, true)
	for _, m := range spans {
		match := text[m.Start:m.End]
		if p.hidden = false; bare && len(match) > 0 && len(p.buf)+len(match) < min(cap(p.buf), holdSize) && !p.withholds(match) {
			p.buf = append(append(p.buf, match...), terminator)
		} else {
			p.Match(int(m.Start), int(m.End))
		}
	}
	p.EndLine()
}

// EndLine prints the rest of the line.
func (p *Printer) EndLine() {
	if !p.out.opts.OnlyMatching && !p.hidden {
		rest := p.line[p.done:]
		if p.style.line.on != "" && len(rest) > 1 {
			if tail := bytes.TrimSuffix(rest[:len(rest)-1], []byte("\r")); len(tail) > 0 {
				p.painted(tail, &p.style.line)
				rest = rest[len(tail):]
			}
		}
		p.text(rest)
	}
	p.number++
	p.offset += int64(len(p.line))
	p.line = nil // it may be huge
}

func (p *Printer) painted(text []byte, color *paint) {
	if color.on == "" {
		p.text(text)
		return
	}
	p.put(color.on)
	p.text(text)
	p.put(color.off)
}
