package engine

import (
	"golang.org/x/sys/cpu"

	"github.com/kleene/kleene/engine/internal/machine/dfa"
)

// scratch is what one goroutine's searches with a Program write to. It never
// points into a text.
type scratch struct {
	cache dfa.Cache
	machines
	_ cpu.CacheLinePad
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
