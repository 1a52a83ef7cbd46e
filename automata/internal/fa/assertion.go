package fa

import (
	"github.com/kleene/kleene/automata/internal/charset"
	"github.com/kleene/kleene/automata/internal/limit"
	"github.com/kleene/kleene/internal/nfa"
)

// kindSets holds the characters of each kind that assertions tell apart.
var kindSets = [nfa.NumKinds]charset.Set{
	nfa.Newline: {'\n', '\n'},
	nfa.Word:    nfa.ASCIIWord.Ranges,
	nfa.Other:   charset.All.Minus(nfa.ASCIIWord.Ranges).Minus(charset.Set{'\n', '\n'}),
}

// kinds has one bit for each nfa.Kind.
type kinds uint8

const anyKind kinds = 1<<nfa.NumKinds - 1

func (k kinds) has(kind nfa.Kind) bool { return k>>kind&1 != 0 }

// allowedAfter returns the kinds that a lets follow a character of kind before.
func allowedAfter(a nfa.Assertion, before nfa.Kind) kinds {
	var allowed kinds
	for after := range nfa.Kind(nfa.NumKinds) {
		if a.Holds(before, after) {
			allowed |= 1 << after
		}
	}
	return allowed
}

// A situation is a state with what its assertions need: the kind of the last
// character, and the kinds that those already passed allow next.
type situation struct {
	state  State
	before nfa.Kind
	next   kinds
}

// resolve returns a machine for the language of m that has no assertions.
func resolve(budget *limit.Budget, m *Machine) (*Machine, error) {
	b := NewBuilder(budget, charset.All)
	matters := kindsThatMatter(m)
	var queue []situation
	states := map[situation]State{}
	stateOf := func(s situation) State {
		if !matters[s.state].has(s.before) {
			s.before = nfa.Other
		}
		q, ok := states[s]
		if !ok {
			budget.Keep(entryBytes)
			q = b.State()
			states[s] = q
			queue = append(queue, s)
		}
		return q
	}
	type part struct {
		label Label
		kind  nfa.Kind
	}
	parts := map[part]Label{}

	stateOf(situation{m.Start, nfa.Edge, anyKind})
	for q := State(0); int(q) < len(queue) && b.Err() == nil; q++ {
		s := queue[q]
		if m.Accept[s.state] && s.next.has(nfa.Edge) {
			b.Accept(q)
		}
		for _, e := range m.Edges(s.state) {
			if e.Label < 0 {
				next := s.next
				if e.Label != Epsilon {
					next &= allowedAfter(labelAssertion(e.Label), s.before)
				}
				if next != 0 {
					b.Edge(q, Epsilon, stateOf(situation{e.To, s.before, next}))
				}
				continue
			}
			for kind := nfa.Newline; kind < nfa.NumKinds; kind++ {
				label, ok := parts[part{e.Label, kind}]
				if !ok {
					label = b.Label(m.Labels[e.Label].Intersect(kindSets[kind]))
					parts[part{e.Label, kind}] = label
				}
				if label != never && s.next.has(kind) {
					b.Edge(q, label, stateOf(situation{e.To, kind, anyKind}))
				}
			}
		}
	}
	out, err := b.Build(0)
	if err != nil {
		return nil, err
	}
	return out.Trim(), nil
}

// kindsThatMatter returns, for each state, the kinds of last character that an
// assertion before the next character tells from nfa.Other.
func kindsThatMatter(m *Machine) []kinds {
	matters := make([]kinds, m.Len())
	var queue []State
	add := func(q State, k kinds) {
		if k&^matters[q] != 0 {
			matters[q] |= k
			queue = append(queue, q)
		}
	}
	for q := range State(m.Len()) {
		for _, e := range m.Edges(q) {
			if e.Label >= Epsilon {
				continue
			}
			for kind := range nfa.Other {
				if a := labelAssertion(e.Label); allowedAfter(a, kind) != allowedAfter(a, nfa.Other) {
					add(q, 1<<kind)
				}
			}
		}
	}
	in := m.incoming()
	for ; len(queue) > 0; queue = queue[1:] {
		for _, e := range in.Edges(queue[0]) {
			if e.Label < 0 {
				add(e.To, matters[queue[0]])
			}
		}
	}
	return matters
}
