package dfa

import "github.com/kleene/kleene/internal/alphabet"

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
	r.state = d.start(floating, d.kindBefore(text, r.From))
	r.Read = r.From
	r.N = 0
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
			r.state, until = d.closed(r.state), len(text)+1
			if r.state != 0 && d.flags(r.state)&done != 0 {
				return d.finish(r)
			}
		default:
			if pause := min(stop, from+patientFor); wide {
				r.scanWide(d.base(), d.alphabet.Wide(), text, min(pause, len(text)-2))
				wide = r.Read < pause
			} else {
				r.scan(d.base(), &d.alphabet.Bytes, text[:pause])
			}
			d.advanced(r.Read - from)
			if r.Read < until && r.N < len(r.Out) {
				class, width := d.alphabet.After(text, r.Read)
				wide = wide || width > 1 && d.alphabet.Wide() != nil
				if d.cross(text, r, class, width, stop) {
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
	r.state = s
	if s == 0 {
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
