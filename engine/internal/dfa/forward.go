package dfa

import (
	"math/bits"
	"unsafe"

	"github.com/kleene/kleene/internal/alphabet"
)

// A Span is a part of a text.
type Span struct{ Start, End int }

// Unknown is an offset that a run has not found.
const Unknown = -1

// A Run is a search for matches that may start anywhere in a window: what it
// is asked, and what it has found.
type Run struct {
	// The search is for matches that start in [From, Until). It moves From past
	// the starts that it has ruled out or reported, the Last match apart.
	From, Until int

	// Out[:N] are the matches that the run went past without stopping. None is
	// empty, and Out must have room for one.
	Out []Span
	N   int

	// Last is a further match, unless its End is Unknown. If its Start is, a run
	// backwards must find that. With the goal Any, only End means anything.
	Last Span

	// Read is how far the run looked: past the end of the text if it saw that.
	Read int

	state state
}

// patientFor is how many bytes a run reads on while it holds matches. Their
// caller may want no more.
const patientFor = 512

// Forward searches text as r says. It reports false if the DFA gives up, and
// then only r.From and r.Out[:r.N] are valid.
func (d *DFA) Forward(text []byte, r *Run) bool {
	r.state, r.Read, r.N = d.start(floating, d.kindBefore(text, r.From)), r.From, 0
	r.Last.Start, r.Last.End = r.From, Unknown
	until, wide := r.Until, false
	for r.state != 0 {
		switch from, stop := r.Read, min(until, len(text)); {
		case r.N == len(r.Out):
			r.From, r.Last.End = r.Out[r.N-1].End, Unknown
			return true
		case r.N > 0 && from-r.Out[r.N-1].End >= patientFor && d.flags(r.state)&pending == 0:
			r.From, r.Last.End = min(r.Last.Start, r.Until), Unknown
			return true
		case from >= until:
			if r.state, until = d.closed(r.state), len(text)+1; r.state != 0 && d.flags(r.state)&done != 0 {
				return d.finish(r)
			}
		default:
			if pause := min(stop, from+patientFor); wide {
				r.scanWide(d.base(), d.wide, text, min(pause, len(text)-2))
				wide = r.Read < pause
			} else {
				r.scan(d.base(), &d.alphabet.Bytes, text[:pause])
			}
			d.advanced(r.Read - from)
			if r.Read < until && r.N < len(r.Out) {
				class, width := d.after(text, r.Read)
				if wide = wide || width > 1; d.cross(text, r, class, width, stop) {
					return d.finish(r)
				}
			}
		}
	}
	if r.N > 0 {
		r.From = r.Out[r.N-1].End
	}
	return false
}

// cross takes the step that the tight loop left, and any skip that it allows.
// It reports whether the run is done.
func (d *DFA) cross(text []byte, r *Run, class alphabet.Class, width, stop int) bool {
	t := d.target(r.state, class)
	s := max(t, -t)
	if r.state = s; s == 0 {
		return false
	}
	f, pos := d.flags(s), r.Read
	r.Read += max(width, 1)
	if t < 0 && f&done == 0 {
		r.Read = d.skip(s, text, r.Read, stop)
		pos = d.nfa.Encoding.Floor(text, r.Read-1)
	}
	if f&emits != 0 {
		r.Out[r.N], r.N = Span{r.Last.Start, pos}, r.N+1
	}
	if f&fresh != 0 {
		r.Last.Start = pos
	}
	if f&matched != 0 {
		r.Last.End = pos
	}
	return f&done != 0
}

func (d *DFA) finish(r *Run) bool {
	if r.N > 0 {
		r.From = r.Out[r.N-1].End
	}
	switch f := d.flags(r.state); {
	case f&pending == 0:
		r.From, r.Last.End = r.Until, Unknown
	case f&late != 0:
		r.From, r.Last.Start = r.Last.Start, Unknown
	}
	return true
}

// The tight loops do not branch on events, so that a match at every other byte
// costs little more than none. They gather the events of a block in a word, two
// bits for each byte, and collect reads the matches off that.
const (
	blockSize = 32
	emitsBits = 0x5555555555555555
	freshBits = emitsBits << 1
)

// scan reads ASCII until text ends, r.Out is full or an entry needs attention.
func (r *Run) scan(table unsafe.Pointer, classes *[256]alphabet.Class, text []byte) {
	for {
		base, log := r.Read, uint64(0)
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
func scanBlock(table unsafe.Pointer, classes *[256]alphabet.Class, text []byte, s state, i, end int) (_ state, _, _ int, log uint64) {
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
func (r *Run) scanWide(table unsafe.Pointer, wide *alphabet.Wide, text []byte, stop int) {
	for r.Read < stop {
		base, size := r.Read, min(blockSize, stop-r.Read)
		s, read, end, log := scanWideBlock(table, wide, &text[base], size, r.state)
		if r.state, r.Read = s, base+read; end != Unknown {
			r.Last.End = base + end
		}
		if r.collect(base, log) || read < size {
			return
		}
	}
}

//go:noinline
func scanWideBlock(table unsafe.Pointer, wide *alphabet.Wide, text *byte, size int, s state) (_ state, i, end int, log uint64) {
	for end = Unknown; i < size; {
		b := (*[3]byte)(unsafe.Add(unsafe.Pointer(text), i))
		class, width := wide.Short(b[0], b[1])
		if class == alphabet.Undecoded {
			class, width = wide.Three(b[0], b[1], b[2]), 3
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
		out[n], n = Span{lastFresh(log & freshBits & before), base + bits.TrailingZeros64(ends)>>1}, n+1
	}
	r.Last.Start, r.N = lastFresh(log&freshBits), n
	return n == len(out)
}
