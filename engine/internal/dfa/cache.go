package dfa

import "github.com/kleene/kleene/internal/nfa"

// A Cache is the memory of the DFAs that one goroutine runs: their common
// budget, and their work space.
type Cache struct {
	// Built counts the states ever built.
	Built int

	limit int // on used
	used  int // by the states of all DFAs
	dfas  []*DFA

	stepper nfa.Stepper
	threads []thread
	key     key
	events  []event
}

// Limit sets the budget, in bytes.
func (c *Cache) Limit(budget int) {
	// Tables grow by doubling, so half may be spare capacity, and the numbers
	// of the save lists must fit in a link.
	c.limit = min(budget/2, 1<<28)
}

// Size returns the bytes that the cache holds for states.
func (c *Cache) Size() int { return 2 * c.used }

// Clear drops every state of every DFA. No search may be under way.
func (c *Cache) Clear() {
	for _, d := range c.dfas {
		d.clear()
	}
}

// makeRoom frees size bytes for a new state of d, and reports whether it could
// and whether that was worth it. It may void every state of d.
func (c *Cache) makeRoom(d *DFA, size int) bool {
	if c.used+size <= c.limit {
		return true
	}
	if d.used+size <= c.limit/2 {
		// The others are idle, and drop their states until half is free.
		for _, other := range c.dfas {
			if other != d && c.used+size > c.limit/2 {
				other.clear()
			}
		}
		return true
	}
	pays := d.work <= d.progress*d.stepCost
	if !pays || size > c.limit/2 {
		d.rest = d.progress + patience*(d.work/d.stepCost+1)
	}
	d.clear()
	return d.rest <= 0 && c.makeRoom(d, size)
}

// patience is how many times its wasted effort must be spent on bitsets before
// a DFA that gave up is tried again.
const patience = 64

// Resting reports whether d has given up on its cache. It then declines every
// run.
func (d *DFA) Resting() bool { return d.rest > 0 }

// Rested tells d that so many bytes were searched without it.
func (d *DFA) Rested(bytes int) { d.rest = max(d.rest-bytes, 0) }
