package dfa

import (
	"unsafe"

	"github.com/kleene/kleene/internal/nfa"
)

// A Cache is the memory of the DFAs that one goroutine runs: their common
// budget, and their work space.
type Cache struct {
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
	if d.work > d.backOff.stake() && d.spent() > d.progress {
		d.giveUp()
		return false
	}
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
	if d.spent() > d.progress || size > c.limit/2 {
		d.giveUp()
		return false
	}
	d.clear()
	return c.makeRoom(d, size)
}

// spent returns how many bytes the bitsets could have read for the work that has
// gone into the states of d.
func (d *DFA) spent() int { return d.work / d.stepCost }

// stepCost guesses the work of bitsets for one byte. A word of a bitset costs a
// third as much as a visit to an NFA state, and about twice that with the edges
// that are not shifts. With very many choices those edges are likely to be too
// many for tables, and then cost far more.
func stepCost(n *nfa.NFA) int {
	const many = 1 << 12
	choices := 0
	if len(n.States) > many {
		for _, s := range n.States {
			if s.Op == nfa.Split && s.Arg != nfa.FailID {
				choices++
			}
		}
	}
	return 1 + len(n.States)/96 + max(choices-many, 0)/2
}
