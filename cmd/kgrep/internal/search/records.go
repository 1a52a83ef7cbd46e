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
	for len(text) > 0 && !c.stuck {
		end := c.lineEnd(text, 0)
		r := printer.Record{Text: text[:end], Selected: selected, Open: open && end == len(text)}
		if c.Spans && selected != c.Invert {
			if !c.findIn(r.Text) {
				return
			}
			r.Matches = c.found
		}
		c.out.Record(&r)
		text = text[end:]
	}
}

// findIn sets c.found to the matches in a line. If they are too many, it ends the search.
func (c *cursor) findIn(line []byte) bool {
	if c.matcher.InLine(line, c.matchRoom(), &c.found); c.found.Full && c.widenMatchRoom() {
		c.matcher.InLine(line, c.matchRoom(), &c.found)
	}
	if c.found.Full {
		c.stuck, c.Err = true, c.errManyMatches()
	}
	return !c.found.Full
}

// maxHeld bounds the bytes, of text and matches, for a record that runs on through many
// chunks. A larger one is printed in parts.
const maxHeld = 16 << 20

// hold prints r, or if the next chunk may go on with it, keeps a copy.
func (c *cursor) hold(r printer.Record, mayGoOn bool) {
	size := len(r.Text) + r.Size()
	for _, substitute := range r.Substitutes {
		size += len(substitute)
	}
	if c.heldSize+size > maxHeld || mayGoOn && !c.mayHold(c.heldSize+size) {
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
	if c.held, c.heldSize = held, c.heldSize+size; !mayGoOn {
		c.release()
	}
}

// release prints the record that is held, if there is one.
func (c *cursor) release() {
	if len(c.held.Text) > 0 {
		c.out.Record(&c.held)
		c.held, c.heldSize = printer.Record{}, 0
	}
}
