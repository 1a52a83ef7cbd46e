// Package stream searches a text that arrives in parts, or a character at a time.
package stream

import (
	"github.com/kleene/kleene/engine/internal/machine"
	"github.com/kleene/kleene/engine/internal/pool"
	"github.com/kleene/kleene/engine/internal/search"
	"github.com/kleene/kleene/engine/internal/set"
)

// A Stream keeps a search open, and gives it each round's text. For a set, a pass
// finds most matches, and a pattern has a search of its own only while it has left
// that pass. engine.Stream describes the methods.
type Stream struct {
	members []member
	turns   []int32 // the members that have a part in this round

	set  *set.Set // nil for a single pattern
	loan *pool.Item[set.Scratch]
	pass *set.Pass

	text    []byte
	final   bool
	settled int
	known   precision // of settled, for this round

	turn  int // the index into turns of the member whose matches come next
	stage stage
	batch []machine.Span
	given int // how many of the batch Next has returned
	spans [machine.BatchSize]machine.Span
}

// A member is one pattern's own search.
type member struct {
	pattern *search.Pattern
	search  *search.Search // or nil
	dropped int            // the bytes that the text has lost since its search last saw it
	listed  bool           // it had left the pass, and so keeps its turn from the last round
}

// A stage is whose matches a member's batch holds.
type stage uint8

const (
	waiting stage = iota
	ofPass
	ofSearch
)

// A precision says how well Stream.settled is known.
type precision uint8

const (
	stale precision = iota
	rough
	exact
)

// Init starts a search for one pattern.
func (s *Stream) Init(p *search.Pattern) {
	s.members, s.turns, s.turn, s.known = []member{{pattern: p}}, []int32{0}, 1, exact
}

// InitSet starts a search for the patterns of a set.
func (s *Stream) InitSet(patterns *set.Set) {
	s.set, s.members, s.known = patterns, make([]member, len(patterns.Patterns)), exact
	for i := range s.members {
		s.members[i].pattern = &patterns.Patterns[i]
	}
}

// Feed starts a round.
func (s *Stream) Feed(text []byte, dropped int, final bool) {
	if s.final {
		return
	}
	old := len(s.text) - dropped
	s.text, s.final, s.turn, s.known = text, final, 0, stale
	if dropped > 0 {
		s.settled -= dropped
		for i := range s.members {
			s.members[i].dropped += dropped
		}
	}
	const few = 8 // bytes
	if s.set != nil {
		s.runPass(dropped)
	} else if m := s.members[0].search; len(text)-old < few && dropped == 0 && !final && m != nil && m.Trickle(text) {
		s.turn++
	}
}

// runPass gives a turn to the patterns that have had a hit, or had left before.
func (s *Stream) runPass(dropped int) {
	if s.loan == nil {
		s.loan = s.set.Borrow()
		s.pass = s.loan.Value.Pass()
	}
	turns := s.turns[:0]
	for _, i := range s.turns {
		if s.members[i].listed = s.pass.Tracks[i].Left; s.members[i].listed {
			turns = append(turns, i)
		}
	}
	s.pass.Extend(s.text, dropped, s.final)
	for _, i := range s.pass.Touched {
		if m := &s.members[i]; !m.listed {
			m.close() // the pass may have used its machines
			turns = append(turns, i)
		}
	}
	s.turns = turns
}

func (m *member) close() {
	if m.search != nil {
		m.search.Close()
		m.search = nil
	}
}

// followed reports whether the pass has found all of a pattern's matches in the text.
func (s *Stream) followed(pattern int32) bool { return s.pass != nil && !s.pass.Tracks[pattern].Left }

// extend gives the text to a pattern's own search.
func (s *Stream) extend(pattern int32) {
	m := &s.members[pattern]
	if m.search == nil {
		m.search, m.dropped = new(search.Search), 0
		if s.pass == nil {
			m.search.Open(m.pattern, nil, 0, nil)
		} else {
			m.search.Open(m.pattern, nil, s.pass.Tracks[pattern].From, &s.loan.Value.Machines)
		}
	}
	m.search.Extend(s.text, m.dropped, s.final, s.followed(pattern))
	m.dropped = 0
}

// Next returns the next match of the round, and the index of its pattern.
func (s *Stream) Next() (pattern, start, end int, ok bool) {
	if s.given == len(s.batch) && (s.turn == len(s.turns) && !s.final || !s.refill()) {
		return -1, 0, 0, false
	}
	match, i := s.batch[s.given], s.turns[s.turn]
	if s.given++; s.members[i].pattern.NFA.Keeps {
		var span [2]int
		s.Groups(span[:])
		match.Start = span[0]
	}
	return int(i), match.Start, match.End, true
}

func (s *Stream) refill() bool {
	for ; s.turn < len(s.turns); s.turn, s.stage = s.turn+1, waiting {
		i := s.turns[s.turn]
		if s.stage == waiting && s.pass != nil && len(s.pass.Tracks[i].Matches) > 0 {
			s.stage, s.batch, s.given = ofPass, s.pass.Tracks[i].Matches, 0
			return true
		}
		if s.followed(i) {
			continue
		}
		if s.stage != ofSearch {
			s.extend(i)
		}
		own := s.members[i].search
		if n := own.Next(s.spans[:]); n > 0 {
			s.stage, s.batch, s.given = ofSearch, s.spans[:n], 0
			return true
		}
		if s.set != nil {
			own.Pause()
		}
	}
	if s.final && s.known == stale {
		s.close()
	}
	return false
}

func (s *Stream) close() {
	for i := range s.members {
		s.members[i].close()
	}
	if s.loan != nil {
		s.pass.End()
		s.set.GiveBack(s.loan)
	}
	*s = Stream{settled: len(s.text), known: exact, final: true}
}

// Groups fills two or all slots of the match that Next has just returned.
func (s *Stream) Groups(slots []int) {
	m, match := &s.members[s.turns[s.turn]], s.batch[s.given-1]
	if s.stage == ofPass {
		m.pattern.Fill(s.text, match, slots, &s.loan.Value.Machines)
	} else {
		m.search.Groups(match, slots)
	}
}

// Settled returns the offset before which no further match starts or, if roughly, one
// that may be a few kilobytes less. The exact one takes a search of each pattern
// near the end of the text, so it waits to be asked.
func (s *Stream) Settled(roughly bool) int {
	if s.known == exact || s.known == rough && roughly || s.turn < len(s.turns) {
		return s.settled
	}
	s.settled, s.known = len(s.text), exact
	for i := range int32(len(s.members)) {
		s.settled = min(s.settled, s.settle(i, roughly))
	}
	return s.settled
}

func (s *Stream) settle(pattern int32, roughly bool) int {
	m := &s.members[pattern]
	if s.pass == nil {
		return m.search.Settled()
	}
	isNear := func(settled int) bool { return len(s.text)-settled <= 4<<10 }
	if roughly && m.search == nil {
		if settled, ok := s.pass.Settled(pattern); ok && isNear(settled) {
			s.known = rough
			return settled
		}
	}
	if s.followed(pattern) {
		s.extend(pattern)
	}
	settled := m.search.Settled()
	m.search.Pause()
	s.pass.Rejoin(pattern, min(m.search.From, len(s.text)))
	// A search that is far behind is kept, or each call would read that text again.
	if roughly && isNear(settled) && s.followed(pattern) && m.search.Behind == 0 {
		m.close()
	}
	return settled
}
