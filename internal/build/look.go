package build

import (
	"regexp/syntax"
	"slices"

	"github.com/kleene/kleene/internal/nfa"
	"github.com/kleene/kleene/internal/tree"
)

// part builds re as an NFA of its own, which shares the pattern's sets and looks.
// As in Perl, an empty round leaves a loop there.
func (b *builder) part(re *syntax.Regexp, backwards bool) *builder {
	n := &nfa.NFA{Names: b.Names, Word: b.Word, Encoding: b.Encoding, Backwards: backwards}
	n.States = []nfa.State{{Op: nfa.Fail}, {Op: nfa.Match}}
	p := &builder{NFA: n, pattern: b.pattern, perlLoops: true}
	n.Start, p.nullable = p.node(re, nfa.MatchID)
	b.parts = append(b.parts, n)
	return p
}

// lookIndex builds a look-around. The rounds of a repeat share its body.
func (b *builder) lookIndex(re *syntax.Regexp) int32 {
	index, known := b.lookOf[re]
	if !known {
		l := nfa.Look{Negated: re.Op == tree.OpNotAhead || re.Op == tree.OpNotBehind}
		l.Body = b.part(re.Sub[0], re.Op == tree.OpBehind || re.Op == tree.OpNotBehind).NFA
		if first, last := groupsIn(re); !l.Negated && first <= last {
			l.FirstSlot, l.EndSlot = 2*first, 2*last+2
		}
		if index = b.addLook(l); b.lookOf == nil {
			b.lookOf = map[*syntax.Regexp]int32{}
		}
		b.lookOf[re] = index
	}
	return index
}

func (b *builder) addLook(l nfa.Look) int32 {
	b.looks = append(b.looks, l)
	return int32(len(b.looks) - 1)
}

// groupsIn returns the numbers of the first and the last group in re.
func groupsIn(re *syntax.Regexp) (first, last int) {
	first = nfa.Unbounded
	if re.Op == syntax.OpCapture {
		first, last = re.Cap, re.Cap
	}
	for _, sub := range re.Sub {
		lo, hi := groupsIn(sub)
		first, last = min(first, lo), max(last, hi)
	}
	return first, last
}

// perlLoop makes an empty round leave a loop. It copies the states that a round
// passes before it has read anything, and has the copies lead to exit where the
// originals go round again. The copy of q is the result.
//
// Then no ε-edges form a cycle, so no guard of an atomic group depends on itself.
func (b *builder) perlLoop(q, again, exit nfa.ID, copies map[nfa.ID]nfa.ID) nfa.ID {
	s := b.States[q]
	switch {
	case q == again:
		return exit
	case s.Consumes() || s.Op == nfa.Fail || b.size > b.limit:
		return q
	}
	if copies[q] == 0 {
		s.Next = b.perlLoop(s.Next, again, exit, copies)
		if s.Op == nfa.Split {
			s.Arg = b.perlLoop(s.Arg, again, exit, copies)
		}
		copies[q] = b.add(s)
		b.size++
		if b.settled[q] {
			b.settle(copies[q])
		}
	}
	return copies[q]
}

// An atom is an atomic group: its states, and the look that guards each choice's
// second way, unless the two ways cannot both succeed.
type atom struct {
	*builder
	guards map[nfa.ID]int32
}

func (b *builder) atomic(re *syntax.Regexp, next nfa.ID) (entry nfa.ID, nullable bool) {
	a := b.atomOf[re]
	if a == nil {
		if a = b.newAtom(re.Sub[0]); b.atomOf == nil {
			b.atomOf = map[*syntax.Regexp]*atom{}
		}
		b.atomOf[re] = a
	}
	if b.size += int64(len(a.States) + len(a.guards)); b.size > b.limit {
		return nfa.FailID, false
	}
	return b.splice(a, next), a.nullable
}

func (b *builder) newAtom(re *syntax.Regexp) *atom {
	a := &atom{b.part(re, b.Backwards), map[nfa.ID]int32{}}
	starts := make([]*opening, len(a.States))
	for i, s := range a.States {
		q := nfa.ID(i)
		if s.Op != nfa.Split || a.settled[q] || b.size > b.limit || !a.opening(s.Next, starts).meets(a.opening(s.Arg, starts)) {
			continue
		}
		first := *a.NFA // a guard depends on no other of its group: some way reaches the end, or none
		first.Start = s.Next
		b.parts = append(b.parts, &first)
		a.guards[q] = b.addLook(nfa.Look{Body: &first, Negated: true, Guard: true})
		b.size += int64(len(a.States) / 8) // for the machines that may run it
	}
	return a
}

// An opening is roughly what can come next from a state.
type opening struct {
	ascii      nfa.ASCII
	wide, ends bool
}

func (a *opening) meets(b *opening) bool {
	return a.ends || b.ends || a.wide && b.wide || a.ascii.Minus(b.ascii) != a.ascii
}

func (b *builder) opening(q nfa.ID, known []*opening) *opening {
	if known[q] != nil {
		return known[q]
	}
	o := new(opening)
	switch s := b.States[q]; s.Op {
	case nfa.Fail:
	case nfa.Match:
		o.ends = true
	case nfa.Rune:
		o.ascii, o.wide = b.ASCII(s), s.Arg > 0x7f
	case nfa.Class:
		set := &b.sets.sets[s.Arg]
		o.ascii, o.wide = set.ASCII(), set.Ranges[len(set.Ranges)-1] > 0x7f
	case nfa.Split:
		x, y := b.opening(s.Next, known), b.opening(s.Arg, known)
		*o = opening{x.ascii.Or(y.ascii), x.wide || y.wide, x.ends || y.ends}
	default:
		o = b.opening(s.Next, known)
	}
	known[q] = o
	return o
}

// splice emits a copy of an atom, with its guards, followed by next. It keeps the
// order of the states: each guard comes just above the state that it leads to, or
// if that is not in a loop's body, just below its choice.
func (b *builder) splice(a *atom, next nfa.ID) nfa.ID {
	ids := make([]nfa.ID, len(a.States))
	guardIDs := map[nfa.ID]nfa.ID{}
	above := map[nfa.ID][]nfa.ID{} // the choices whose guarded way leads up to each state
	ids[nfa.MatchID] = next
	for q := nfa.MatchID + 1; int(q) < len(ids); q++ {
		if _, guarded := a.guards[q]; guarded && a.States[q].Arg > q {
			above[a.States[q].Arg] = append(above[a.States[q].Arg], q)
		} else if guarded {
			guardIDs[q] = b.add(nfa.State{})
		}
		ids[q] = b.add(nfa.State{})
		for _, choice := range above[q] {
			guardIDs[choice] = b.add(nfa.State{})
		}
	}
	for q, s := range slices.All(a.States) {
		if nfa.ID(q) <= nfa.MatchID {
			continue
		}
		if s.Next = ids[s.Next]; s.Op == nfa.Split {
			s.Arg = ids[s.Arg]
			b.settle(ids[q])
		}
		if guard, ok := guardIDs[nfa.ID(q)]; ok {
			b.States[guard], s.Arg = nfa.State{Op: nfa.Looks, Next: s.Arg, Arg: a.guards[nfa.ID(q)]}, guard
		}
		b.States[ids[q]] = s
	}
	return ids[a.Start]
}

// settle notes that a choice needs no guard from an enclosing atomic group.
func (b *builder) settle(q nfa.ID) {
	if !b.perlLoops {
		return // nothing encloses the whole pattern
	}
	if b.settled == nil {
		b.settled = map[nfa.ID]bool{}
	}
	b.settled[q] = true
}
