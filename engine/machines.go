package engine

import (
	"github.com/kleene/kleene/engine/internal/machine/bitset"
	"github.com/kleene/kleene/engine/internal/machine/dfa"
)

// machines are the automata of one plan, each built at its first use.
type machines struct {
	plan  *plan
	cache *dfa.Cache

	dfas  [numRoles]*dfa.DFA
	bits  *bitset.Machine
	sweep *dfa.Sweep
	ends  endChoice
	batch []dfa.Span
	slots []int

	shortTexts, tableTries int
	gapReach               int
	booked                 int // of size, with a Set
}

// A role is what a DFA is used for.
type role uint8

const (
	findsAny          role = iota // whether there is a match
	findsAnyUncounted             // the same, taking long gaps for loops
	findsSpans                    // matches, forwards
	findsStarts                   // backwards, from a match's end or a filter's hit
	findsTail                     // backwards, from the end of a stream's text
	findsGroups                   // a leftmost-first match with its groups
	findsAnyGroups                // the groups of any other span
	numRoles
)

var goals = [numRoles]dfa.Goal{
	findsAny:          dfa.Any,
	findsAnyUncounted: dfa.Any,
	findsSpans:        dfa.First,
	findsStarts:       dfa.Longest,
	findsTail:         dfa.Longest,
	findsGroups:       dfa.Groups,
	findsAnyGroups:    dfa.AnyGroups,
}

func (m *machines) dfa(r role) *dfa.DFA {
	if m.dfas[r] == nil {
		m.newDFA(r)
	}
	return m.dfas[r]
}

func (m *machines) newDFA(r role) {
	automaton, goal := m.plan.forwards, goals[r]
	switch {
	case r == findsStarts || r == findsTail:
		automaton = m.plan.backwards
	case r == findsSpans && m.plan.Longest:
		goal = dfa.Longest
	case r == findsAny:
		m.gapReach = automaton().GapReach()
	}
	d := dfa.New(automaton(), goal, m.cache)
	d.IgnoresLongGaps = r == findsAnyUncounted
	d.NeverSkips = m.plan.sifted
	m.dfas[r] = d
}

func (m *machines) batchBuffer() []dfa.Span {
	if m.batch == nil {
		m.batch = make([]dfa.Span, batchSize)
	}
	return m.batch
}

func (m *machines) slotBuffer() []int {
	if m.slots == nil {
		m.slots = make([]int, 2*len(m.plan.nfa.Names))
	}
	return m.slots
}

func (m *machines) bitsets() *bitset.Machine {
	if m.bits == nil {
		m.bits = bitset.New(m.plan.nfa, m.plan.reversed, m.plan.alphabet())
	}
	return m.bits
}

// size returns the bytes that m holds outside the cache.
func (m *machines) size() int {
	size := 16*cap(m.batch) + 8*cap(m.slots)
	if m.bits != nil {
		size += m.bits.Size()
	}
	return size
}

// takeEffort returns the steps taken since its last call.
func (m *machines) takeEffort() (steps int) {
	for _, d := range m.dfas {
		if d != nil {
			steps, d.Effort = steps+d.Effort, 0
		}
	}
	if m.bits != nil {
		steps, m.bits.Effort = steps+m.bits.Effort, 0
	}
	return steps
}
