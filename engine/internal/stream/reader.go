package stream

import (
	"io"
	"slices"
	"sync"
	"unicode/utf8"

	"github.com/kleene/kleene/engine/internal/machine"
	"github.com/kleene/kleene/engine/internal/machine/pike"
	"github.com/kleene/kleene/engine/internal/search"
	"github.com/kleene/kleene/internal/nfa"
	"github.com/kleene/kleene/internal/probe"
)

var pikes = sync.Pool{New: func() any { return new(pike.Machine) }}

// Find fills slots for the leftmost match in the text of r, and reports whether
// there is one. A read error ends the text.
func Find(p *search.Pattern, r io.RuneReader, slots []int) bool {
	n := p.NFA
	r = n.Encoding.Reader(r)
	if n.Asks() || n.Keeps || n.Sticky {
		return findInTranscript(p, r, slots)
	}
	const manySlots = 1 << 18 // for all threads together to carry
	var kept *transcript
	carried := len(slots)
	if carried > 2 && (int64(len(n.States))*int64(carried) >= manySlots || n.Probe.Forces(probe.Tiny)) {
		kept, carried = new(transcript), 2
	}
	m := pikes.Get().(*pike.Machine)
	defer func() {
		n.Probe.Count(m.TakeEffort())
		m.Release()
		pikes.Put(m)
	}()
	m.Reset(pike.Search{NFA: n, Longest: p.Longest, Slots: carried}, nfa.EndOfText)
	for pos, going := 0, true; going; {
		char, width := n.Encoding.Read(r)
		if kept != nil {
			kept.forget(m.Earliest(pos))
			kept.add(char, pos, n.Encoding)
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

// findInTranscript is Find for a pattern that needs text on both sides of a thread.
func findInTranscript(p *search.Pattern, r io.RuneReader, slots []int) bool {
	var t transcript
	var s search.Search
	var one [1]machine.Span
	s.Open(p, nil, 0, nil)
	defer s.Close()
	for pos, room, final := 0, 0, false; !final; {
		dropped := 0
		if len(t.text) > room { // seldom enough that settling takes linear time in all
			dropped = max(s.Settled()-utf8.UTFMax, 0)
			t.text, t.offsets = t.text[dropped:], t.offsets[dropped:]
			room = 2*len(t.text) + 1<<10
		}
		char, width := p.NFA.Encoding.Read(r)
		t.add(char, pos, p.NFA.Encoding)
		pos, final = pos+width, char == nfa.EndOfText
		if s.Extend(t.text, dropped, final, false); s.Next(one[:]) > 0 {
			if t.offsets = append(t.offsets, pos); len(slots) > 0 {
				s.Groups(one[0], slots)
				t.translate(slots)
			}
			return true
		}
	}
	return false
}

// A transcript is a reader's text from where a match may still start. It serves
// the patterns with looks, and those with more groups than threads can carry.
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
func (t *transcript) findGroups(p *search.Pattern, slots []int) {
	span := machine.Span{Start: t.index(slots[0]), End: t.index(slots[1])}
	if !p.Groups(t.text, span, slots, nil) {
		nfa.Unset(slots) // the reader gave what UTF-8 cannot hold, such as a surrogate
		slots[0], slots[1] = span.Start, span.End
	}
	t.translate(slots)
}

// translate turns offsets in the text into those in the reader.
func (t *transcript) translate(slots []int) {
	for i, at := range slots {
		if at >= 0 {
			slots[i] = t.offsets[at]
		}
	}
}
