package machine

import (
	"golang.org/x/sys/cpu"

	"github.com/kleene/kleene/engine/internal/machine/dfa"
	"github.com/kleene/kleene/engine/internal/vector"
)

// Scratch is what one goroutine's searches write to: the machines of one pattern,
// or of a set's patterns, and the cache that they share. Between searches it does
// not point into a text.
type Scratch struct {
	cache   dfa.Cache
	first   Machines
	members map[*Automata]*Machines // those of a set's other patterns
	extra   int                     // the bytes that machines hold outside the cache
	limit   int                     // the most that extra may be in a set, or 0
	_       cpu.CacheLinePad
}

// Budget returns the bytes of cache for NFAs with so many states in all, given the
// option CacheSize.
func Budget(cacheSize, states int) int {
	if cacheSize > 0 {
		return cacheSize
	}
	// A long list of words needs a DFA state for each NFA state that texts reach.
	const least, perState, most = 4 << 20, 512, 128 << 20
	return max(least, min(states, most/perState)*perState)
}

// Limit sets the budget. A set's scratch keeps a quarter for what its many
// machines hold outside the cache.
func (s *Scratch) Limit(budget int, forSet bool) {
	if forSet {
		s.limit, budget = budget/4, budget-budget/4
	}
	s.cache.Limit(budget)
}

// Machines returns those of a pattern, ready for a new text.
func (s *Scratch) Machines(a *Automata, text []byte, partial bool) *Machines {
	m := &s.first
	if m.Automata != a {
		m = s.member(a)
	}
	m.newText(text, partial)
	return m
}

func (s *Scratch) member(a *Automata) *Machines {
	if s.first.Automata == nil {
		s.first = Machines{Automata: a, cache: &s.cache}
		return &s.first
	}
	m := s.members[a]
	if m == nil {
		if s.members == nil {
			s.members = map[*Automata]*Machines{}
		}
		m = &Machines{Automata: a, cache: &s.cache}
		s.members[a] = m
	}
	return m
}

// Weigh counts what m holds. When a set's machines hold too much, they all drop
// their bitsets.
func (s *Scratch) Weigh(m *Machines) {
	size := 16*cap(m.batch) + 8*cap(m.slots)
	if m.list != nil {
		size += 16 * len(m.list)
	}
	if m.bits != nil {
		size += m.bits.Size()
	}
	if s.extra, m.booked = s.extra+size-m.booked, size; s.limit > 0 && s.extra > s.limit {
		s.first.dropExtra()
		for _, m := range s.members {
			m.dropExtra()
		}
		s.extra = 0
	}
}

// Book takes m back from a search that has ended.
func (s *Scratch) Book(m *Machines) {
	if s.Weigh(m); m.looks != nil {
		m.NFA.Probe.Count(m.looks.Forget())
	}
	if p := m.NFA.Probe; p != nil {
		p.Count(m.takeEffort())
		p.CacheBytes = max(p.CacheBytes, s.cache.Size())
	}
}

func (m *Machines) dropExtra() {
	m.bits, m.bitsReady, m.batch, m.list, m.booked = nil, false, nil, nil, 0
}

// Size returns the bytes that s holds.
func (s *Scratch) Size() int { return s.cache.Size() + s.cache.WorkSpace() + s.extra }

// takeEffort returns the steps taken since its last call.
func (m *Machines) takeEffort() (steps int) {
	for _, d := range m.dfas {
		if d != nil {
			steps, d.Effort = steps+d.Effort, 0
		}
	}
	if m.bits != nil {
		steps, m.bits.Effort = steps+m.bits.Effort, 0
	}
	if m.pike != nil {
		steps += m.pike.TakeEffort()
	}
	return steps
}

// BatchSize is how many matches a machine finds before it must stop.
const BatchSize = 128

// Batch returns room for a Query's matches.
func (m *Machines) Batch() []Span {
	if m.batch == nil {
		m.batch = make([]Span, BatchSize)
	}
	return m.batch
}

// List returns room for a prefilter's hits.
func (m *Machines) List() *vector.List {
	if m.list == nil {
		m.list = new(vector.List)
	}
	return m.list
}

// Slots returns room for all groups.
func (m *Machines) Slots() []int {
	if m.slots == nil {
		m.slots = make([]int, 2*len(m.NFA.Names))
	}
	return m.slots
}
