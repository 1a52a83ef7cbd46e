package backtrack

import (
	"bytes"
	"encoding/binary"
	"math/bits"
	"sync/atomic"
	"unicode/utf8"

	"github.com/kleene/kleene/engine/internal/vector"
	"github.com/kleene/kleene/internal/nfa"
	"github.com/kleene/kleene/internal/unchecked"
)

// A class is a set of bytes that has either all or none of those above ASCII.
type class struct {
	table [256]byte // 1 for a member
	set   vector.Set
	ascii nfa.ASCII
	high  bool
	// How many bytes of a run to read one by one, before a vector scan pays.
	scalar int
	// If the class lacks just one or two bytes, each of them in every byte of a word.
	lacks     [2]uint64
	nearlyAll bool
}

const ones = 0x0101010101010101

// recent holds the classes made last, since most patterns use the same few.
var recent [256]atomic.Pointer[class]

func classOf(ascii nfa.ASCII, high bool) *class {
	hash := (ascii[0]*0x9e3779b97f4a7c15 ^ ascii[1]) * 0xc2b2ae3d27d4eb4f >> 56
	if high {
		hash ^= 1
	}
	c := recent[hash].Load()
	if c == nil || c.ascii != ascii || c.high != high {
		c = newClass(ascii, high)
		recent[hash].Store(c)
	}
	return c
}

func newClass(ascii nfa.ASCII, high bool) *class {
	c := &class{set: vector.NewSet(ascii, high), ascii: ascii, high: high, scalar: 16}
	for i, word := range [...]uint64{ascii[0], ascii[1]} {
		for k := range 8 {
			// Byte j of the product is the eight bits, of which the mask keeps bit j.
			spread := (word >> (8 * k) & 0xff) * ones & 0x8040201008040201
			binary.LittleEndian.PutUint64(c.table[64*i+8*k:], (spread+0x7f7f7f7f7f7f7f7f)>>7&ones)
		}
	}
	for b := utf8.RuneSelf; b < len(c.table) && high; b++ {
		c.table[b] = 1
	}
	// Runs of digits or letters are a few bytes. Those of a dot or [^"] are long.
	if bits.OnesCount64(ascii[0])+bits.OnesCount64(ascii[1]) > utf8.RuneSelf*3/4 && c.table[' '] != 0 {
		c.scalar = 0
	}
	if lo, hi := ^ascii[0], ^ascii[1]; high && lo|hi != 0 && bits.OnesCount64(lo)+bits.OnesCount64(hi) <= 2 {
		lacking := c.table[:]
		c.nearlyAll, c.lacks = true, [2]uint64{ones * uint64(bytes.IndexByte(lacking, 0)), ones * uint64(bytes.LastIndexByte(lacking, 0))}
	}
	return c
}

// span returns the end of the members from text[pos] on.
func (c *class) span(text []byte, pos int) int {
	for head := text[:pos+min(len(text)-pos, c.scalar)]; uint(pos) < uint(len(head)); pos++ {
		if c.table[head[pos]] == 0 {
			return pos
		}
	}
	return c.scan(text, pos)
}

// scan is span for a run that may be long. It reads words or vectors if it can.
func (c *class) scan(text []byte, pos int) int {
	if c.nearlyAll && len(text) >= 8 {
		// For the first three words, this is faster than the call of a kernel.
		for stop := pos + 24; pos < stop; pos += 8 {
			at := min(pos, len(text)-8)
			word := unchecked.Word(text, at)
			if found := (vector.Zeros(word^c.lacks[0]) | vector.Zeros(word^c.lacks[1])) >> (8 * (pos - at)); found != 0 {
				return pos + bits.TrailingZeros64(found)>>3
			}
			if at+8 == len(text) {
				return len(text)
			}
		}
	}
	if len(text) >= vector.MinText && vector.Accelerated() {
		return c.set.Span(text, pos)
	}
	for pos < len(text) && c.table[text[pos]] != 0 {
		pos++
	}
	return pos
}

// spanBack returns the start of the members before text[pos], or least if that is later.
func (c *class) spanBack(text []byte, least, pos int) int {
	for stop := max(least, pos-16); pos > stop; pos-- {
		if c.table[text[pos-1]] == 0 {
			return pos
		}
	}
	if pos == least {
		return pos
	}
	return least + c.set.SpanBack(text[least:], pos-least)
}
