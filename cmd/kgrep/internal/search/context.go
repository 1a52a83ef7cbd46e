package search

import "bytes"

// print prints the selected lines of a chunk with their context.
func (c *cursor) print(ch *chunk) {
	if ch.lineless {
		c.out.Matches(ch.text, c.offset, ch.matches.Spans)
		return
	}
	c.nextMatch = 0
	if len(ch.text) > 0 && (len(ch.runs) == 0 || ch.runs[0].start > 0) {
		c.release()
	}
	pos := 0 // what precedes it is printed, or never will be
	for _, r := range ch.runs {
		if c.stuck {
			return
		}
		start, end := int(r.start), int(r.end)
		// The leading context is in this chunk, and before that in the history.
		var leading, earlier []byte
		var leadingLines, earlierLines int
		if c.Before > 0 || c.After > 0 {
			pos += c.printTrailing(ch.text[pos:start], false)
			leading, leadingLines = c.lastLines(ch.text[pos:start], c.Before)
			if pos == 0 {
				earlier, earlierLines = c.lastLines(c.history, c.Before-leadingLines)
			}
		}
		if from := c.offset + int64(start-len(leading)-len(earlier)); from != c.printedTo {
			c.out.Group(c.number+int64(int(r.line)-leadingLines-earlierLines), from)
		}
		c.printContext(earlier, false)
		c.printContext(leading, false)
		switch {
		case c.Records:
			c.printRecords(ch, start, end)
		case c.Spans && !c.Invert:
			c.printMatching(ch, start, end)
		default:
			c.out.Lines(ch.text[start:end], true)
		}
		pos = end
		c.printedTo = c.offset + int64(end)
		c.pending = c.After
	}
	if pos += c.printTrailing(ch.text[pos:], ch.open); pos > 0 {
		c.history, c.historyLines = c.history[:0], 0
	}
	c.remember(ch.text[pos:])
}

// printTrailing prints the lines of text that are due as trailing context, and
// returns their length.
func (c *cursor) printTrailing(text []byte, open bool) (end int) {
	for ; c.pending > 0 && end < len(text); c.pending-- {
		end = c.lineEnd(text, end)
	}
	c.printContext(text[:end], open && end == len(text))
	c.printedTo += int64(end)
	return end
}

// lastLines returns up to limit lines from the end of text, and their number.
func (c *cursor) lastLines(text []byte, limit int) (lines []byte, n int) {
	start := len(text)
	for ; n < limit && start > 0; n++ {
		start = bytes.LastIndexByte(text[:start-1], c.terminator) + 1
	}
	return text[start:], n
}

// remember adds unprinted lines to the history. That is trimmed only when it is
// twice as long as needed, so that a large context costs no more per line.
func (c *cursor) remember(text []byte) {
	text, n := c.lastLines(text, c.Before)
	if c.historyLines+n-c.Before >= c.Before {
		var kept []byte
		kept, c.historyLines = c.lastLines(c.history, c.Before-n)
		c.history = append(c.history[:0], kept...)
	}
	c.history = append(c.history, text...)
	c.historyLines += n
}

// printContext prints lines that are not selected. Under Invert, they are the
// ones with matches.
func (c *cursor) printContext(text []byte, open bool) {
	switch {
	case len(text) == 0:
	case c.Records:
		c.printEach(text, false, open)
	case c.Spans && c.Invert:
		for pos := 0; pos < len(text); {
			end := c.lineEnd(text, pos)
			c.printSearching(text[pos:end], false)
			pos = end
		}
	default:
		c.out.Lines(text, false)
	}
}

// printMatching prints selected lines with their matches.
func (c *cursor) printMatching(ch *chunk, pos, limit int) {
	for pos < limit {
		end := c.lineEnd(ch.text, pos)
		if end > ch.located {
			c.printSearching(ch.text[pos:end], true)
		} else {
			c.out.StartLine(ch.text[pos:end], true)
			for spans := ch.matches.Spans; c.nextMatch < len(spans) && int(spans[c.nextMatch].Start) < end; c.nextMatch++ {
				m := spans[c.nextMatch]
				c.out.Match(int(m.Start)-pos, int(m.End)-pos)
			}
			c.out.EndLine()
		}
		pos = end
	}
}

// printSearching prints a line whose matches are yet to be found.
func (c *cursor) printSearching(line []byte, selected bool) {
	out := c.out
	out.StartLine(line, selected)
	for start, end := range c.matcher.Spans(line) {
		out.Match(start, end)
	}
	out.EndLine()
}
