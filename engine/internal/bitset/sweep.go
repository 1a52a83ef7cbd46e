package bitset

import (
	"slices"
	"unicode/utf8"
)

// sweepBlock fills the rows from hi down to lo. state holds the positions from
// which, having consumed a character, a thread is live at hi, and is left
// holding the same for lo.
func (m *Machine) sweepBlock(l *liveness, text []byte, lo, hi int, state set) {
	l.blockLo, l.blockHi = lo, hi
	l.rows = slices.Grow(l.rows[:0], (hi-lo)*m.words)[:(hi-lo)*m.words]
	tight := m.uniform && !m.backwardEdges(m.inner()).sparse && m.hasByteMasks()
	for pos := hi; pos > lo; {
		if from := max(lo, 1); tight && text[pos-1] < utf8.RuneSelf {
			rest, rows := text[from:pos], l.rows[(from-lo)*m.words:]
			if m.words == 1 {
				pos = from + m.sweepWord(rest, rows, &state[0], l.ends)
			} else {
				pos = from + m.sweepWords(rest, rows, state, l.ends)
			}
			if pos == lo {
				break
			}
		}
		class, width := m.alphabet.Before(text, pos)
		pos -= width
		row := l.rows[(pos-lo)*m.words:][:m.words]
		for w, word := range m.mask(class) {
			row[w] = state[w] & word
		}
		row[0] |= l.ends
		m.stepBack(m.contextAt(text, pos), state, row)
		m.markBegin(row, state)
		for inside := pos + 1; inside < pos+width; inside++ {
			l.rows[(inside-lo+1)*m.words-1] = 0 // no match starts inside a character
		}
	}
}

// hasByteMasks builds the masks by ASCII byte, unless they would be too large.
func (m *Machine) hasByteMasks() bool {
	if m.byteMasks == nil && utf8.RuneSelf*m.words <= tableWords {
		for b := range utf8.RuneSelf {
			m.byteMasks = append(m.byteMasks, m.mask(m.alphabet.Bytes[b])...)
		}
		m.tables += 8 * cap(m.byteMasks)
	}
	return m.byteMasks != nil
}

// sweepWord is the sweep with its state in a register. It goes back over text
// as far as that is ASCII, and returns where it stopped.
func (m *Machine) sweepWord(text []byte, rows set, state *uint64, ends uint64) int {
	e, masks, begin := m.inner().backward, (*[utf8.RuneSelf]uint64)(m.byteMasks), uint64(1)<<(m.beginBit&63)
	simple, wires, live := e.words[0], e.wires, *state
	rows = rows[:len(text)]
	i := len(text) - 1
	for ; i >= 0 && text[i] < utf8.RuneSelf; i-- {
		row := live&masks[text[i]] | ends
		live = row&simple.shifts<<1 | row&simple.stays
		for k := range wires {
			live |= wires[k].through(row)
		}
		rows[i] = row | live&begin
	}
	*state = live
	return i + 1
}

// sweepWords is sweepWord for sets of any size.
func (m *Machine) sweepWords(text []byte, rows, state set, ends uint64) int {
	e, masks, begin, words := m.inner().backward, m.byteMasks, uint64(1)<<(m.beginBit&63), len(state)
	i := len(text) - 1
	for ; i >= 0 && text[i] < utf8.RuneSelf; i-- {
		row := rows[i*words:][:words]
		shiftWords(e.words, state, masks[int(text[i])*words:], row, ends)
		e.throughWires(state, row)
		row[words-1] |= state[words-1] & begin
	}
	return i + 1
}

func shiftWords(edges []wordEdges, state, mask, row set, extra uint64) {
	state, mask, row = state[:len(edges)], mask[:len(edges)], row[:len(edges)]
	var carry uint64
	for w := range edges {
		word := state[w]&mask[w] | extra
		moving := word & edges[w].shifts
		row[w], state[w], carry, extra = word, moving<<1|carry|word&edges[w].stays, moving>>63, 0
	}
}
