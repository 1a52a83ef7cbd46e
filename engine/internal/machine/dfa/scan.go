package dfa

import (
	"math/bits"

	"github.com/kleene/kleene/internal/alphabet"
	"github.com/kleene/kleene/internal/unchecked"
)

// The tight loops of Forward do not branch on events, so that a match at every
// other byte costs little more than none. They gather the events of a block in a
// word, two bits for each byte, and collect reads the matches off that.
const (
	blockSize = 32
	emitsBits = 0x5555555555555555
	freshBits = emitsBits << 1
)

// scan reads ASCII until text ends, r.Out is full or an entry needs attention.
func (r *Run) scan(table rows, classes *[256]alphabet.Class, text []byte) {
	for {
		var log uint64
		base := r.Read
		r.state, r.Read, r.Last.End, log = scanBlock(table, classes, text[:min(base+blockSize, len(text))], r.state, base, r.Last.End)
		if r.collect(base, log>>((64-2*(r.Read-base))&63)) || r.Read < base+blockSize {
			return
		}
	}
}

// scanBlock leaves the events of the last byte in the top bits of the log. It
// is not inlined, so that all its variables stay in registers.
//
//go:noinline
func scanBlock(table rows, classes *[256]alphabet.Class, text []byte, s state, i, end int) (_ state, _, _ int, log uint64) {
	for ; uint(i) < uint(len(text)); i++ {
		t := entry(table, s, classes[text[i]])
		if t <= 0 {
			break
		}
		f := flags(eventOf(table, t))
		if f&matched != 0 {
			end = i
		}
		s, log = t, bits.RotateLeft64(log|uint64(f&(emits|fresh)), -2)
	}
	return s, i, end, log
}

// scanWide is scan for characters of up to three bytes. Two more bytes must
// follow stop.
func (r *Run) scanWide(table rows, wide *alphabet.Wide, text []byte, stop int) {
	for r.Read < stop {
		base, size := r.Read, min(blockSize, stop-r.Read)
		s, read, end, log := scanWideBlock(table, wide, unchecked.Of(text[base:]), size, r.state)
		r.state, r.Read = s, base+read
		if end != Unknown {
			r.Last.End = base + end
		}
		if r.collect(base, log) || read < size {
			return
		}
	}
}

//go:noinline
func scanWideBlock(table rows, wide *alphabet.Wide, text unchecked.Slice[byte], size int, s state) (_ state, i, end int, log uint64) {
	for end = Unknown; i < size; {
		class, width := wide.Short(text.At(i), text.At(i+1))
		if class == alphabet.Undecoded {
			class, width = wide.Three(text.At(i), text.At(i+1), text.At(i+2)), 3
		}
		t := entry(table, s, class)
		if t <= 0 {
			break
		}
		f := flags(eventOf(table, t))
		if f&matched != 0 {
			end = i
		}
		s, log, i = t, log|uint64(f&(emits|fresh))<<(2*i&63), i+width
	}
	return s, i, end, log
}

// collect takes in the events of the block at base, and reports whether r.Out
// is full. The run has then gone too far, but will start again from its matches.
func (r *Run) collect(base int, log uint64) (full bool) {
	lastFresh := func(log uint64) int {
		pos := base + (bits.Len64(log|1)-1)>>1
		if log == 0 {
			pos = r.Last.Start
		}
		return pos
	}
	out, n := r.Out, r.N
	for ends := log & emitsBits; ends != 0 && n < len(out); ends &= ends - 1 {
		before := ends&-ends - 1
		out[n] = Span{lastFresh(log & freshBits & before), base + bits.TrailingZeros64(ends)>>1}
		n++
	}
	r.Last.Start, r.N = lastFresh(log&freshBits), n
	return n == len(out)
}
