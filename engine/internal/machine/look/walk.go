package look

import "github.com/kleene/kleene/internal/nfa"

// A walk steps threads through a text, in the direction of their NFA. It needs no
// cache, and can wait at the end of a partial text.
type walk struct {
	nfa           *nfa.NFA
	stepper       nfa.Stepper
	threads, next []nfa.ID // best first
	start, pos    int
	matched       bool
}

// newWalk returns a walk with one thread at pos, in the memory of an old one if there is one.
func newWalk(n *nfa.NFA, o *Oracle, pos int, w *walk) *walk {
	if w == nil {
		w = &walk{nfa: n}
		w.stepper.Bind(n)
		w.stepper.Oracle = o
	}
	w.threads, w.start, w.pos, w.matched = append(w.threads[:0], n.Start), pos, pos, false
	return w
}

func (w *walk) takeEffort() (steps int) {
	steps, w.stepper.Work = 2*w.stepper.Work, 0
	return steps
}

// move fills next with the moves of the step that has been begun, and reports
// whether one is a match. If cuts, the moves that it is preferred to are left out.
func (w *walk) move(cuts bool) (matches bool) {
	w.next = w.next[:0]
	for _, q := range w.threads {
		for _, move := range w.stepper.From(q) {
			if move.To != nfa.Accepted {
				w.next = append(w.next, move.To)
			} else if matches = true; cuts {
				return true
			}
		}
	}
	return matches
}

// commit takes the step, which leads to a position. At the text's edge no thread is left.
func (w *walk) commit(to int) { w.threads, w.next, w.pos = w.next, w.threads, to }

// decide reports whether the walk matches. If thorough, it goes on until it knows
// which match is preferred.
func (w *walk) decide(o *Oracle, thorough bool) nfa.Verdict {
	for len(w.threads) > 0 && (thorough || !w.matched) {
		if o.partial && w.pos == len(o.text) {
			return w.atOpenEnd(o.text, thorough)
		}
		to := w.stepper.BeginAt(o.text, w.pos)
		matches := w.move(true)
		if w.stepper.Stalled {
			return nfa.Unknown
		}
		w.matched = w.matched || matches
		w.commit(to)
	}
	return nfa.VerdictOf(w.matched)
}

func (w *walk) atOpenEnd(text []byte, thorough bool) nfa.Verdict {
	last, _ := w.nfa.Encoding.Before(text, w.pos)
	if !thorough && w.sureAtOpenEnd(last) {
		return nfa.Yes
	}
	judge := w.stepper.Judge(last, w.nfa.KindOf(last), false)
	for _, q := range w.threads {
		judge.See(q, 0)
	}
	outlook, _ := judge.Verdict()
	if outlook == nfa.Undecided {
		return nfa.Unknown
	}
	return nfa.VerdictOf(w.matched || outlook == nfa.Ends)
}

// sureAtOpenEnd reports whether a thread is sure to match, whatever follows last.
func (w *walk) sureAtOpenEnd(last rune) bool {
	w.stepper.Begin(nfa.After(w.nfa.KindOf(last)), nfa.AnyRune)
	w.stepper.Place(last, nfa.AnyRune, -1)
	w.stepper.Doubts = true
	defer func() { w.stepper.Doubts = false }()
	return w.move(false)
}
