package engine

import (
	"slices"
	"unicode/utf8"

	"github.com/kleene/kleene/engine/internal/machine/dfa"
	"github.com/kleene/kleene/engine/internal/pool"
	"github.com/kleene/kleene/engine/internal/vector"
	"github.com/kleene/kleene/internal/nfa"
	"github.com/kleene/kleene/internal/probe"
)

// A Stream finds the matches of a text that arrives in pieces, each as soon as
// no preferred match is still under way. It belongs to one goroutine.
//
// The caller owns the buffer. Each round, it calls Feed, and then Next until that
// reports false.
type Stream struct {
	set       *Set // nil for a single pattern
	followers []follower

	settled int

	// The round.
	text     []byte
	final    bool
	loan     *pool.Item[setScratch]
	sifted   bool
	suspects []int32 // if sifted

	// The patterns take turns in each round, and each goes through the phases.
	turn   int
	phase  phase
	cursor cursor
	tail   int // where the phase inTail begins

	batch []dfa.Span
	given int // of the batch
	spans [batchSize]dfa.Span
}

type phase uint8

const (
	starting phase = iota
	// A match that starts before the tail is certain, since no thread from there
	// reaches the end of the text. The usual search finds those.
	inBody
	// From the tail on, a match is certain if the DFA settles it before the end.
	inTail
	// The Pike machine settles the rest: it can tell when the next character
	// does not matter, and can go on from where it stopped.
	watching
	finished
)

// NewStream starts a search of a stream.
func (p *Program) NewStream() *Stream {
	return &Stream{followers: []follower{newFollower(p)}, turn: 1}
}

// NewStream starts a search of a stream.
func (s *Set) NewStream() *Stream {
	stream := &Stream{set: s, followers: make([]follower, len(s.programs)), turn: len(s.programs)}
	for i := range s.programs {
		stream.followers[i] = newFollower(&s.programs[i])
	}
	return stream
}

// Feed starts a round. text is that of the round before, less so many dropped
// bytes at its start, and with any new bytes. final says that no more will come.
//
// Of the bytes that are Settled, all may be dropped but the last utf8.UTFMax,
// which assertions look at.
func (s *Stream) Feed(text []byte, dropped int, final bool) {
	if len(s.followers) == 0 {
		s.settled = len(text)
		return
	}
	if dropped > 0 {
		for i := range s.followers {
			s.followers[i].shift(dropped)
		}
	}
	if !final && s.followers[0].prog.nfa.Encoding != nfa.Bytes {
		text = wholeCharacters(text)
	}
	s.text, s.final, s.turn, s.phase = text, final, 0, starting
	if s.set != nil {
		// One pattern's long wait must not have its text sifted in every round.
		rest := text[s.settled-dropped:]
		s.loan = s.set.borrow()
		s.sifted = !trickles(len(rest), len(text)-s.followers[0].read)
		if s.sifted {
			s.suspects = s.loan.Value.suspects(rest)
		}
	}
}

// wholeCharacters cuts off a last character of which more bytes may follow.
func wholeCharacters(text []byte) []byte {
	for i := max(len(text)-utf8.UTFMax+1, 0); i < len(text); i++ {
		if !utf8.FullRune(text[i:]) {
			return text[:i]
		}
	}
	return text
}

// Next returns the next match of the round, and the index of its pattern.
func (s *Stream) Next() (pattern, start, end int, ok bool) {
	if s.given == len(s.batch) && !s.refill() {
		return -1, 0, 0, false
	}
	match := s.batch[s.given]
	s.given++
	return s.turn, match.Start, match.End, true
}

// Groups fills all slots of the match that Next has just returned.
func (s *Stream) Groups(slots []int) { s.cursor.groups(s.batch[s.given-1], slots) }

// Settled returns the offset in the text of the last whole round before which
// no further match starts.
func (s *Stream) Settled() int { return s.settled }

func (s *Stream) refill() bool {
	for s.batch, s.given = nil, 0; len(s.batch) == 0; {
		if s.turn == len(s.followers) {
			s.endRound()
			return false
		}
		s.advance(&s.followers[s.turn])
	}
	return true
}

func (s *Stream) endRound() {
	if s.text != nil { // or the round has ended before
		s.settled = len(s.text)
	}
	for i := range s.followers {
		s.settled = min(s.settled, s.followers[i].from)
	}
	if s.loan != nil {
		s.set.giveBack(s.loan)
	}
	s.text, s.loan, s.cursor = nil, nil, cursor{}
}

// advance takes one step of a pattern's turn, which may fill the batch.
func (s *Stream) advance(f *follower) {
	c, enc := &s.cursor, f.prog.nfa.Encoding
	switch s.phase {
	case starting:
		s.start(f)
	case inBody:
		s.batch = s.spans[:c.next(s.spans[:])]
		certain, _ := slices.BinarySearchFunc(s.batch, s.tail, func(m dfa.Span, tail int) int { return m.Start - tail })
		over := certain < len(s.batch) || certain == 0
		s.batch = s.batch[:certain]
		if certain > 0 {
			f.admit(enc, s.text, s.batch[certain-1].Start, s.batch[certain-1].End)
		}
		if over {
			f.from = max(f.from, s.tail)
			c.openTail(f.succession)
			s.phase = inTail
		}
	case inTail:
		s.batch = s.spans[:c.nextInTail(s.spans[:])]
		if len(s.batch) == 0 {
			f.succession, s.phase = c.succession, finished
			if c.mayMatchAtEnd {
				s.phase = watching
			} else if f.from < len(s.text) {
				f.from = c.startOfTail()
			}
		}
	case watching:
		s.phase = finished
		if start, end, ok := f.watch(s.text); ok {
			s.phase = starting
			if f.admit(enc, s.text, start, end) {
				s.batch = append(s.spans[:0], dfa.Span{Start: start, End: end})
			}
			f.read = f.from // the rest has not been searched for the next match
		}
	case finished:
		c.close()
		*c = cursor{}
		f.read = len(s.text)
		s.turn++
		s.phase = starting
	}
}

func (s *Stream) start(f *follower) {
	if f.from > len(s.text) {
		s.phase = finished
		return
	}
	f.from = f.prog.ceiling(s.text, f.from)
	c := &s.cursor
	c.close()
	*c = cursor{}
	c.open(f.prog, f.prog.warm(s.text), s.text, f.from, vector.Hits{})
	c.succession = f.succession
	if s.loan != nil {
		c.set = &s.loan.Value
	}

	undecided := f.read - f.from
	if !s.final && (trickles(undecided, len(s.text)-f.read) || undecided > 0 && c.probe.Forces(probe.Tiny)) {
		s.phase = watching
		return
	}
	f.watcher, s.phase, s.tail = nil, inBody, len(s.text)+1
	if !s.final {
		s.tail = c.startOfTail()
	}
	if s.ruledOut() || len(s.text)-f.from < c.MinLen {
		c.from = c.limit
	}
}

// trickles reports whether there is so little new text that to search the old
// again each time would be quadratic.
func trickles(old, fresh int) bool { return old > 4*fresh+64 }

// ruledOut reports whether the text lacks a piece of the pattern whose turn it is.
func (s *Stream) ruledOut() bool {
	_, found := slices.BinarySearch(s.suspects, int32(s.turn))
	return s.sifted && !found
}
