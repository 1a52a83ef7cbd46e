package engine

import (
	"sync"

	"github.com/kleene/kleene/engine/internal/machine/pike"
	"github.com/kleene/kleene/internal/probe"
)

// Programs compile many patterns and use most of them little. So a pattern's
// first texts go to the Pike machine, which needs no tables, until they have
// cost about as much as a plan does. The unit is a visit to an NFA state, and a
// byte takes at least one.
const (
	coldLimit    = 256
	coldCallCost = 16

	// A member of a Set sees only the texts that have its pieces, which are few.
	memberColdLimit = 600
)

// planFor returns the plan, or nil if text should be searched without one.
func (p *Program) planFor(text []byte) *plan {
	if plan := p.plan.Load(); plan != nil {
		return plan
	}
	return p.warmUp(text)
}

func (p *Program) warmUp(text []byte) *plan {
	limit := int64(coldLimit)
	if p.member {
		limit = memberColdLimit
	}
	little := p.coldWork.Load()+int64(len(text)) <= limit
	if p.nfa.Probe.Takes(probe.Cold, little && !p.hasManySlots()) {
		return nil
	}
	return p.warm(text)
}

// hasManySlots reports whether it is too much for each of the Pike machine's
// threads to carry all slots.
func (p *Program) hasManySlots() bool {
	const many = 1 << 17
	groups := len(p.nfa.Names)
	return groups > 1 && (int64(len(p.nfa.States))*int64(groups) >= many || p.nfa.Probe.Forces(probe.Tiny))
}

// warm returns the plan, which it makes if need be, for texts like sample.
func (p *Program) warm(sample []byte) *plan {
	if p.plan.Load() == nil {
		p.plan.CompareAndSwap(nil, newPlan(p.nfa, p.opts, sample, p.sifted))
	}
	return p.plan.Load()
}

// pikes are shared by all programs, so that a cold one allocates nothing.
var pikes = sync.Pool{New: func() any { return new(pike.Machine) }}

func borrowPike() *pike.Machine { return pikes.Get().(*pike.Machine) }

func returnPike(m *pike.Machine) {
	m.Release()
	pikes.Put(m)
}

func (p *Program) pikeSearch(anchored bool, slots int) pike.Search {
	return pike.Search{NFA: p.nfa, Longest: p.opts.Longest, Anchored: anchored, Slots: slots}
}

func (p *Program) findCold(text []byte, from int, anchored bool, slots []int) bool {
	m := borrowPike()
	defer returnPike(m)
	best, found := m.Find(p.pikeSearch(anchored, len(slots)), text, from)
	p.coldWork.Add(int64(m.Work() + coldCallCost))
	copy(slots, best)
	return found
}

func (p *Program) eachCold(text []byte, numSlots int, yield func([]int) bool) {
	slots := make([]int, numSlots)
	for s := (succession{lastEnd: -1}); s.from <= len(text) && p.findCold(text, s.from, false, slots); {
		if s.admit(p.nfa.Encoding, text, slots[0], slots[1]) && !yield(slots) {
			return
		}
	}
}
