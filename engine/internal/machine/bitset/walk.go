package bitset

import (
	"unicode/utf8"

	"github.com/kleene/kleene/internal/alphabet"
	"github.com/kleene/kleene/internal/nfa"
	"github.com/kleene/kleene/internal/probe"
)

// NewText forgets what Find has learnt about the text before. If partial, more
// may follow the new text.
func (m *Machine) NewText(partial bool) {
	m.partial = partial
	l := &m.search
	l.lo, l.hi, l.blockLo, l.blockHi, l.hopeful = 0, 0, 0, 0, true
	m.window = 256
	if m.nfa.Probe.Forces(probe.Tiny) {
		m.window = 1
	}
}

// Undecided is the end of a walk that ran into the unread text.
const Undecided = -1

// stale is the end of a walk that found no way on. The caller has then changed
// the text since the sweep, as by masking the match before.
const stale = -2

// stalled is the end of a walk that met a look whose answer lies in the unread text.
const stalled = -3

// Find returns the leftmost match that starts in [from, until), or -1, -1. If
// that depends on what follows a partial text, the end is Undecided and no match
// starts before the start.
//
// It reads a window of the text, and more only if the answer depends on it, so
// an early match is found early. Each window reads at least as much new text as
// old, and later calls use it again, so finding all matches takes linear time.
func (m *Machine) Find(text []byte, from, until int, longest bool) (start, end int) {
	l := &m.search
	for from < until {
		if m.partial && from == len(text) {
			return from, Undecided
		}
		if from < l.lo || from > l.hi || from == l.hi && l.hopeful {
			m.openWindow(text, from, 0)
		}
		from = m.nextBegin(text, from, min(until, l.hi))
		switch {
		case from >= until || from == l.hi && l.hopeful:
			continue
		case from == l.hi && !l.last.has(m.beginBit):
			return -1, -1
		case longest:
			end = m.walkAll(l, text, from)
		default:
			end = m.walkBest(l, text, from, nil)
		}
		if end == stalled {
			return from, Undecided
		}
		if end == stale {
			_, width := m.alphabet.After(text, from)
			from += max(width, 1)
			if from > len(text) {
				break
			}
			continue
		}
		if end != Undecided || l.hi == len(text) {
			return from, end
		}
		m.openWindow(text, from, l.hi-from)
	}
	return -1, -1
}

// Known returns how far Find can look for starts without another sweep.
func (m *Machine) Known() int { return m.search.blockHi }

// openWindow sweeps a window that starts at from, of which the last window has
// already read some.
func (m *Machine) openWindow(text []byte, from, read int) {
	hi := len(text)
	if size := max(m.window, read) + utf8.UTFMax; size < (hi-from-read)/4 {
		hi = m.nfa.Encoding.Floor(text, from+read+size)
	}
	m.window = min(4*m.window, m.blockRows()/2)
	m.cover(&m.search, text, from, hi, hi < len(text) || m.partial, 1<<endBit)
}

// nextBegin returns the first offset in [from, to) where a match starts, or to.
func (m *Machine) nextBegin(text []byte, from, to int) int {
	l := &m.search
	for from < to {
		if !l.has(from) {
			m.load(l, text, from)
		}
		stop := min(to, l.blockHi)
		if from = m.firstBegin(l, from, stop); from < stop {
			break
		}
	}
	return from
}

// Groups reports whether text[start:end] is a match, and if so fills in the
// slots of the groups that take part.
func (m *Machine) Groups(text []byte, start, end int, slots []int) bool {
	l := &m.group
	m.cover(l, text, start, end, false, 0)
	return m.row(l, text, start).has(m.beginBit) && m.walkBest(l, text, start, slots) == end
}

// arcs are the edges from a position, best first, and what they save.
type arcs struct {
	moves  []nfa.Move // to positions, not to NFA states
	trails nfa.Trails
}

func (m *Machine) arcs(c *context, bit int32) *arcs {
	if c == &m.here {
		return m.findArcs(&m.arcsHere, c, bit)
	}
	if c.arcs == nil || c.arcs[bit] == nil {
		m.listArcs(c, bit)
	}
	return c.arcs[bit]
}

func (m *Machine) listArcs(c *context, bit int32) {
	if m.arcBytes > 8*tableWords+64*len(m.states) {
		for _, row := range m.contexts {
			for _, c := range row {
				c.arcs, m.arcBytes = nil, 0
			}
		}
	}
	if c.arcs == nil {
		c.arcs = make([]*arcs, m.beginBit+1)
		m.arcBytes += 8 * len(c.arcs)
	}
	a := m.findArcs(new(arcs), c, bit)
	c.arcs[bit] = a
	m.arcBytes += 48 + 8*(cap(a.moves)+cap(a.trails))
}

func (m *Machine) findArcs(a *arcs, c *context, bit int32) *arcs {
	m.beginStep(c, forward)
	a.moves = a.moves[:0]
	for to, trail := range m.neighbours(bit, forward) {
		a.moves = append(a.moves, nfa.Move{To: to, Trail: trail})
	}
	a.trails = append(a.trails[:0], m.stepper.Trails...)
	return a
}

// walkBest follows the best live edges from pos, where a match starts, and
// returns where they end. It records groups if slots is not nil.
func (m *Machine) walkBest(l *liveness, text []byte, pos int, slots []int) int {
	for bit := m.beginBit; pos < l.hi || !l.hopeful; {
		if !l.has(pos) {
			m.load(l, text, pos)
		}
		c := m.inner()
		if m.contextual {
			c = m.contextAt(text, pos)
		}
		row, arcs, i := l.row(pos, m.words), m.arcs(c, bit), 0
		if m.stepper.Stalled && slots == nil {
			return stalled
		}
		for i < len(arcs.moves) && !row.has(arcs.moves[i].To) {
			i++
		}
		if i == len(arcs.moves) {
			return stale
		}
		best := arcs.moves[i]
		saves := slots != nil && best.Trail != 0
		if saves {
			arcs.trails.Record(best.Trail, slots, pos)
		}
		if best.To == endBit {
			return pos
		}
		width := 1
		if text[pos] >= utf8.RuneSelf {
			_, width = m.nfa.Encoding.After(text, pos)
		}
		pos += width
		if best.To == bit && i == 0 && !saves && m.uniform {
			pos = m.stay(l, text, pos, bit)
		}
		bit = best.To
	}
	return Undecided
}

// stay follows a position's edge to itself over ASCII for as long as it is live.
func (m *Machine) stay(l *liveness, text []byte, pos int, bit int32) int {
	rows, words, mask := l.rows, m.words, uint64(1)<<(bit&63)
	text = text[:l.blockHi]
	for i := (pos-l.blockLo)*words + int(bit>>6); pos < len(text) && text[pos] < utf8.RuneSelf && rows[i]&mask != 0; i += words {
		pos++
	}
	return pos
}

// walkAll follows all live edges from pos, where a match starts, and returns
// where the last of them ends.
func (m *Machine) walkAll(l *liveness, text []byte, pos int) int {
	threads, next := m.a, m.b
	clear(threads)
	threads.add(m.beginBit)
	for ; pos < l.hi || !l.hopeful; threads, next = next, threads {
		m.stepForward(m.contextAt(text, pos), next, threads)
		if m.stepper.Stalled {
			return stalled
		}
		ends := next.has(endBit)
		next[0] &^= 1 << endBit
		class, width := m.alphabet.After(text, pos)
		if !next.and(m.row(l, text, pos)) || class == alphabet.End {
			if !ends {
				return stale
			}
			return pos
		}
		pos += width
	}
	return Undecided
}
