package bitset

import (
	"math"
	"slices"

	"github.com/kleene/kleene/internal/nfa"
	"github.com/kleene/kleene/internal/probe"
)

// A liveness says, for each offset of a window of text, which positions can
// consume the character there and go on to a match. It comes from a sweep
// backwards. A walk forwards that takes the best live edge then never has to
// backtrack or look past its match (Frisch and Cardelli, 2004).
//
// The row of an offset also has beginBit if a match starts there, and endBit
// if one may end there.
//
// Only one block of rows is kept. The others are swept again when needed, from
// checkpoints, so memory grows with the square root of the window.
type liveness struct {
	lo, hi int
	// If hopeful, the text after hi is unread, and every thread that gets there
	// counts as live. A walk that ends before hi is right all the same.
	hopeful bool
	ends    uint64 // 1 if a match may end before hi

	bounds      []int // of the blocks, descending
	checkpoints set   // the sweep's state at each bound
	last        set   // the row of hi

	rows             set
	blockLo, blockHi int
}

func (l *liveness) size() int { return 8 * (cap(l.bounds) + cap(l.checkpoints) + cap(l.rows)) }

// blockRows is how many rows stay in a processor's cache.
func (m *Machine) blockRows() int {
	if m.nfa.Probe.Forces(probe.Tiny) {
		return 1
	}
	return max(1<<13/m.words, 64)
}

// cover computes l over a window whose ends are character boundaries.
func (m *Machine) cover(l *liveness, text []byte, lo, hi int, hopeful bool, ends uint64) {
	l.lo, l.hi, l.hopeful, l.ends = lo, hi, hopeful, ends
	l.last = append(l.last[:0], m.a...)
	state := m.a
	switch {
	case !hopeful:
		m.atEnd(text, hi, l.last, state)
	case hi == len(text):
		m.atOpenEnd(text, l.last, state)
	default:
		state.fill(m.beginBit)
	}

	rows := max(m.blockRows(), int(math.Sqrt(float64(hi-lo))))
	l.bounds = append(l.bounds[:0], hi)
	l.checkpoints = l.checkpoints[:0]
	l.blockLo = hi
	l.blockHi = hi
	for l.blockLo > lo {
		l.checkpoints = append(l.checkpoints, state...)
		m.sweepBlock(l, text, max(lo, m.nfa.Encoding.Floor(text, max(l.blockLo-rows, 0))), l.blockLo, state)
		l.bounds = append(l.bounds, l.blockLo)
	}
}

// atEnd starts a sweep where a match ends: it sets the row there and the state.
func (m *Machine) atEnd(text []byte, pos int, row, state set) {
	clear(row)
	row.add(endBit)
	m.stepBack(m.contextAt(text, pos), state, row)
	m.markBegin(row, state)
}

// atOpenEnd starts a sweep at the end of a partial text. A thread is live there
// only if some next character would let it go on. So these walks are undecided
// only where nfa.Outlook is too, and no match is given up on and then found.
func (m *Machine) atOpenEnd(text []byte, all, state set) {
	all.fill(m.beginBit)
	clear(state)
	last := m.alphabet.ClassBefore(text, len(text))
	for _, c := range m.contexts[m.alphabet.Kinds[last]] {
		m.stepBack(m.placed(c, m.alphabet.Members[last], nfa.AnyRune, -1), m.b, all)
		for w := range state {
			state[w] |= m.b[w]
		}
	}
}

func (m *Machine) markBegin(row, state set) {
	row[m.words-1] |= state[m.words-1] & (1 << (m.beginBit & 63))
}

// has reports whether the row of pos is at hand.
func (l *liveness) has(pos int) bool { return l.blockLo <= pos && pos < l.blockHi || pos == l.hi }

// row returns the row of pos, which must be at hand.
func (l *liveness) row(pos, words int) set {
	if pos == l.hi {
		return l.last
	}
	return l.rows[(pos-l.blockLo)*words:][:words]
}

// row returns the row of pos, which stays valid until another block is needed.
func (m *Machine) row(l *liveness, text []byte, pos int) set {
	if !l.has(pos) {
		m.load(l, text, pos)
	}
	return l.row(pos, m.words)
}

// load sweeps the block of pos again.
func (m *Machine) load(l *liveness, text []byte, pos int) {
	i, _ := slices.BinarySearchFunc(l.bounds, pos, func(bound, pos int) int { return pos - bound })
	state := slices.Clone(l.checkpoints[(i-1)*m.words:][:m.words])
	m.sweepBlock(l, text, l.bounds[i], l.bounds[i-1], state)
}

// firstBegin returns the first offset in [from, to), which are in the block at
// hand, where a match starts, or else to.
func (m *Machine) firstBegin(l *liveness, from, to int) int {
	words, begin := m.words, uint64(1)<<(m.beginBit&63)
	for i := (from-l.blockLo+1)*words - 1; from < to && l.rows[i]&begin == 0; i += words {
		from++
	}
	return from
}
