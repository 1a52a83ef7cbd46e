package dfa

import (
	"unsafe"

	"github.com/kleene/kleene/internal/alphabet"
	"github.com/kleene/kleene/internal/nfa"
)

// A subset is a state under construction.
type subset struct {
	*DFA
	next       []thread
	matched    bool
	matchRank  int32
	matchLink  link
	matchTrail nfa.Trail
}

// successor is the subset construction: it returns the key of the state that
// follows the state k on a class.
func (d *DFA) successor(k key, class alphabet.Class) key {
	stepper := &d.cache.stepper
	stepper.Bind(d.nfa)
	stepper.Work, stepper.Oracle, d.cache.lists = 0, &d.asked, d.cache.lists[:0]
	var beginning []nfa.ID
	if k.flags()&open != 0 && !d.startAsks {
		beginning = d.beginning(k.before(), class)
	}
	d.beginStep(k.before(), class)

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
		s.begin(beginning, 0)
	case len(s.next) > 0:
		if f&pending == 0 && !s.matched {
			s.begin(beginning, d.rankAfter(lastRank))
		}
	case !s.matched && f&pending == 0:
		f |= fresh
		s.begin(beginning, 0)
	case s.matched && s.matchRank == 0 && class != alphabet.End:
		// The match ends here and nothing can better it, so this character is
		// also the first of the next search. The run need not stop.
		f, s.matched = open|fresh|emits, false
		d.beginStep(k.before(), class) // forgets the moves that lost to the match
		s.begin(beginning, 0)
	}
	d.spend(stepper.Work)
	next := d.encode(s.next, s.settle(f, class), d.pasts[class], s.matchLink)
	if tag := k.tag(); d.Tagged {
		if s.matched {
			tag, _ = stepper.Trails.Pop(s.matchTrail)
		}
		next[0] |= uint64(tag) << tagShift
	}
	return next
}

func (d *DFA) beginStep(before past, class alphabet.Class) {
	a, last := d.alphabet, d.examples[before]
	d.cache.stepper.Begin(nfa.Between(a.Kinds[last], a.Kinds[class]), a.Members[class])
	d.cache.stepper.Place(a.Members[last], a.Members[class], 0)
}

func (d *DFA) rankAfter(rank int32) int32 {
	if d.goal == Longest {
		return rank + 1
	}
	return 1
}

// advance moves one thread, and reports whether those after it still matter.
func (s *subset) advance(q nfa.ID, rank int32, parent int) bool {
	if s.matched && s.goal != AnyGroups && (s.goal != Longest || rank > s.matchRank) {
		return false
	}
	for _, move := range s.cache.stepper.From(q) {
		var l link
		if s.goal.hasLinks() {
			l = s.newLink(parent, move.Trail)
		}
		if move.To != nfa.Accepted {
			s.next = append(s.next, thread{move.To, rank, l})
			continue
		}
		s.matched, s.matchRank, s.matchLink, s.matchTrail = true, rank, l, move.Trail
		if s.goal.stopsAtMatch() {
			break
		}
	}
	return true
}

// beginning returns the targets of a new thread's first step. It remembers them,
// since every state of a search takes that step, and for a list of words it is
// most of the work.
func (d *DFA) beginning(before past, class alphabet.Class) []nfa.ID {
	if d.beginnings == nil {
		d.beginnings = make([][][]nfa.ID, len(d.examples))
	}
	if d.beginnings[before] == nil {
		d.beginnings[before] = make([][]nfa.ID, d.alphabet.Len())
		d.charge(d.alphabet.Len() * int(unsafe.Sizeof([]nfa.ID{})))
	}
	targets := &d.beginnings[before][class]
	if *targets == nil {
		d.beginStep(before, class)
		moves := d.cache.stepper.From(d.nfa.Start)
		*targets = make([]nfa.ID, len(moves))
		for i, move := range moves {
			(*targets)[i] = move.To
		}
		d.charge(4 * len(moves))
	}
	return *targets
}

// begin is advance for a new thread, of lower priority than all others.
func (s *subset) begin(targets []nfa.ID, rank int32) {
	if s.startAsks { // then its step depends on the answers, and cannot be remembered
		s.advance(s.nfa.Start, rank, 0)
		return
	}
	s.cache.stepper.Work += len(targets)
	for _, to := range targets {
		switch {
		case to == nfa.Accepted:
			s.matched, s.matchRank = true, rank
			if s.goal.stopsAtMatch() {
				return
			}
		case s.cache.stepper.Reach(to):
			s.next = append(s.next, thread{at: to, rank: rank})
		}
	}
}

// settle returns the flags of the new state, given those so far.
func (s *subset) settle(f flags, class alphabet.Class) flags {
	if s.matched && !s.goal.hasLinks() {
		f = f&^late | matched | pending
		if s.matchRank != 0 {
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
