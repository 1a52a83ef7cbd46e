package engine

import (
	"io"
	"sync"
	"unicode/utf8"

	"github.com/kleene/kleene/engine/internal/pike"
	"github.com/kleene/kleene/internal/nfa"
	"github.com/kleene/kleene/internal/probe"
)

// Programs compile many patterns and use most of them little. So a pattern's
// first texts go to the Pike machine, which needs no tables, until they have
// cost about as much as a plan does. The unit is a visit to an NFA state, and a
// byte takes at least one.
const (
	coldLimit    = 256
	coldCallCost = 16

	// A member of a Set sees only the texts that have its pieces, which are few.
	memberColdLimit = 600
)

// planFor returns the plan, or nil if text should be searched without one.
func (p *Program) planFor(text []byte) *plan {
	if plan := p.plan.Load(); plan != nil {
		return plan
	}
	return p.warmUp(text)
}

func (p *Program) warmUp(text []byte) *plan {
	limit := int64(coldLimit)
	if p.member {
		limit = memberColdLimit
	}
	// Each of the Pike machine's threads carries all slots.
	const manySlots = 1 << 17
	cheap := int64(len(p.nfa.States))*int64(len(p.nfa.Names)) < manySlots || len(p.nfa.Names) == 1
	if p.nfa.Probe.Takes(probe.Cold, cheap && p.coldWork.Load()+int64(len(text)) <= limit) {
		return nil
	}
	return p.warm(text)
}

// warm returns the plan, which it makes if need be, for texts like sample.
func (p *Program) warm(sample []byte) *plan {
	if p.plan.Load() == nil {
		p.plan.CompareAndSwap(nil, newPlan(p.nfa, p.opts, sample, p.sifted))
	}
	return p.plan.Load()
}

// pikes are shared by all programs, so that a cold one allocates nothing.
var pikes = sync.Pool{New: func() any { return new(pike.Machine) }}

func borrowPike() *pike.Machine { return pikes.Get().(*pike.Machine) }

func returnPike(m *pike.Machine) {
	m.Release()
	pikes.Put(m)
}

func (p *Program) pikeSearch(anchored bool, slots int) pike.Search {
	return pike.Search{NFA: p.nfa, Longest: p.opts.Longest, Anchored: anchored, Slots: slots}
}

func (p *Program) findCold(text []byte, from int, anchored bool, slots []int) bool {
	m := borrowPike()
	defer returnPike(m)
	best, found := m.Find(p.pikeSearch(anchored, len(slots)), text, from)
	p.coldWork.Add(int64(m.Work() + coldCallCost))
	copy(slots, best)
	return found
}

func (p *Program) eachCold(text []byte, numSlots int, yield func([]int) bool) {
	slots := make([]int, numSlots)
	for s := (succession{lastEnd: -1}); s.from <= len(text) && p.findCold(text, s.from, false, slots); {
		if s.admit(p.nfa.Encoding, text, slots[0], slots[1]) && !yield(slots) {
			return
		}
	}
}

// FindReader fills slots for the leftmost match in the text of r, which it does
// not keep, and reports whether there is one. A read error ends the text.
func (p *Program) FindReader(r io.RuneReader, slots []int) bool {
	if p.nfa.Encoding == nfa.Bytes {
		r = newByteReader(r)
	}
	m := borrowPike()
	defer returnPike(m)
	m.Reset(p.pikeSearch(false, len(slots)), nfa.EndOfText)
	for pos := 0; ; {
		char, width, err := r.ReadRune()
		switch {
		case err != nil:
			char = nfa.EndOfText
		case char == utf8.RuneError && width == 1:
			char = p.nfa.Encoding.Invalid()
		}
		if !m.Step(char, pos) {
			best, found := m.Result()
			copy(slots, best)
			return found
		}
		pos += width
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
