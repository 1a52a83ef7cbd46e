package bitset

import (
	"slices"
	"unicode/utf8"

	"github.com/kleene/kleene/engine/internal/vector"
	"github.com/kleene/kleene/internal/alphabet"
)

// sweepBlock fills the rows from hi down to lo. state holds the positions from
// which, having consumed a character, a thread is live at hi, and is left
// holding the same for lo.
func (m *Machine) sweepBlock(l *liveness, text []byte, lo, hi int, state set) {
	l.blockLo, l.blockHi, m.Effort = lo, hi, m.Effort+hi-lo
	l.rows = append(l.rows[:0], make(set, (hi-lo)*m.words)...)
	pos := hi
	if m.uniform && len(m.maskClass) >= m.alphabet.Len() && m.backwardEdges(m.inner()).ascending {
		pos = lo
		if lo == 0 { // the first character has a context of its own
			_, pos = m.alphabet.After(text, 0)
		}
		m.sweepColumns(text[pos:hi], l.rows[(pos-lo)*m.words:], state, l.ends)
	}
	for pos > lo {
		class, width := m.alphabet.Before(text, pos)
		pos -= width
		row := l.rows[(pos-lo)*m.words:][:m.words]
		for w, word := range m.mask(class) {
			row[w] = state[w] & word
		}
		row[0] |= l.ends
		m.stepBack(m.contextAt(text, pos), state, row)
		m.markBegin(row, state)
	}
}

var ascii = vector.SetOf(func(byte) bool { return true }, false)

// sweepColumns is the sweep where no edge leads from a word to a lower one, which
// only a loop across words does. Each word can then go through all of the text
// by itself, in a register, and leave what it sends upwards in the rows.
func (m *Machine) sweepColumns(text []byte, rows, state set, ends uint64) {
	if len(text) == 0 {
		return
	}
	m.decode(text)
	e, first := m.inner().backward, 0
	for w, simple := range e.words {
		c := column{edges: simple, masks: &m.byteMasks[w], wideMasks: m.masks[w:], words: m.words, ends: ends}
		if w == m.words-1 {
			c.begin = 1 << (m.beginBit & 63)
		}
		exceptions := e.exceptions[first:simple.exceptionsEnd]
		local := slices.IndexFunc(exceptions, func(x exception) bool { return int(x.toWord) != w })
		if local < 0 {
			local = len(exceptions)
		}
		state[w] = c.sweep(text, m.classes, exceptions[:local], rows[w:], state[w])

		if simple.shifts>>63 != 0 {
			exception{int32(w), int32(w + 1), 1 << 63, 1}.sendAll(rows, m.words)
		}
		for _, x := range exceptions[local:] {
			x.sendAll(rows, m.words)
		}
		first, ends = simple.exceptionsEnd, 0
	}
}

// decode readies the masks for text, and the class of each character that is not
// ASCII at its first byte.
func (m *Machine) decode(text []byte) {
	if m.byteMasks == nil {
		m.byteMasks = make([][utf8.RuneSelf]uint64, m.words)
		for b := range utf8.RuneSelf {
			for w, word := range m.mask(m.alphabet.Bytes[b]) {
				m.byteMasks[w][b] = word
			}
		}
		m.tables += 8 * utf8.RuneSelf * m.words
	}
	pos := ascii.Span(text, 0)
	if pos < len(text) {
		m.classes = append(m.classes[:0], make([]alphabet.Class, len(text))...)
	}
	for pos < len(text) {
		class, width := m.alphabet.After(text, pos)
		m.mask(class)
		m.classes[pos], pos = class, pos+width
	}
}

// A column is one word of every row.
type column struct {
	edges       wordEdges
	masks       *[utf8.RuneSelf]uint64
	wideMasks   set // by class, words apart
	words       int
	ends, begin uint64
}

func (c *column) sweep(text []byte, classes []alphabet.Class, exceptions []exception, rows set, live uint64) uint64 {
	shifts, stays := c.edges.shifts, c.edges.stays
	for i, at := len(text)-1, (len(text)-1)*c.words; i >= 0; i, at = i-1, at-c.words {
		var mask uint64
		if b := text[i]; b < utf8.RuneSelf {
			mask = c.masks[b]
		} else if class := classes[i]; class != alphabet.Undecoded {
			mask = c.wideMasks[int(class)*c.words]
		} else {
			continue // the row inside a character stays empty
		}
		row := live&mask | c.ends
		live = row&shifts<<1 | row&stays | rows[at]
		for k := range exceptions {
			live |= exceptions[k].through(row)
		}
		rows[at] = row | live&c.begin
	}
	return live
}

// sendAll runs the exception within each row.
func (x exception) sendAll(rows set, words int) {
	for from, to := int(x.fromWord), int(x.toWord); to < len(rows); from, to = from+words, to+words {
		rows[to] |= x.through(rows[from])
	}
}
