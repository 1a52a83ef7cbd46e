// Package search finds the selected lines of a file.
//
// A file is cut into blocks at fixed offsets. The whole lines within each block
// are scanned on any thread. Then the blocks are taken in order, to join the
// lines that they share, apply the limits and print.
package search

import (
	"fmt"
	"math"
	"runtime/debug"
	"sync"
	"sync/atomic"

	"github.com/kleene/kleene/cmd/kgrep/internal/input"
	"github.com/kleene/kleene/cmd/kgrep/internal/ordered"
	"github.com/kleene/kleene/cmd/kgrep/internal/pattern"
	"github.com/kleene/kleene/cmd/kgrep/internal/printer"
)

// Options say which lines to select and what to do with them.
type Options struct {
	Goal          Goal
	Invert        bool
	MaxCount      int64
	Before, After int  // lines of context
	AsRipgrep     bool // a binary file is searched as far as ripgrep would, and not GNU grep
	Threads       int

	Numbers     bool // the printer needs line numbers
	Spans       bool // the printer needs the matches within lines
	Records     bool // the printer takes each line with its matches, as a Record
	OnlyMatches bool // only the matches are printed, and nothing depends on the lines that they are in
	Tally       bool // the matches are counted
	Eager       bool // flush after each block, not only after one from a stream
}

// NoLimit is the MaxCount that is never reached.
const NoLimit = math.MaxInt64

// A Goal is how much is wanted of a file.
type Goal uint8

// The goals.
const (
	PrintLines Goal = iota
	CountLines
	FindOne
)

// Binary says what a NUL in a file means.
type Binary uint8

// The meanings of a NUL.
const (
	BinaryIsReported Binary = iota // it ends a line, and no more lines are printed
	BinaryAsText
	BinaryNeverMatches
	BinaryIsNoted // it is text, but the Result tells where the first is
)

// A Result is what a search of one file found.
type Result struct {
	Count    int64 // of selected lines, or of matches where they can span lines
	Lines    int64 // that are selected
	Matches  int64 // in them, under Tally
	Searched int64 // bytes
	NUL      int64 // the offset of the one that made the file binary, or -1
	Withheld bool  // a selected line is not printed, because the file is binary
	Used     int64 // where in the text MaxCount was reached, or input.All
	AtEnd    bool  // the whole file was read
	Err      error
}

// A StepsError says that back-references made a line too hard to decide.
type StepsError struct{ Line int64 }

func (e *StepsError) Error() string {
	return fmt.Sprintf("line %d: the back-references need too many steps; simplify the pattern", e.Line)
}

// A Searcher searches files, any number at a time.
type Searcher struct {
	Options
	matcher    *pattern.Matcher
	terminator byte
	limits
	blocks    sync.Pool
	splitting atomic.Bool // a file is on several threads; one at a time bounds memory
}

// New returns a Searcher for the lines that m matches.
func New(m *pattern.Matcher, opts Options) *Searcher {
	if opts.Goal != PrintLines {
		opts.Before, opts.After = 0, 0
		opts.Numbers, opts.Spans, opts.Records, opts.OnlyMatches = false, false, false, false
	}
	opts.Numbers = opts.Numbers || m.MayGiveUp()
	opts.Tally = opts.Tally && !opts.Invert
	return &Searcher{Options: opts, matcher: m, terminator: m.Terminator(), limits: limitsFor(opts)}
}

func (s *Searcher) getBlock() *block {
	if b, ok := s.blocks.Get().(*block); ok {
		return b
	}
	return new(block)
}

const (
	// splitSize is the least text that repays the start of other threads.
	splitSize = 1 << 20

	// blocksPerThread lets the other threads run on while one block is slow.
	blocksPerThread = 3

	// maxBlocks bounds the blocks that one file has in memory.
	maxBlocks = 16
)

// File searches f and prints its lines to out.
func (s *Searcher) File(f *input.File, binary Binary, out *printer.Printer) Result {
	b := s.getBlock()
	c := &b.cursor
	*c = cursor{Searcher: s, out: out, onNUL: binary, Result: Result{Used: input.All, NUL: -1}, number: 1, printedTo: -1}
	c.eager = s.Eager || f.Size() < 0
	defer func() {
		tookMuch := c.tookMuch
		*c = cursor{} // lets go of the line
		s.blocks.Put(b)
		if tookMuch {
			debug.FreeOSMemory() // or the next file's long line would lie beside it
		}
	}()
	for f.Claim(&b.Block) {
		c.inArchive = f.IsArchive()
		f.Fill(&b.Block)
		s.scanBlock(b, binary)
		if !c.takeBlock(b) {
			break
		}
		// A stream or an archive that has been long is likely to go on.
		long := f.Size()-b.Offset > splitSize || b.Offset > max(f.Size(), splitSize)
		if long && s.Threads > 1 && s.splitting.CompareAndSwap(false, true) {
			defer s.splitting.Store(false)
			return split(f, c)
		}
	}
	return c.Result
}

// split searches the rest of f on several threads.
func split(f *input.File, c *cursor) Result {
	blocks := make([]*block, min(blocksPerThread*c.Threads, maxBlocks))
	for i := range blocks {
		blocks[i] = c.getBlock()
	}
	s, binary := c.Searcher, c.onNUL
	ordered.Run(min(s.Threads, len(blocks)), len(blocks), ordered.Stages{
		Take: func(slot int) bool { return f.Claim(&blocks[slot].Block) },
		Work: func(slot int, _ func() bool) {
			f.Fill(&blocks[slot].Block)
			s.scanBlock(blocks[slot], binary)
		},
		Finish: func(slot int) bool { return c.takeBlock(blocks[slot]) },
	})
	if c.AtEnd { // otherwise a read may still be under way
		for _, b := range blocks {
			s.blocks.Put(b)
		}
	}
	return c.Result
}
