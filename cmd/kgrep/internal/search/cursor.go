package search

import (
	"slices"

	"github.com/kleene/kleene/cmd/kgrep/internal/hugepage"
	"github.com/kleene/kleene/cmd/kgrep/internal/input"
	"github.com/kleene/kleene/cmd/kgrep/internal/pattern"
	"github.com/kleene/kleene/cmd/kgrep/internal/printer"
)

// A cursor takes the scanned blocks of one file in order.
type cursor struct {
	*Searcher
	Result
	out   *printer.Printer
	eager bool
	onNUL Binary

	partial        []byte // the start of a line that the next block goes on with
	joined         chunk  // such a line, once whole
	number, offset int64  // of the next whole line
	binary         bool
	inArchive      bool
	tookMuch       bool // it is the file's turn, and it has had more than its share of memory
	stuck          bool // at a line that took too many steps, or had too many matches
	satisfied      bool // no more lines are to be selected

	printedTo    int64  // the offset after the last line printed, or -1
	pending      int    // lines of trailing context still due
	history      []byte // the lines before offset that may yet be leading context
	historyLines int
	nextMatch    int             // index in the current chunk's matches
	found        pattern.Matches // in a line that is searched as it is printed
	held         printer.Record  // lines that the next chunk may add to
	heldSize     int
}

// These are the sizes of GNU grep's and of ripgrep's reads. Each takes a file for
// binary from the read that meets a NUL, and has printed the lines before.
const (
	gnuReadSize     = input.BlockSize / 2
	ripgrepReadSize = input.BlockSize / 3
)

// takeBlock reports whether the next block is needed.
func (c *cursor) takeBlock(b *block) bool {
	c.AtEnd, c.Err = b.Last, b.Err
	if b.nul >= 0 && c.NUL < 0 && !c.done() {
		if c.NUL = b.Offset + int64(b.nul); c.onNUL != BinaryIsNoted {
			c.turnBinary(b)
		}
	}
	if !c.done() {
		c.takeText(b)
	}
	if b.Last && len(c.partial) > 0 && c.Err == nil && !c.done() {
		c.joinLast()
	}
	more := !b.Last && c.Err == nil && !c.done()
	if !more {
		c.release()
		c.Searched = c.offset
	}
	if c.eager {
		c.out.Flush()
	}
	return more && !c.out.Stopped()
}

func (c *cursor) done() bool { return c.stuck || (c.satisfied || c.MaxCount == 0) && c.pending == 0 }

// turnBinary takes what counts as text of the first block with a NUL, and
// leaves the rest in b.
func (c *cursor) turnBinary(b *block) {
	readSize := gnuReadSize
	if c.AsRipgrep {
		readSize = ripgrepReadSize
	}
	if textual := b.nul / readSize * readSize; textual > 0 {
		whole := b.Block
		b.Text, b.Last = whole.Text[:textual], false
		c.scanText(b)
		c.takeText(b)
		b.Text, b.Last = whole.Text[textual:], whole.Last
		b.Offset += int64(textual)
		if c.onNUL == BinaryIsReported {
			c.scanText(b)
		}
	}
	c.release()
	if c.onNUL == BinaryNeverMatches && !c.done() {
		// What ripgrep has printed counts. For GNU grep nothing does.
		if !c.AsRipgrep || c.Goal != PrintLines {
			c.Count, c.Lines, c.Matches = 0, 0, 0
		}
		c.satisfied = true
	}
	c.binary = true
	c.pending = 0
}

func (c *cursor) takeText(b *block) {
	if b.head > 0 && !c.join(b.Text[:b.head], false) {
		return
	}
	if !c.done() {
		c.takeChunk(&b.body)
	}
	if !c.done() {
		c.extend(b.Text[b.tail:], 0)
	}
}

// extend adds to the partial line, unless that would pass the limit by more
// than slack, or the search has ended.
func (c *cursor) extend(text []byte, slack int) bool {
	size, limit := len(c.partial)+len(text), c.lineLimit()
	if size > limit+slack {
		c.Err = c.errLongLine()
		return false
	}
	if !c.mayHold(size) {
		return false
	}
	if size > cap(c.partial) {
		// Append would copy a long line many more times. Pages that are never
		// reached cost nothing.
		const growth = 4
		if !c.tookMuch {
			limit = min(limit, c.share)
		}
		room := limit + 1
		if size < limit/(2*growth) { // or the last step would be small, and leave much garbage
			room = growth * size
		}
		if size > input.BlockSize {
			c.partial = append(hugepage.Bytes(room)[:0], c.partial...)
		} else {
			c.partial = slices.Grow(c.partial, room-len(c.partial))
		}
	}
	c.partial = append(c.partial, text...)
	return true
}

// join completes the partial line with its end, and takes it.
func (c *cursor) join(end []byte, open bool) bool {
	if !c.extend(end, 1) {
		return false
	}
	c.scan(&c.joined, c.partial, false, open, c.matchRoom())
	if c.joined.matches.Full && c.widenMatchRoom() {
		c.scan(&c.joined, c.partial, false, open, c.matchRoom())
	}
	c.takeChunk(&c.joined)
	c.partial = c.partial[:0]
	return true
}

// joinLast takes what is left at the end of the file.
func (c *cursor) joinLast() {
	if c.partial[len(c.partial)-1] == c.terminator {
		c.join(nil, false)
	} else if c.join([]byte{c.terminator}, true) {
		c.offset--
	}
}

func (c *cursor) takeChunk(ch *chunk) {
	if c.satisfied {
		ch.selected, ch.tally, ch.runs, ch.lineless = 0, 0, ch.runs[:0], false
	}
	if left := c.MaxCount - c.Count; ch.selected > 0 && int64(ch.selected) >= left {
		c.satisfied = true
		c.Used = c.offset + int64(c.keepFirst(ch, int(left)))
		if c.Tally {
			ch.tally = c.countMatches(ch)
		}
	}
	c.Count += int64(ch.selected)
	c.Lines += int64(c.selectedLines(ch))
	c.Matches += int64(ch.tally)
	switch {
	case c.Goal == PrintLines && !c.binary:
		c.print(ch)
	case c.Goal == PrintLines && ch.selected > 0:
		c.satisfied, c.Withheld = true, true
		c.out.Withheld()
	case c.Goal == FindOne && ch.selected > 0:
		c.satisfied = true
	}
	c.number += int64(ch.lines)
	c.offset += int64(len(ch.text))
	c.stuck = c.stuck || ch.stuck
	switch {
	case !ch.stuck || c.satisfied:
	case ch.matches.Full:
		c.Err = c.errManyMatches()
	default:
		c.Err = &StepsError{c.number}
	}
}

// keepFirst drops all but the first n selected lines, and returns their end.
func (c *cursor) keepFirst(ch *chunk, n int) (end int) {
	if ch.selected = n; c.countsMatches() {
		return keepFirstMatches(ch, n)
	}
	for i := 0; n > 0; i++ {
		r := &ch.runs[i]
		for end = int(r.start); n > 0 && end < int(r.end); n-- {
			end = c.lineEnd(ch.text, end)
		}
		r.end = int32(end)
		if n == 0 {
			ch.runs = ch.runs[:i+1]
		}
	}
	return end
}
