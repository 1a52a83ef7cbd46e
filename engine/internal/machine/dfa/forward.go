package dfa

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

	// Partial says that more may follow the text. A run that reaches its end
	// undecided is then Suspended, and Forward goes on from its Progress.
	Partial bool
	Progress
}

// Progress is where a run stands.
type Progress struct {
	// Last is a further match, unless its End is Unknown or the run is Suspended.
	// If its Start is Unknown, a run backwards must find that. With the goal Any,
	// only End means anything.
	Last Span

	// Read is how far the run looked: past the end of the text if it saw that.
	Read int

	Suspended bool
	state     state
	clears    int // of the DFA, since clearing voids the state
}

// Patience is how many bytes a run reads on while it holds matches. Their
// caller may want no more.
const Patience = 512

// Forward searches text as r says. It reports false if the DFA gives up, and
// then only r.From and r.Out[:r.N] are valid.
func (d *DFA) Forward(text []byte, r *Run) bool {
	switch {
	case !r.Suspended:
		r.state = d.start(floating, d.pastAt(text, r.From))
		r.Read, r.Last = r.From, Span{r.From, Unknown}
	case r.clears != d.clears:
		r.state = 0
	}
	r.N, r.Suspended = 0, false
	until, wide := r.Until, false
	for r.state != 0 {
		switch from, stop := r.Read, min(until, len(text)); {
		case r.N == len(r.Out):
			r.From, r.Last.End = r.Out[r.N-1].End, Unknown
			return true
		case r.N > 0 && from-r.Out[r.N-1].End >= Patience && d.flags(r.state)&pending == 0:
			r.From, r.Last.End = min(r.Last.Start, r.Until), Unknown
			return true
		case from >= until:
			if until = len(text) + 1; d.flags(r.state)&open != 0 {
				r.state = d.closed(r.state)
			}
			if r.state != 0 && d.flags(r.state)&done != 0 {
				return d.finish(r)
			}
		case r.Partial && from == len(text):
			return d.suspend(r)
		default:
			if pause := from + min(stop-from, d.untilPause); wide {
				r.scanWide(d.base(), d.alphabet.Wide(), text, min(pause, len(text)-2))
				wide = r.Read < pause
			} else {
				r.scan(d.base(), &d.alphabet.Bytes, text[:pause])
			}
			if r.Read >= until || r.N == len(r.Out) || r.Partial && r.Read == len(text) {
				d.advanced(r.Read-from, r.state, 0)
				continue
			}
			class, width := d.alphabet.After(text, r.Read)
			wide = wide || width > 1 && d.alphabet.Wide() != nil
			d.asked.stalled = false
			t := d.advanced(r.Read-from+1, r.state, d.target(r.state, class, r.Read))
			if d.asked.stalled {
				return d.wait(r)
			}
			if d.cross(text, r, t, width, stop) && r.N < len(r.Out) {
				return d.finish(r)
			}
		}
	}
	if r.N > 0 {
		r.From = r.Out[r.N-1].End
	}
	return false
}

// cross takes the entry t that the tight loop left, and any skip that it allows.
// It reports whether the run is done.
func (d *DFA) cross(text []byte, r *Run, t state, width, stop int) bool {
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
		r.From, r.Last.Start = max(r.From, r.Last.Start), Unknown
	}
	return true
}
