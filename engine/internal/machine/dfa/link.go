package dfa

import (
	"unsafe"

	"github.com/kleene/kleene/internal/nfa"
)

// A link is the index of a thread's parent, and the slots that the thread saved
// on its way from there: two in the link itself, and any more in a list. Slot 0
// and list 0 stand for none.
type link uint64

const (
	slotBits    = 8
	listShift   = 2 * slotBits
	parentShift = 40

	noLink = ^link(0)
)

func plainLink(parent int) link { return link(parent) << parentShift }

func (l link) list() int32 { return int32(l & (1<<parentShift - 1) >> listShift) }

// saveLists interns lists of slots.
type saveLists struct {
	nodes []saveNode
	ids   map[saveNode]int32
}

type saveNode struct{ slot, rest int32 }

func (d *DFA) newLink(parent int, trail nfa.Trail) link {
	var inline link
	for trail != 0 && inline < 1<<slotBits {
		slot, rest := d.cache.stepper.Trails.Pop(trail)
		if slot >= 1<<slotBits {
			break
		}
		inline, trail = inline<<slotBits|link(slot), rest
	}
	if inline < 1<<slotBits {
		inline *= 1<<slotBits + 1 // twice the same, so that traces do not all wait on slot 0
	}
	return plainLink(parent) | link(d.saveList(trail))<<listShift | inline
}

// savesTooMuch reports whether the step in hand is one to leave to the bitsets,
// since its lists would take far more memory than the NFA.
func (d *DFA) savesTooMuch() bool {
	const most = 1 << 16
	return d.goal.hasLinks() && len(d.cache.stepper.Trails) > most
}

// saveList returns the list for a trail of the step in hand. Trails share their
// ends, so each is interned only once in a step.
func (d *DFA) saveList(trail nfa.Trail) int32 {
	if trail == 0 || d.savesTooMuch() {
		return 0
	}
	if d.saves.ids == nil {
		d.saves = saveLists{make([]saveNode, 1), map[saveNode]int32{}}
	}
	c := d.cache
	c.lists = append(c.lists, make([]int32, len(c.stepper.Trails)-len(c.lists))...)
	if c.lists[trail-1] == 0 {
		slot, rest := c.stepper.Trails.Pop(trail)
		node := saveNode{int32(slot), d.saveList(rest)}
		if d.saves.ids[node] == 0 {
			d.saves.ids[node] = int32(len(d.saves.nodes))
			d.saves.nodes = append(d.saves.nodes, node)
			d.charge(4 * int(unsafe.Sizeof(node)))
		}
		c.lists[trail-1] = d.saves.ids[node]
		d.spend(4)
	}
	return c.lists[trail-1]
}
