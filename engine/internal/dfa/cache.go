package dfa

import (
	"unsafe"

	"github.com/kleene/kleene/internal/nfa"
)

// A Cache is the memory of the DFAs that one goroutine runs: their common
// budget, and their work space.
type Cache struct {
	// Built counts the states ever built.
	Built int

	limit int // on used
	used  int // by the states of all DFAs
	dfas  []*DFA

	workSpace int
	stepper   nfa.Stepper
	threads   []thread
	key       key
	lists     []int32 // the save list of each trail, or 0
	events    []event
}

// Limit sets the budget, in bytes.
func (c *Cache) Limit(budget int) {
	// Tables grow by doubling, so half may be spare capacity, and the numbers
	// of the save lists must fit in a link.
	c.limit = min(budget/2, 1<<28)
}

// Size returns the bytes that the cache holds for states.
func (c *Cache) Size() int { return 2 * c.used }

// WorkSpace returns the other bytes that the cache holds.
func (c *Cache) WorkSpace() int { return c.workSpace }

// measure updates WorkSpace, which only building a state or a log can change.
func (c *Cache) measure() {
	const dfaSize = int(unsafe.Sizeof(DFA{}))
	c.workSpace = c.stepper.Size() + 16*cap(c.threads) + 8*(cap(c.key)+cap(c.events)) + dfaSize*len(c.dfas)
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
	spent := d.work / d.stepCost // in bytes of stepping bitsets
	pays := spent <= d.progress && size <= c.limit/2
	if !pays {
		d.rest = d.progress + patience*(spent+1)
	}
	d.clear()
	return pays && c.makeRoom(d, size)
}

// patience is how many times its wasted effort must be spent on bitsets before
// a DFA that gave up is tried again.
const patience = 64

// Resting reports whether d has given up on its cache. It then declines every
// run.
func (d *DFA) Resting() bool { return d.rest > 0 }

// Rested tells d that so many bytes were searched without it.
func (d *DFA) Rested(bytes int) { d.rest = max(d.rest-bytes, 0) }
