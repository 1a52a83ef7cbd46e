package look

import (
	"slices"

	"github.com/kleene/kleene/internal/nfa"
)

// A table says, for the positions of a text, whether a look's body matches there. It
// comes from a sweep: a walk of the reversed body, with a new thread at every position.
//
// For a look-behind the sweep goes forwards, as far as it has been asked. For a
// look-ahead it comes from the end. If more text may follow, there are two sweeps:
// for the matches that are sure, and for those that are possible. Together they decide
// all that a run could, so a look that has a table is not run again.
type table struct {
	sure, possible bits
	sweep          *walk  // of a look-behind
	stall          *stall // where that waits, until the text grows
}

// A stall is a place where the sweep of a look-behind has met an inner look that a
// partial text does not decide. It splits there into a sure and a possible one.
type stall struct {
	sure, possible fork
}

// A fork is a sweep that goes on from a stall, and its matches, counted from there.
type fork struct {
	*walk
	matches bits
}

type bits []uint64

func (b bits) has(pos int) bool { return pos>>6 < len(b) && b[pos>>6]>>(pos&63)&1 != 0 }

func (b *bits) add(pos int) {
	if missing := pos>>6 + 1 - len(*b); missing > 0 {
		*b = append(*b, make(bits, missing)...)
	}
	(*b)[pos>>6] |= 1 << (pos & 63)
}

func newTable(o *Oracle, r *runner) *table {
	if r.nfa.Backwards {
		return &table{sweep: newWalk(r.reversed(), o, 0, nil)}
	}
	t := &table{sure: sweepBack(o, r, true)}
	if t.possible = t.sure; o.partial {
		t.possible = sweepBack(o, r, false)
	}
	return t
}

func (t *table) at(o *Oracle, r *runner, pos int) nfa.Verdict {
	if t.sweep == nil {
		return verdictBetween(t.sure.has(pos), t.possible.has(pos))
	}
	if t.advance(o, pos); pos < t.sweep.pos {
		return nfa.VerdictOf(t.sure.has(pos))
	}
	// To fork again after each read could be quadratic, so a new question waits for the sweep.
	// But what a run has decided must stay so, since the groups of a match depend on it.
	if pos > r.furthest {
		return nfa.Unknown
	}
	return verdictBetween(t.stall.sure.has(o, t.sweep, pos, true), t.stall.possible.has(o, t.sweep, pos, false))
}

func verdictBetween(sure, possible bool) nfa.Verdict {
	if sure != possible {
		return nfa.Unknown
	}
	return nfa.VerdictOf(sure)
}

// advance takes the sweep of a look-behind past pos, unless it stalls.
func (t *table) advance(o *Oracle, pos int) {
	for w := t.sweep; w.pos <= pos && t.stall == nil; {
		to := w.stepper.BeginAt(o.text, w.pos)
		matches := w.move(false)
		if o.steps += w.takeEffort(); w.stepper.Stalled {
			t.stall = new(stall)
			return
		}
		if matches {
			t.sure.add(w.pos)
		}
		w.commitAndStart(max(to, w.pos+1))
	}
}

// has reports whether the body is sure to match at pos, or else may match.
func (f *fork) has(o *Oracle, stalled *walk, pos int, sure bool) bool {
	if f.walk == nil {
		f.walk = newWalk(stalled.nfa, o, stalled.pos, nil)
		f.threads, f.stepper.Doubts = slices.Clone(stalled.threads), sure
	}
	for f.pos <= pos {
		to := f.stepper.BeginAt(o.text, f.pos)
		if f.move(false) {
			f.matches.add(f.pos - f.start)
		}
		f.commitAndStart(to)
	}
	o.steps += f.takeEffort()
	return f.matches.has(pos - f.start)
}

func (w *walk) commitAndStart(to int) {
	w.commit(to)
	w.threads = append(w.threads, w.nfa.Start)
}

// sweepBack returns where the body of a look-ahead is sure to match, or else may match.
func sweepBack(o *Oracle, r *runner, sure bool) (matches bits) {
	w := newWalk(r.reversed(), o, len(o.text), nil)
	w.stepper.Doubts = sure
	for pos := -1; pos != w.pos; {
		pos = w.pos
		to := w.stepper.BeginAt(o.text, pos)
		if o.partial && pos == len(o.text) {
			w.openEnd(o.text, &r.nfa, sure)
		}
		if w.move(false) {
			matches.add(pos)
		}
		w.commitAndStart(to)
	}
	o.steps += w.takeEffort()
	return matches
}

// openEnd begins the first step of a sweep anew, for a text that may go on. Unless
// the sweep is for sure matches, any state of the body that reads may lead to one.
func (w *walk) openEnd(text []byte, body *nfa.NFA, sure bool) {
	last, _ := body.Encoding.Before(text, len(text))
	w.stepper.Begin(nfa.After(body.KindOf(last)).Mirror(), last)
	w.stepper.Place(nfa.AnyRune, last, -1)
	for q, s := range body.States {
		if s.Consumes() && !sure {
			w.threads = append(w.threads, nfa.ID(q))
		}
	}
}
