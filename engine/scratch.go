package engine

import (
	"golang.org/x/sys/cpu"

	"github.com/kleene/kleene/engine/internal/bitset"
	"github.com/kleene/kleene/engine/internal/dfa"
)

// scratch is what one goroutine's searches with a Program write to. It never
// points into a text.
type scratch struct {
	cache dfa.Cache
	machines
	_ cpu.CacheLinePad
}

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
	findsAny role = iota
	findsSpans
	findsAnyUncounted
	findsStarts
	findsTail
	findsGroups
	numRoles
)

func (m *machines) dfa(r role) *dfa.DFA {
	if m.dfas[r] == nil {
		m.newDFA(r)
	}
	return m.dfas[r]
}

func (m *machines) newDFA(r role) {
	p := m.plan
	switch {
	case r == findsAny:
		m.dfas[r], m.gapReach = dfa.New(p.forwards(), dfa.Any, m.cache), p.forwards().GapReach()
	case r == findsAnyUncounted:
		m.dfas[r] = dfa.New(p.forwards(), dfa.Any, m.cache)
		m.dfas[r].IgnoreLongGaps()
	case r == findsGroups:
		m.dfas[r] = dfa.New(p.forwards(), dfa.Groups, m.cache)
	case r == findsStarts || r == findsTail:
		m.dfas[r] = dfa.New(p.backward(), dfa.Longest, m.cache)
	case p.Longest:
		m.dfas[r] = dfa.New(p.forwards(), dfa.Longest, m.cache)
	default:
		m.dfas[r] = dfa.New(p.forwards(), dfa.First, m.cache)
	}
	if p.sifted {
		m.dfas[r].NeverSkip()
	}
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

// borrow gives the cursor its machines. Most searches that find nothing end in
// the filter, and never ask.
func (c *cursor) borrow() {
	if c.set != nil {
		c.m = c.set.machinesFor(c.prog, c.plan)
		return
	}
	c.loan = c.prog.scratch.Get()
	s := &c.loan.Value
	if s.plan == nil {
		s.cache.Limit(c.budget(len(c.nfa.States)))
		s.machines = machines{plan: c.plan, cache: &s.cache}
	}
	c.m = &s.machines
}

func (c *cursor) machines() *machines {
	if c.m == nil {
		c.borrow()
	}
	return c.m
}

// close ends a search.
func (c *cursor) close() {
	if c.m != nil {
		c.giveBack()
	}
}

func (c *cursor) giveBack() {
	if c.probe != nil {
		c.probe.Steps += c.m.takeEffort()
	}
	if c.set != nil {
		c.set.settle(c.m)
		return
	}
	s := &c.loan.Value
	if c.probe != nil {
		c.probe.Observe(&s.cache.Built, s.cache.Size())
	}
	c.prog.scratch.Put(c.loan, s.cache.Size()+s.cache.WorkSpace()+s.size())
}
