package bitset

import "github.com/kleene/kleene/internal/alphabet"

// Any returns the first end of any match that starts in [from, until), or -1,
// and how far it looked: past the end of the text if it saw that.
func (m *Machine) Any(text []byte, from, until int) (end, read int) {
	threads, next := m.a, m.b
	clear(threads)
	for pos := from; ; threads, next = next, threads {
		if pos < until {
			threads.add(m.beginBit)
		}
		m.stepForward(m.contextAt(text, pos), next, threads)
		if next.has(endBit) {
			return pos, pos + 1
		}
		m.Effort++
		class, width := m.alphabet.After(text, pos)
		pos += max(width, 1)
		if !next.and(m.mask(class)) && pos >= until || class == alphabet.End {
			return -1, pos
		}
	}
}
