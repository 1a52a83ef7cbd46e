package engine

import (
	"io"
	"slices"
	"unicode/utf8"

	"github.com/kleene/kleene/engine/internal/machine/dfa"
	"github.com/kleene/kleene/internal/nfa"
)

// FindReader fills slots for the leftmost match in the text of r, and reports
// whether there is one. A read error ends the text.
func (p *Program) FindReader(r io.RuneReader, slots []int) bool {
	if p.nfa.Encoding == nfa.Bytes {
		r = newByteReader(r)
	}
	var kept *transcript
	carried := len(slots)
	if carried > 2 && p.hasManySlots() {
		kept, carried = new(transcript), 2
	}
	m := borrowPike()
	defer returnPike(m)
	m.Reset(p.pikeSearch(false, carried), nfa.EndOfText)
	for pos, going := 0, true; going; {
		char, width := readChar(r, p.nfa.Encoding)
		if kept != nil {
			kept.forget(m.Earliest(pos))
			kept.add(char, pos, p.nfa.Encoding)
		}
		going = m.Step(char, pos)
		pos += width
	}
	best, found := m.Result()
	copy(slots, best)
	if found && kept != nil {
		kept.findGroups(p, slots)
	}
	return found
}

func readChar(r io.RuneReader, enc nfa.Encoding) (char rune, width int) {
	char, width, err := r.ReadRune()
	switch {
	case err != nil || width == 0:
		return nfa.EndOfText, 0
	case char == utf8.RuneError && width == 1:
		return enc.Invalid(), 1
	}
	return char, width
}

// A transcript is a reader's text from where a match may still start. It serves
// the patterns with so many groups that threads cannot carry them all.
type transcript struct {
	text    []byte
	offsets []int // for each byte, that of its character in the reader
}

func (t *transcript) add(char rune, offset int, enc nfa.Encoding) {
	switch {
	case char == nfa.EndOfText:
		t.offsets = append(t.offsets, offset)
	case enc == nfa.Bytes:
		t.text = append(t.text, byte(char))
	case char == nfa.NoRune:
		t.text = append(t.text, 0xff)
	default:
		t.text = utf8.AppendRune(t.text, char)
	}
	for len(t.offsets) < len(t.text) {
		t.offsets = append(t.offsets, offset)
	}
}

func (t *transcript) index(offset int) int {
	i, _ := slices.BinarySearch(t.offsets, offset)
	return i
}

// forget drops the text before an offset, but for what assertions look at.
func (t *transcript) forget(offset int) {
	if drop := t.index(offset) - utf8.UTFMax; drop > 0 {
		t.text, t.offsets = t.text[drop:], t.offsets[drop:]
	}
}

// findGroups fills all slots, given the first two.
func (t *transcript) findGroups(p *Program, slots []int) {
	span := dfa.Span{Start: t.index(slots[0]), End: t.index(slots[1])}
	if !p.groupsOf(t.text, span, slots, nil) {
		withoutGroups(span, slots) // the reader gave what UTF-8 cannot hold, such as a surrogate
	}
	for i, at := range slots {
		if at >= 0 {
			slots[i] = t.offsets[at]
		}
	}
}

// A byteReader gives each byte of a reader as a character.
type byteReader struct {
	runes   io.RuneReader
	bytes   io.ByteReader // if the reader is one, since ReadRune loses invalid bytes
	pending []byte
}

func newByteReader(r io.RuneReader) *byteReader {
	bytes, _ := r.(io.ByteReader)
	return &byteReader{runes: r, bytes: bytes}
}

func (r *byteReader) ReadRune() (char rune, size int, err error) {
	if r.bytes != nil {
		b, err := r.bytes.ReadByte()
		return rune(b), 1, err
	}
	if len(r.pending) == 0 {
		char, size, err = r.runes.ReadRune()
		if err != nil || size == 1 {
			return min(char, 0xff), size, err
		}
		r.pending = utf8.AppendRune(nil, char)
	}
	char, r.pending = rune(r.pending[0]), r.pending[1:]
	return char, 1, nil
}
