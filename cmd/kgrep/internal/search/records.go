package search

import (
	"bytes"

	"github.com/kleene/kleene/cmd/kgrep/internal/pattern"
	"github.com/kleene/kleene/cmd/kgrep/internal/printer"
)

// printRecords prints a run of selected lines, each with its matches. If those can span
// lines, the run is one record.
func (c *cursor) printRecords(ch *chunk, start, end int) {
	if c.Spans && c.countsMatches() {
		c.hold(c.record(ch, start, end), end == len(ch.text))
		return
	}
	for start < min(end, ch.located) {
		next := c.lineEnd(ch.text, start)
		r := c.record(ch, start, next)
		c.out.Record(&r)
		start = next
	}
	c.printEach(ch.text[start:end], true, ch.open && end == len(ch.text))
}

// record takes the next of the chunk's matches, which are those of these lines.
func (c *cursor) record(ch *chunk, start, end int) printer.Record {
	first := c.nextMatch
	c.nextMatch = ch.matchesBefore(first, end)
	r := printer.Record{
		Text: ch.text[start:end], Matches: ch.matches.Slice(first, c.nextMatch),
		Selected: true, Open: ch.open && end == len(ch.text), Several: c.countsMatches(),
	}
	shift(r.Spans, -start)
	return r
}

func shift(spans []pattern.Span, by int) {
	for i := range spans {
		spans[i].Start += int32(by)
		spans[i].End += int32(by)
	}
}

// printEach prints lines whose matches, if they have any, are yet to be found.
func (c *cursor) printEach(text []byte, selected, open bool) {
	for len(text) > 0 {
		end := c.lineEnd(text, 0)
		r := printer.Record{Text: text[:end], Selected: selected, Open: open && end == len(text)}
		if c.Spans && selected != c.Invert {
			c.matcher.InLine(r.Text, &c.found)
			r.Matches = c.found
		}
		c.out.Record(&r)
		text = text[end:]
	}
}

// maxHeld bounds the memory for a record that runs on through many chunks. A longer one
// is printed in parts.
const maxHeld = 16 << 20

// hold prints r, or if the next chunk may go on with it, keeps a copy.
func (c *cursor) hold(r printer.Record, mayGoOn bool) {
	if len(c.held.Text)+len(r.Text) > maxHeld {
		c.release()
		mayGoOn = false
	}
	if len(c.held.Text) == 0 && !mayGoOn {
		c.out.Record(&r)
		return
	}
	shift(r.Spans, len(c.held.Text))
	held := c.held
	held.Text, held.Spans = append(held.Text, r.Text...), append(held.Spans, r.Spans...)
	for _, substitute := range r.Substitutes {
		held.Substitutes = append(held.Substitutes, bytes.Clone(substitute))
	}
	held.Selected, held.Open, held.Several = true, r.Open, true
	if c.held = held; !mayGoOn {
		c.release()
	}
}

// release prints the record that is held, if there is one.
func (c *cursor) release() {
	if len(c.held.Text) > 0 {
		c.out.Record(&c.held)
		c.held = printer.Record{}
	}
}
