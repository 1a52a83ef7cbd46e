package bitset

import (
	"slices"

	"github.com/kleene/kleene/internal/nfa"
)

// Back returns the leftmost start, at or after the boundary stop, of a match
// that ends at end, or -1.
//
// If seeds is not nil, it stands in for the end of the pattern: the runs are
// those that arrive at one of these states, which ascend and include the start.
func (m *Machine) Back(text []byte, stop, end int, seeds []nfa.ID) (start int) {
	state := m.a
	if seeds == nil {
		m.atEnd(text, end, m.b, state)
	} else {
		copy(state, m.leadingTo(seeds))
	}
	start, pos := -1, end
	if state.has(m.beginBit) {
		start = pos
	}
	l := &m.group
	l.ends = 0
	for rows := 16; pos > stop && !state.empty(); rows = min(2*rows, m.blockRows()) {
		m.sweepBlock(l, text, max(stop, m.nfa.Encoding.Floor(text, max(pos-rows, 0))), pos, state)
		if begin := m.firstBegin(l, l.blockLo, pos); begin < pos {
			start = begin
		}
		pos = l.blockLo
	}
	return start
}

// leadingTo returns the positions that lead to one of the seeds, and remembers
// them for the next call.
func (m *Machine) leadingTo(seeds []nfa.ID) set {
	if m.seeds != nil && nfa.Same(seeds, m.seedStates) {
		return m.seeds
	}
	m.seeds, m.seedStates = m.newSet(), seeds
	m.seeds.add(m.beginBit)
	for bit := int32(endBit + 1); bit < m.beginBit; bit++ {
		if _, ok := slices.BinarySearch(seeds, m.nfa.States[m.states[bit]].Next); ok {
			m.seeds.add(bit)
		}
	}
	return m.seeds
}
