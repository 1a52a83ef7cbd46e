package dfa

import (
	"unsafe"

	"github.com/kleene/kleene/internal/alphabet"
)

// A Span is a part of a text.
type Span struct{ Start, End int }

// Unknown is the start of a match that only a run backwards can find.
const Unknown = -1

// A Run is a forward search: what it is asked, and what it has found.
type Run struct {
	// The search is for matches that start in [From, Until). It moves From past
	// the starts that it has ruled out or reported, the Last match apart.
	From, Until int

	// Out[:N] are the matches that the run went past without stopping. None is
	// empty, and Out must have room for one.
	Out []Span
	N   int

	// Last is a further match, unless its End is Unknown. With the goal Any,
	// only its End means anything.
	Last Span

	// Read is how far the run looked: past the end of the text if it saw that.
	Read int

	state state
}

// The bytes that a run reads between checks: on whether the text is still not
// ASCII, and on whether its matches have been waiting too long for more.
const stride = 512

// Forward searches text as r says. It reports false if the DFA gives up, and
// then only r.From and r.Out[:r.N] are valid.
func (d *DFA) Forward(text []byte, r *Run) bool {
	how, stop := floating, min(r.Until, len(text))
	if r.Until == r.From+1 {
		how, stop = anchored, len(text)
	}
	r.state, r.Read, r.N, r.Last = d.start(how, d.kindBefore(text, r.From)), r.From, 0, Span{r.From, Unknown}
	var wide *alphabet.Wide
	for r.state != 0 {
		end := stop
		if r.N > 0 || wide != nil || len(r.Out) > 1 {
			end = min(stop, r.Read+stride)
		}
		from := r.Read
		if wide == nil {
			r.scan(d.base(), &d.alphabet.Bytes, text[:end])
		} else {
			r.scanWide(d.base(), wide, text, min(end, len(text)-2))
		}
		d.advanced(r.Read - from)

		switch wide = nil; {
		case r.N == len(r.Out):
			r.From, r.Last.End = r.Out[r.N-1].End, Unknown
			return true
		case r.N > 0 && r.Read-r.Out[r.N-1].End >= stride && d.flags(r.state)&pending == 0:
			r.From, r.Last.End = min(r.Last.Start, r.Until), Unknown
			return true
		case r.Read >= r.Until && how == floating:
			how, stop = anchored, len(text)
			if r.state = d.closed(r.state); r.state != 0 && d.flags(r.state)&done != 0 {
				return d.finish(r)
			}
		default:
			class, width := d.alphabet.After(text, r.Read)
			if width > 1 {
				wide = d.wideTables()
			}
			if d.cross(text, r, class, width, stop) {
				return d.finish(r)
			}
		}
	}
	if r.N > 0 {
		r.From = r.Out[r.N-1].End
	}
	return false
}

func (d *DFA) flags(s state) flags { return flags(*d.cell(s, eventColumn)) }

func (d *DFA) wideTables() *alphabet.Wide {
	if d.wide == nil {
		d.wide = d.alphabet.Wide()
	}
	return d.wide
}

// cross takes the step that the tight loop left, and any skip that it allows.
// It reports whether the run is done.
func (d *DFA) cross(text []byte, r *Run, class alphabet.Class, width, stop int) bool {
	s, special := d.step(r.state, class)
	if r.state = s; s == 0 {
		return false
	}
	f, pos := d.flags(s), r.Read
	r.Read += max(width, 1)
	if special && f&done == 0 {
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

// scan is the tight loop. It stops at the end of text, when r.Out is full, or
// before an entry that needs attention. What it records compiles to conditional
// moves, so that even a match at every other byte costs no mispredicted branch.
func (r *Run) scan(table unsafe.Pointer, classes *[256]alphabet.Class, text []byte) {
	s, i, start, end := r.state, r.Read, r.Last.Start, r.Last.End
	out, n := r.Out, r.N
	for ; uint(i) < uint(len(text)) && uint(n) < uint(len(out)); i++ {
		t := entry(table, s, classes[text[i]])
		if t <= 0 {
			break
		}
		f := flags(eventOf(table, t))
		out[n] = Span{start, i}
		s, n = t, n+int(f&emits)
		if f&fresh != 0 {
			start = i
		}
		if f&matched != 0 {
			end = i
		}
	}
	r.state, r.Read, r.Last, r.N = s, i, Span{start, end}, n
}

// scanWide is scan for characters of up to three bytes. Two more bytes must
// follow stop.
func (r *Run) scanWide(table unsafe.Pointer, wide *alphabet.Wide, text []byte, stop int) {
	s, i, data := r.state, r.Read, unsafe.Pointer(unsafe.SliceData(text))
	start, end, n := r.Last.Start, r.Last.End, r.N
	for i < stop && uint(n) < uint(len(r.Out)) {
		b := (*[3]byte)(unsafe.Add(data, i))
		class, width := wide.Short(b[0], b[1])
		if class == alphabet.Undecoded {
			class, width = wide.Three(b[0], b[1], b[2]), 3
		}
		t := entry(table, s, class)
		if t <= 0 {
			break
		}
		f := flags(eventOf(table, t))
		r.Out[n] = Span{start, i}
		s, n = t, n+int(f&emits)
		if f&fresh != 0 {
			start = i
		}
		if f&matched != 0 {
			end = i
		}
		i += width
	}
	r.state, r.Read, r.Last, r.N = s, i, Span{start, end}, n
}
