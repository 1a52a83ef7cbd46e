// Package stream searches a text that arrives in parts, or a character at a time.
package stream

import (
	"github.com/kleene/kleene/engine/internal/machine"
	"github.com/kleene/kleene/engine/internal/pool"
	"github.com/kleene/kleene/engine/internal/search"
	"github.com/kleene/kleene/engine/internal/set"
)

// A Stream keeps one search open for each pattern, and gives each round's text to
// them in turn. engine.Stream describes its methods.
type Stream struct {
	members []member
	set     *set.Set // nil for a single pattern
	loan    *pool.Item[set.Scratch]

	text    []byte
	final   bool
	settled int
	current bool // settled is that of this round

	turn    int  // the index of the member whose matches come next
	running bool // its search has this round's text
	batch   []machine.Span
	given   int // of the batch
	spans   [machine.BatchSize]machine.Span
}

// A member is one pattern's progress. It sleeps while the set's prefilter has not
// seen its literal in the text that is unsettled, and then costs nothing in a round.
type member struct {
	awake   bool
	sighted int // its literal has been seen to start before this
	dropped int // bytes, since its search last had text
	pattern *search.Pattern
	search  *search.Search
}

// Init starts a search for one pattern.
func (s *Stream) Init(p *search.Pattern) {
	s.members, s.turn, s.current = []member{{pattern: p, awake: true}}, 1, true
}

// InitSet starts a search for the patterns of a set.
func (s *Stream) InitSet(patterns *set.Set) {
	s.set, s.members = patterns, make([]member, len(patterns.Patterns))
	for i := range s.members {
		s.members[i].pattern = &patterns.Patterns[i]
	}
	s.turn, s.current = len(s.members), true
}

// Feed starts a round.
func (s *Stream) Feed(text []byte, dropped int, final bool) {
	if s.final {
		return
	}
	old := len(s.text) - dropped
	s.text, s.final, s.turn, s.current = text, final, 0, false
	if dropped > 0 {
		s.settled -= dropped
		for i := range s.members {
			m := &s.members[i]
			m.dropped, m.sighted = m.dropped+dropped, max(m.sighted-dropped, 0)
		}
	}
	const few = 8 // bytes
	if s.set != nil {
		s.wake(old)
	} else if m := s.members[0].search; len(text)-old < few && dropped == 0 && !final && m != nil && m.Trickle(text) {
		s.turn++
	}
}

// wake scans the text that is new, with enough of the old for a literal across both.
func (s *Stream) wake(old int) {
	if s.loan == nil {
		s.loan = s.set.Borrow()
	}
	by := s.set.Prefilter()
	for _, i := range s.loan.Value.Candidates(by, s.text[min(max(old-by.Reach()+1, 0), len(s.text)):]) {
		s.members[i].awake, s.members[i].sighted = true, len(s.text)+1
	}
}

// extend gives the text to the search of m.
func (s *Stream) extend(m *member) {
	if m.search == nil {
		var scratch *machine.Scratch
		if s.loan != nil {
			scratch = &s.loan.Value.Machines
		}
		m.search = new(search.Search)
		m.search.Open(m.pattern, nil, 0, scratch)
	}
	m.search.Extend(s.text, m.dropped, s.final, !m.awake)
	m.dropped = 0
}

// Next returns the next match of the round, and the index of its pattern.
func (s *Stream) Next() (pattern, start, end int, ok bool) {
	if s.given == len(s.batch) && (s.turn == len(s.members) && !s.final || !s.refill()) {
		return -1, 0, 0, false
	}
	match := s.batch[s.given]
	s.given++
	if m := &s.members[s.turn]; m.pattern.NFA.Keeps {
		var span [2]int
		m.search.Groups(match, span[:])
		match.Start = span[0]
	}
	return s.turn, match.Start, match.End, true
}

func (s *Stream) refill() bool {
	for ; s.turn < len(s.members); s.turn++ {
		m := &s.members[s.turn]
		if !m.awake {
			continue
		}
		if !s.running {
			s.extend(m)
		}
		n := m.search.Next(s.spans[:])
		if s.running = n > 0; s.running {
			s.batch, s.given = s.spans[:n], 0
			return true
		}
		if s.set != nil {
			m.search.Pause()
		}
	}
	if s.final && !s.current {
		s.close()
	}
	return false
}

func (s *Stream) close() {
	for _, m := range s.members {
		if m.search != nil {
			m.search.Close()
		}
	}
	if s.loan != nil {
		s.set.GiveBack(s.loan)
	}
	s.settled, s.current, s.members, s.turn, s.text, s.loan = len(s.text), true, nil, 0, nil, nil
}

// Groups fills all slots of the match that Next has just returned.
func (s *Stream) Groups(slots []int) { s.members[s.turn].search.Groups(s.batch[s.given-1], slots) }

// Settled returns the offset before which no further match starts. Finding it
// takes a search of each pattern near the end of the text, so it waits to be asked.
func (s *Stream) Settled() int {
	if s.current || s.turn < len(s.members) {
		return s.settled
	}
	s.settled, s.current = len(s.text), true
	for i := range s.members {
		m := &s.members[i]
		if !m.awake {
			s.extend(m)
		}
		settled := m.search.Settled()
		if s.set != nil {
			m.search.Pause()
		}
		s.settled, m.awake = min(s.settled, settled), s.set == nil || settled < m.sighted && m.sighted > 0
	}
	return s.settled
}
