package search

import (
	"fmt"
	"math/bits"
)

const (
	// maxLine is the length of the longest line, without its terminator: 1 GiB, or
	// 256 MiB in a 32-bit address space.
	maxLine = 1 << (26 + bits.UintSize/16)

	// maxArchiveLine is lower, since an archive of some kilobytes can hold any length.
	maxArchiveLine = 128 << 20

	// maxMatchBytes bounds the matches and substitutes that are kept for one line. It is
	// 16 million matches, and with its garbage and a line still fits a gigabyte.
	maxMatchBytes = 128 << 20

	// sideBySideBytes is divided among the threads. A file may hold more than its share, in
	// a line or in matches, only in its turn. So only one file at a time nears the limits above.
	sideBySideBytes = 64 << 20
)

// limits are the numbers of bytes that one file may hold.
type limits struct {
	line, archiveLine int
	matchBytes        int
	share             int // before its turn
}

func limitsFor(opts Options) limits {
	return limits{maxLine, maxArchiveLine, maxMatchBytes, sideBySideBytes / max(opts.Threads, 1)}
}

// mayHold reports whether the file may hold size bytes. For more than its share it waits
// for its turn, which never comes if the search ends with an earlier file.
func (c *cursor) mayHold(size int) bool {
	if size > c.share && !c.tookMuch {
		c.tookMuch = c.out.AwaitTurn()
		return c.tookMuch
	}
	return true
}

// matchRoom returns how many bytes of matches the file may hold now.
func (c *cursor) matchRoom() int {
	if c.tookMuch {
		return c.matchBytes
	}
	return min(c.share, c.matchBytes)
}

// widenMatchRoom reports whether there is more room to be had, and waits for it.
func (c *cursor) widenMatchRoom() bool {
	return c.matchRoom() < c.matchBytes && c.mayHold(c.matchBytes)
}

func (c *cursor) lineLimit() int {
	if c.inArchive {
		return c.archiveLine
	}
	return c.line
}

func (c *cursor) errLongLine() error {
	subject, limit := "a line is", c.lineLimit()
	if c.matcher.SpansLines() {
		subject = "the lines that one match could span are"
	}
	var reason string
	if limit < c.line {
		reason = " for an archive; decompress it first"
	}
	return fmt.Errorf("%s longer than the limit of %d MiB%s", subject, limit>>20, reason)
}

func (c *cursor) errManyMatches() error {
	place := "one line"
	if c.matcher.SpansLines() {
		place = "the lines that one match could span"
	}
	return fmt.Errorf("the matches in %s take more than the limit of %d MiB; use a pattern that matches less often", place, c.matchBytes>>20)
}
