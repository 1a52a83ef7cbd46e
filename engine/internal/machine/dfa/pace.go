package dfa

import (
	"github.com/kleene/kleene/engine/internal/vector"
	"github.com/kleene/kleene/internal/probe"
)

// A Pace decides, for one text, where lanes are worth running. They pay where the
// DFA has no accelerated state and matches are sparse, which shows in its effort.
type Pace struct {
	Matches int // since the last decision; the caller counts them

	lanes *Lanes
	found []Span // stretches that are still to be searched
	end   int    // there are no others before this

	on         bool
	pos, spent int // at the last decision
	next       int // where the next is due
	backOff    int // the bytes for which lanes were last turned off
}

// LaneLength keeps four lanes within the first-level cache.
const LaneLength = 2 << 10

const (
	laneRound  = 5 * LaneLength // about what one call reads
	minGap     = 300            // bytes between matches, each of which is read again
	maxBackOff = 1 << 20
)

// Reset readies p for a new text.
func (p *Pace) Reset() { p.end, p.on, p.next, p.backOff = 0, false, 0, 0 }

// Shift says that the text has lost so many bytes at its start.
func (p *Pace) Shift(dropped int) {
	p.end, p.next, p.pos = max(p.end-dropped, 0), max(p.next-dropped, 0), max(p.pos-dropped, -maxBackOff)
}

// Cover makes the next window reach pos.
func (p *Pace) Cover(pos int) { p.on, p.next = false, max(p.next, pos) }

// Worthwhile reports whether there is enough text to ask for a Window.
func Worthwhile(bytes int) bool { return bytes > 2*laneRound }

// Window returns the next starts in [from, limit) that may hold a match, which can
// be none. d runs the lanes, and other is the DFA that may have read the windows.
func (p *Pace) Window(d, other *DFA, passable *vector.Set, text []byte, from, limit int) (_, until int) {
	forced := d.nfa.Probe.Forces(probe.Lanes)
	if from >= p.end {
		if from >= p.next {
			p.decide(from, d.Effort+other.Effort)
		}
		if !p.on && !forced {
			return from, min(limit, p.next)
		}
		if p.lanes == nil {
			p.lanes = &Lanes{Passable: *passable, Length: LaneLength}
		}
		if forced {
			p.lanes.Length = 4
		}
		if !d.Interleave(text, from, p.lanes) {
			if p.turnOff(from); forced {
				return from, min(limit, from+4)
			}
			return from, from
		}
		p.found, p.end = p.lanes.Found, p.lanes.End
	}
	for ; len(p.found) > 0; p.found = p.found[1:] {
		if p.found[0].End > from {
			return max(from, p.found[0].Start), p.found[0].End
		}
	}
	return p.end, p.end
}

// decide judges the stretch since the last decision by its effort per byte, of
// which a single run that never skips has 1.
func (p *Pace) decide(pos, effort int) {
	bytes, spent := pos-p.pos, effort-p.spent
	switch {
	case p.next == 0:
		p.next = pos + LaneLength
	case p.on && 8*spent > 7*bytes:
		p.turnOff(pos)
	case p.on || 2*spent > bytes && p.Matches*minGap < bytes:
		p.on, p.next = true, pos+4*LaneLength
		p.backOff -= p.backOff / 8
	default:
		p.next = pos + 4*laneRound
	}
	p.pos, p.spent, p.Matches = pos, effort, 0
}

func (p *Pace) turnOff(pos int) {
	p.backOff = min(max(4*p.backOff, 8*laneRound), maxBackOff)
	p.on, p.next = false, pos+p.backOff
}
