package engine

import (
	"github.com/kleene/kleene/engine/internal/machine/dfa"
	"github.com/kleene/kleene/internal/probe"
)

// streams is a cursor's use of interleaved DFA runs as a filter. They pay where
// the DFA cannot skip and matches are sparse, which shows in the effort spent.
type streams struct {
	found []dfa.Span // windows still to be tried
	swept int        // there are no others before this

	on         bool
	pos, spent int // at the last decision
	matches    int // since then
	next       int // where the next is due
	backoff    int
}

const (
	streamPiece = 2 << 10
	streamRound = 5 * streamPiece // about what a sweep reads
	minGap      = 300             // between matches, on average
	maxBackoff  = 1 << 20
)

// unfiltered sets the next window where there is no filter, up to limit.
func (c *cursor) unfiltered(limit int) {
	forced, s := c.probe.Forces(probe.Streams), &c.streams
	if c.from < s.swept {
		for len(s.found) > 0 && s.found[0].End <= c.from {
			s.found = s.found[1:]
		}
		if len(s.found) == 0 {
			c.from = s.swept
		} else {
			c.from, c.until = max(c.from, s.found[0].Start), s.found[0].End
		}
		return
	}
	if !c.probe.Takes(probe.Streams, limit-c.from > 2*streamRound) {
		c.until = limit
		return
	}

	if c.from >= s.next {
		s.decide(c.from, c.machines().effort())
	}
	if !s.on && !forced {
		c.until = min(s.next, limit)
		return
	}
	m := c.machines()
	if m.sweep == nil {
		m.sweep = &dfa.Sweep{Passable: c.passable(), Piece: streamPiece}
		if forced {
			m.sweep.Piece = 4
		}
	}
	if m.dfa(findsAny).Sweep(c.text, c.from, m.sweep) {
		s.found, s.swept = m.sweep.Found, m.sweep.End
	} else if s.turnOff(c.from); forced {
		c.until = min(c.from+m.sweep.Piece, limit)
	}
}

// decide judges the stretch since the last decision by its effort per byte, of
// which a single run that never skips has 1.
func (s *streams) decide(pos, effort int) {
	bytes, spent := pos-s.pos, effort-s.spent
	switch {
	case s.next == 0:
		s.next = pos + streamPiece
	case s.on && 8*spent > 7*bytes:
		s.turnOff(pos)
	case s.on || 2*spent > bytes && s.matches*minGap < bytes:
		s.on, s.next = true, pos+4*streamPiece
		s.backoff -= s.backoff / 8
	default:
		s.next = pos + 4*streamRound
	}
	s.pos, s.spent, s.matches = pos, effort, 0
}

func (s *streams) turnOff(pos int) {
	s.backoff = min(max(4*s.backoff, 8*streamRound), maxBackoff)
	s.on, s.next = false, pos+s.backoff
}

// effort returns the steps that the forward DFAs have taken.
func (m *machines) effort() (sum int) {
	for _, d := range m.dfas[findsAny : findsSpans+1] {
		if d != nil {
			sum += d.Effort
		}
	}
	return sum
}
