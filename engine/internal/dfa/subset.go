package dfa

import (
	"github.com/kleene/kleene/internal/alphabet"
	"github.com/kleene/kleene/internal/nfa"
)

// A subset is a state under construction.
type subset struct {
	*DFA
	next      []thread
	matched   bool
	matchRank int32
	matchLink link
}

// successor is the subset construction: it returns the key of the state that
// follows the state k on a class.
func (d *DFA) successor(k key, class alphabet.Class) key {
	stepper, kind := &d.cache.stepper, d.alphabet.Kinds[class]
	context, char := nfa.Between(k.before(), kind), d.alphabet.Members[class]
	stepper.Bind(d.nfa)
	stepper.Begin(context, char)
	stepper.Work = 0

	s := subset{DFA: d, next: d.cache.threads[:0], matchLink: noLink}
	parent, lastRank := 0, int32(0)
	for q, rank := range d.threads(k) {
		if !s.advance(q, rank, parent) {
			break
		}
		parent, lastRank = parent+1, rank
	}

	f := k.flags() &^ events
	switch {
	case f&open == 0:
	case d.goal == Any:
		s.advance(d.nfa.Start, 0, 0)
	case len(s.next) > 0:
		if f&pending == 0 && !s.matched {
			s.advance(d.nfa.Start, d.rankAfter(lastRank), 0)
		}
	case !s.matched && f&pending == 0:
		f |= fresh
		s.advance(d.nfa.Start, 0, 0)
	case s.matched && s.matchRank == 0 && !d.nullable && class != alphabet.End:
		// The match ends here and nothing can better it, so this character is
		// also the first of the next search. The run need not stop.
		f, s.matched = open|fresh|emits, false
		stepper.Begin(context, char)
		s.advance(d.nfa.Start, 0, 0)
	}
	d.spend(stepper.Work)
	return d.encode(s.next, s.settle(f, class), kind, s.matchLink)
}

func (d *DFA) rankAfter(rank int32) int32 {
	if d.goal == Longest {
		return rank + 1
	}
	return 1
}

// advance moves one thread, and reports whether those after it still matter.
func (s *subset) advance(q nfa.ID, rank int32, parent int) bool {
	if s.matched && s.goal != Groups && (s.goal != Longest || rank > s.matchRank) {
		return false
	}
	for _, move := range s.cache.stepper.From(q) {
		var l link
		if s.goal == Groups {
			l = s.newLink(parent, move.Trail)
		}
		if move.To != nfa.Accepted {
			s.next = append(s.next, thread{move.To, rank, l})
			continue
		}
		if s.matched, s.matchRank, s.matchLink = true, rank, l; s.goal == First {
			break
		}
	}
	return true
}

// settle returns the flags of the new state, given those so far.
func (s *subset) settle(f flags, class alphabet.Class) flags {
	if s.matched && s.goal != Groups {
		if f = f&^late | matched | pending; s.matchRank != 0 {
			f |= late
		}
		if s.goal == Any {
			s.next = s.next[:0]
		}
	}
	if class == alphabet.End || len(s.next) == 0 && (f&open == 0 || f&pending != 0) {
		f |= done
	}
	return f
}
