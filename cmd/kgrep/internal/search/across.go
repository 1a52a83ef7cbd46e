package search

import "github.com/kleene/kleene/cmd/kgrep/internal/pattern"

// Where a match can span lines, it selects all that it touches. A chunk then holds all
// of its matches, and as in ripgrep it is they that are counted.

// countsMatches reports whether chunk.selected counts matches, and not lines.
func (s *Searcher) countsMatches() bool { return s.matcher.SpansLines() && !s.Invert }

func (s *Searcher) selectAcross(c *chunk, room int) {
	c.stopAt(s.matcher.Across(c.text, c.open, room, &c.scratch, &c.matches))
	var cursor pattern.LineCursor
	covered := 0 // the end of the lines that the matches so far touch
	for _, m := range c.matches.Spans {
		if int(max(m.End, m.Start+1)) > len(c.text) {
			break // it reaches into a line that could not be searched
		}
		lines := cursor.Around(c.text, m)
		if s.Invert {
			c.add(covered, max(covered, int(lines.Start)))
		} else {
			c.add(max(covered, int(lines.Start)), int(lines.End))
			c.selected++
		}
		covered = int(lines.End)
	}
	if s.Invert {
		c.add(covered, len(c.text))
		c.selected = s.linesInRuns(c)
	}
}

func (s *Searcher) linesInRuns(c *chunk) (n int) {
	for _, r := range c.runs {
		n += s.countLines(c.text[r.start:r.end])
	}
	return n
}

func (s *Searcher) selectedLines(c *chunk) int {
	if s.Tally && s.countsMatches() {
		return s.linesInRuns(c)
	}
	return c.selected
}

// keepFirstMatches drops the lines after those of the nth match, and returns where they start.
func keepFirstMatches(c *chunk, n int) (end int) {
	last := new(pattern.LineCursor).Around(c.text, c.matches.Spans[n-1]).End
	for c.runs[len(c.runs)-1].start >= last {
		c.runs = c.runs[:len(c.runs)-1]
	}
	c.runs[len(c.runs)-1].end = last
	return int(last)
}
