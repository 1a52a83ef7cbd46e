package dfa

import (
	"math"
	"unsafe"

	"github.com/kleene/kleene/internal/alphabet"
	"github.com/kleene/kleene/internal/nfa"
	"github.com/kleene/kleene/internal/probe"
)

// Groups are found as Dubé and Feeley (2000) find parse trees. Each thread of a
// state is linked to its parent in the state before. A forward run logs the
// states whose links change anything, and the winning thread is then traced
// back through the log. In a one-pass pattern each state has a single thread,
// and the log is just the edges of the groups.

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

// saveList returns the list for a trail of the step in hand. Trails share their
// ends, so each is interned only once in a step.
func (d *DFA) saveList(trail nfa.Trail) int32 {
	if trail == 0 {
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
			d.saves.nodes, d.saves.ids[node] = append(d.saves.nodes, node), int32(len(d.saves.nodes))
			d.charge(4 * int(unsafe.Sizeof(node)))
		}
		c.lists[trail-1] = d.saves.ids[node]
		d.spend(4)
	}
	return c.lists[trail-1]
}

// An event is an entry of the log: the place of a state's links among the keys,
// and the position of the step, from the start of the match.
type event struct{ links, pos int32 }

// The log starts small, and a match that overflows its greatest size is left to
// the bitsets.
const minLog, maxLog = 1 << 5, 1 << 16

// Groups reports whether text[start:end] is a match, and if so fills in all
// slots. ok is false if the DFA declines.
func (d *DFA) Groups(text []byte, start, end int, slots []int) (found, ok bool) {
	s, log := d.start(anchored, d.kindBefore(text, start)), d.cache.events
	if end-start > math.MaxInt32 {
		return false, false
	}
	for pos, n := 0, 0; s != 0; {
		from, width := pos, 1
		var t state
		s, t, pos, n = scanGroups(d.base(), &d.alphabet.Bytes, text[start:end], s, pos, log, n)
		if n == len(log) {
			if n >= maxLog || n > 0 && d.nfa.Probe.Forces(probe.Tiny) {
				break
			}
			log = append(log, make([]event, max(n, minLog))...)
			d.cache.events = log
			d.cache.measure()
		}
		if t == 0 {
			var class alphabet.Class
			class, width = d.alphabet.After(text, start+pos)
			if t = d.target(s, class); t == 0 {
				break
			}
		}
		d.advanced(pos - from + 1)

		s = max(t, -t)
		if start+pos == end {
			match := d.keyOf(s).matchLink()
			if match != noLink {
				d.trace(match, log[:n], start, end, slots)
			}
			return match != noLink, true
		}
		log[n] = event{*d.cell(s, eventColumn), int32(pos)}
		n, pos = n+min(int(log[n].links), 1), pos+width
		if t < 0 {
			if d.info(s).loop == 0 {
				return false, true // no thread is left
			}
			pos = d.skip(s, text, start+pos, end) - start
		}
	}
	return false, false
}

// scanGroups is the tight loop of Groups, with results as those of scanForwards.
//
//go:noinline
func scanGroups(table unsafe.Pointer, classes *[256]alphabet.Class, text []byte, s state, i int, log []event, n int) (_, _ state, _, _ int) {
	for ; uint(i) < uint(len(text)) && uint(n) < uint(len(log)); i++ {
		t := entry(table, s, classes[text[i]])
		if t <= 0 {
			return s, t, i, n
		}
		links := eventOf(table, t)
		log[n] = event{links, int32(i)}
		s, n = t, n+int(uint32(-links)>>31)
	}
	return s, 0, i, n
}

// trace follows the link of a match back through the log. Of the saves of a
// slot the last one stands, which is the greatest.
func (d *DFA) trace(l link, log []event, start, end int, slots []int) {
	Unset(slots)
	keys := d.keys
	for pos, n := end, len(log)-1; ; n-- {
		a, b := &slots[uint8(l)], &slots[uint8(l>>slotBits)]
		*a, *b = max(*a, pos), max(*b, pos)
		for list := l.list(); list != 0; list = d.saves.nodes[list].rest {
			slot := &slots[d.saves.nodes[list].slot]
			*slot = max(*slot, pos)
		}
		if n < 0 {
			break
		}
		l, pos = link(keys[int(log[n].links)+int(l>>parentShift)]), start+int(log[n].pos)
	}
	slots[0], slots[1] = start, end
}

// Unset sets all slots to -1.
func Unset(slots []int) {
	if len(slots) <= 8 {
		for i := range slots {
			slots[i] = -1
		}
		return
	}
	for len(slots) > 0 {
		slots = slots[copy(slots, unset[:]):]
	}
}

var unset = func() (all [256]int) {
	for i := range all {
		all[i] = -1
	}
	return all
}()
