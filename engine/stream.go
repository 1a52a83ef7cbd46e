package engine

import (
	"slices"
	"unicode/utf8"

	"github.com/kleene/kleene/engine/internal/dfa"
	"github.com/kleene/kleene/engine/internal/pike"
	"github.com/kleene/kleene/engine/internal/pool"
	"github.com/kleene/kleene/engine/internal/vector"
	"github.com/kleene/kleene/internal/nfa"
	"github.com/kleene/kleene/internal/probe"
)

// A Stream finds the matches of a text that arrives in pieces, each as soon as
// no further text can change it. It belongs to one goroutine.
//
// The caller owns the buffer. Each round, it calls Feed, then Next until that
// reports false, and may then Drop the bytes that are no longer Needed.
type Stream struct {
	set       *Set // nil for a single pattern
	followers []follower

	text  []byte
	final bool
	loan  *pool.Item[setScratch]
	// The patterns take turns in each round, and each goes through the phases.
	turn     int
	phase    phase
	sifted   bool
	suspects []int32
	cursor   cursor
	tail     int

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

// A follower is one pattern's progress through a stream.
type follower struct {
	prog *Program
	succession
	read    int // the length of the text in its last round
	watcher *pike.Machine
	watched int // how far the watcher has read
}

// NewStream starts a search of a stream.
func (p *Program) NewStream() *Stream {
	return &Stream{followers: []follower{{prog: p, succession: succession{lastEnd: -1}}}, turn: 1}
}

// NewStream starts a search of a stream.
func (s *Set) NewStream() *Stream {
	stream := &Stream{set: s, followers: make([]follower, len(s.programs)), turn: len(s.programs)}
	for i := range s.programs {
		stream.followers[i] = follower{prog: &s.programs[i], succession: succession{lastEnd: -1}}
	}
	return stream
}

// Feed starts a round. text is that of the round before, less what was dropped,
// and with any new bytes. final says that there are no more to come.
func (s *Stream) Feed(text []byte, final bool) {
	if len(s.followers) == 0 {
		return
	}
	if !final && s.followers[0].prog.nfa.Encoding != nfa.Bytes {
		text = wholeCharacters(text)
	}
	s.text, s.final, s.turn, s.phase = text, final, 0, starting
	if s.set != nil {
		// One pattern's long wait must not have its text sifted in every round.
		rest := text[s.Needed(text):]
		s.loan, s.sifted = s.set.borrow(), !trickles(len(rest), len(text)-s.followers[0].read)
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

// Next returns the next match of the round.
func (s *Stream) Next() (start, end int, ok bool) {
	if s.given == len(s.batch) && !s.refill() {
		return 0, 0, false
	}
	s.given++
	return s.batch[s.given-1].Start, s.batch[s.given-1].End, true
}

// Pattern returns the index of the pattern of the last match.
func (s *Stream) Pattern() int { return s.turn }

// Groups fills all slots of the last match.
func (s *Stream) Groups(slots []int) { s.cursor.groups(s.batch[s.given-1], slots) }

// Needed returns the offset of the first byte where a match may still start.
func (s *Stream) Needed(text []byte) int {
	needed := len(text)
	for i := range s.followers {
		needed = min(needed, s.followers[i].from, s.followers[i].read)
	}
	return needed
}

// Drop says that the next text lacks so many bytes at its start. It must keep
// utf8.UTFMax bytes before those Needed, or all of them, for assertions.
func (s *Stream) Drop(bytes int) {
	for i := range s.followers {
		f := &s.followers[i]
		f.from, f.lastEnd, f.read, f.watcher = f.from-bytes, max(f.lastEnd-bytes, -1), f.read-bytes, nil
	}
}

func (s *Stream) refill() bool {
	for s.batch, s.given = nil, 0; len(s.batch) == 0; {
		if s.turn == len(s.followers) {
			if s.loan != nil {
				s.set.giveBack(s.loan)
			}
			s.text, s.loan, s.cursor = nil, nil, cursor{}
			return false
		}
		s.advance(&s.followers[s.turn])
	}
	return true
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
		*c, f.read, s.turn, s.phase = cursor{}, len(s.text), s.turn+1, starting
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

// watch reads the rest of text, and returns the next match if that is certain.
func (f *follower) watch(text []byte) (start, end int, ok bool) {
	enc := f.prog.nfa.Encoding
	if f.watcher == nil {
		f.watcher, f.watched = new(pike.Machine), f.from
		before, _ := enc.Before(text, f.from)
		// Only an assertion can make the groups depend on what follows a certain span.
		slots := 2
		if f.prog.nfa.Assertions() != nil {
			slots *= len(f.prog.nfa.Names)
		}
		f.watcher.Reset(f.prog.pikeSearch(false, slots), before)
	}
	for going := true; going && f.watched < len(text); {
		char, width := enc.After(text, f.watched)
		going = f.watcher.Step(char, f.watched)
		f.watched += width
	}
	slots, ok := f.watcher.Certain(f.watched)
	if !ok {
		f.from = f.watcher.Earliest(len(text))
		return 0, 0, false
	}
	f.watcher = nil
	return slots[0], slots[1], true
}
