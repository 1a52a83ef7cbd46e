package dfa

import "github.com/kleene/kleene/internal/nfa"

// An outlook is what a state's threads can say at the end of a partial text.
type outlook struct {
	nfa.Outlook
	late bool // the match that ends did not start at the last fresh position
}

// suspend ends a run at the end of a partial text, or else leaves it ready to go on.
func (d *DFA) suspend(r *Run) bool {
	o, f := d.outlook(r.state), d.flags(r.state)
	if o.Outlook == nfa.Dead && f&(open|pending) != open {
		return d.finish(r)
	}
	if o.Outlook != nfa.Ends {
		return d.wait(r)
	}
	if r.From, r.Last.End = max(r.From, r.Last.Start), r.Read; o.late {
		r.Last.Start = Unknown
	}
	return true
}

// wait suspends a run where it stands.
func (d *DFA) wait(r *Run) bool {
	r.From, r.Suspended, r.clears = max(r.From, r.Last.Start), true, d.clears
	return true
}

func (d *DFA) outlook(s state) outlook {
	info := d.info(s)
	if info.outlook.Outlook == 0 {
		k := d.keyOf(s)
		d.cache.stepper.Bind(d.nfa)
		last := d.examples[k.before()]
		judge := d.cache.stepper.Judge(d.alphabet.Members[last], d.alphabet.Kinds[last], d.goal == Longest)
		for q, rank := range d.threads(k) {
			if !judge.See(q, int(rank)) {
				break
			}
		}
		if k.flags()&(open|pending) == open {
			judge.See(d.nfa.Start, nfa.Unbounded)
		}
		o, winner := judge.Verdict()
		info.outlook = outlook{o, winner > 0}
	}
	return info.outlook
}

// Earliest returns where the oldest thread of a suspended run started, or Unknown.
// A state remembers only whether that was at the last fresh position.
func (d *DFA) Earliest(p *Progress) int {
	if p.clears != d.clears {
		return Unknown
	}
	for _, rank := range d.threads(d.keyOf(p.state)) {
		if rank > 0 {
			return Unknown
		}
		return p.Last.Start
	}
	return p.Read
}

// Coast moves a suspended run over the rest of text, if that is known to decide
// nothing, and reports whether it did. It is Forward for a few bytes at a time.
func (d *DFA) Coast(text []byte, p *Progress, until int) bool {
	if p.clears != d.clears || p.Read < until && len(text) >= until {
		return false
	}
	s, last := p.state, p.Last
	for pos := p.Read; pos < len(text); pos++ {
		t := entry(d.base(), s, d.alphabet.Bytes[text[pos]])
		s = max(t, -t)
		if s == 0 || d.flags(s)&(emits|done) != 0 {
			return false
		}
		if d.flags(s)&fresh != 0 {
			last.Start = pos
		}
		if d.flags(s)&matched != 0 {
			last.End = pos
		}
	}
	if d.info(s).outlook.Outlook != nfa.Undecided {
		return false
	}
	d.advanced(len(text)-p.Read, s, 0)
	p.state, p.Read, p.Last.Start, p.Last.End = s, len(text), last.Start, last.End
	return true
}

// Shift says that the text has lost so many bytes at its start.
func (p *Progress) Shift(dropped int) {
	p.Read, p.Last.Start, p.Last.End = p.Read-dropped, p.Last.Start-dropped, max(p.Last.End-dropped, Unknown)
}
