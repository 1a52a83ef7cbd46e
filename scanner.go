package kleene

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"unicode/utf8"

	"github.com/kleene/kleene/compile"
	"github.com/kleene/kleene/engine"
)

// ErrTooLong is what [Scanner.Err] wraps when a possible match has grown past
// the scanner's limit.
var ErrTooLong = errors.New("possible match is too long")

const (
	defaultLimit = 16 << 20

	// Reads start small, and grow while the reader fills them to a size that
	// still fits a processor's cache.
	firstBlock, maxBlock = 4 << 10, 256 << 10

	maxEmptyReads = 100
)

// A Scanner reads the matches of a stream, in the manner of a [bufio.Scanner].
//
// The matches are those that [Regexp.FindAllSubmatchIndex] finds in the whole
// stream, however the reads divide it. Each is delivered as soon as no preferred
// match is still under way. Memory is one block and the longest undecided match.
type Scanner struct {
	r      io.Reader
	stream *engine.Stream
	re     *Regexp // nil for a set
	nfas   []*compile.NFA

	buf     []byte
	offset  int64 // of buf in the stream
	settled int   // no further match starts in buf before this
	block   int   // the size of the next read
	limit   int
	err     error // why reading has ended
	final   bool  // it was the reader that ended it, so all of buf is decided

	matched    bool
	pattern    int
	start, end int
	slots      []int
	groups     [][]byte

	// beforeRead, if set, is told how much of buf no later match will touch.
	beforeRead func(settled int) error
	copied     int // how much of buf a replace has written
}

// NewScanner returns a Scanner for the matches in r.
func (re *Regexp) NewScanner(r io.Reader) *Scanner {
	return &Scanner{r: r, stream: re.program().NewStream(), re: re, nfas: []*compile.NFA{re.nfa}, block: firstBlock, limit: defaultLimit}
}

// NewScanner returns a Scanner for the matches of every pattern in r. Those of
// one pattern come in order. How those of different patterns interleave depends
// on the reads.
func (s *Set) NewScanner(r io.Reader) *Scanner {
	return &Scanner{r: r, stream: s.program().NewStream(), nfas: s.nfas, block: firstBlock, limit: defaultLimit}
}

// SetLimit sets how many bytes a possible match may span while it waits for
// more input. The default is 16 MB. Past the limit, scanning stops with
// [ErrTooLong]. A negative number sets no limit.
//
// The limit bounds memory. It is checked before each read, so a longer match is
// still delivered if the read that takes it past the limit also settles it.
func (s *Scanner) SetLimit(bytes int) { s.limit = bytes }

// Scan moves to the next match, and reports whether there is one. A read error
// ends the stream as io.EOF does, and [Scanner.Err] then returns it.
func (s *Scanner) Scan() bool {
	for {
		s.pattern, s.start, s.end, s.matched = s.stream.Next()
		if s.matched || !s.fill() {
			return s.matched
		}
	}
}

// Err returns the error that ended the scan, or nil if the stream just ended.
func (s *Scanner) Err() error {
	if s.matched || s.err == io.EOF { //nolint:errorlint // a reader must return io.EOF itself
		return nil
	}
	return s.err
}

// Bytes returns the match. It is valid until the next call of Scan.
func (s *Scanner) Bytes() []byte {
	if !s.matched {
		return nil
	}
	return clipBytes(s.buf, s.start, s.end)
}

// Text returns a copy of the match.
func (s *Scanner) Text() string { return string(s.Bytes()) }

// Span returns the offsets in the stream of the match's start and end.
func (s *Scanner) Span() (start, end int64) {
	if !s.matched {
		return -1, -1
	}
	return s.offset + int64(s.start), s.offset + int64(s.end)
}

// Pattern returns the index in the [Set] of the pattern that matched. For a
// [Regexp] it is 0.
func (s *Scanner) Pattern() int {
	if !s.matched {
		return -1
	}
	return s.pattern
}

// Submatch returns the match and its groups, as [Regexp.FindSubmatch] does. They
// are valid until the next call of Scan.
func (s *Scanner) Submatch() [][]byte {
	if !s.matched {
		return nil
	}
	slots := s.findSlots()
	s.groups = append(s.groups[:0], make([][]byte, len(slots)/2)...)
	return groupsOf(s.groups, s.buf, slots, clipBytes)
}

// SubmatchIndex returns the offsets in the stream of the match and its groups,
// as [Regexp.FindSubmatchIndex] does.
func (s *Scanner) SubmatchIndex() []int64 {
	if !s.matched {
		return nil
	}
	slots := s.findSlots()
	offsets := make([]int64, len(slots))
	for i, slot := range slots {
		offsets[i] = -1
		if slot >= 0 {
			offsets[i] = s.offset + int64(slot)
		}
	}
	return offsets
}

func (s *Scanner) findSlots() []int {
	n := 2 * len(s.nfas[s.pattern].Groups())
	s.slots = slices.Grow(s.slots[:0], n)[:n]
	s.stream.Groups(s.slots)
	return s.slots
}

// fill starts the stream's next round, and reports whether there is one.
func (s *Scanner) fill() bool {
	if s.err != nil {
		return false
	}
	// Finding what is settled takes a search, which small reads need not each pay for.
	if s.beforeRead != nil || s.overLimit() || !s.hasRoom() {
		if s.settled = s.stream.SettledRoughly(); s.overLimit() {
			s.settled = s.stream.Settled()
		}
	}
	if s.beforeRead != nil {
		if s.err = s.beforeRead(s.settled); s.err != nil {
			return false
		}
	}
	if s.overLimit() {
		s.err = fmt.Errorf("%w: undecided from offset %d for more than %d bytes", ErrTooLong, s.offset+int64(s.settled), s.limit)
		return false
	}
	dropped := s.makeRoom()
	s.read()
	s.final = s.err != nil
	s.stream.Feed(s.buf, dropped, s.final)
	return true
}

func (s *Scanner) overLimit() bool {
	return len(s.buf)-s.settled-utf8.UTFMax >= s.limit && s.limit >= 0
}

func (s *Scanner) hasRoom() bool { return cap(s.buf)-len(s.buf) >= s.block/2 }

// makeRoom leaves space for a read, and returns how many bytes it has dropped.
// It moves the undecided text seldom enough that moving takes linear time in all.
func (s *Scanner) makeRoom() (dropped int) {
	if s.hasRoom() {
		return 0
	}
	dropped = max(s.settled-utf8.UTFMax, 0)
	kept := s.buf[dropped:]
	if size := s.block + 2*len(kept); cap(s.buf) < size-s.block/4 || cap(s.buf) > 4*size {
		s.buf = make([]byte, 0, size)
	}
	s.buf = append(s.buf[:0], kept...)
	s.offset += int64(dropped)
	s.settled -= dropped
	s.copied -= dropped
	return dropped
}

func (s *Scanner) read() {
	free := s.buf[len(s.buf):cap(s.buf)]
	for range maxEmptyReads {
		n, err := s.r.Read(free)
		if n < 0 || n > len(free) {
			n, err = 0, fmt.Errorf("reader returned the count %d for a buffer of %d bytes", n, len(free))
		}
		s.buf, s.err = s.buf[:len(s.buf)+n], err
		if n == len(free) {
			s.block = min(4*s.block, maxBlock)
		}
		if n > 0 || err != nil {
			return
		}
	}
	s.err = io.ErrNoProgress
}
