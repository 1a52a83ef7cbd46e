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

// A link is the index of a thread's parent, and the list of the slots that the
// thread saved on its way from there.
type link uint64

const noLink = ^link(0)

func newLink(parent int, saves int32) link { return link(parent)<<32 | link(saves) }

// saveLists interns lists of slots. List 0 is empty.
type saveLists struct {
	nodes []saveNode
	ids   map[saveNode]int32
}

type saveNode struct{ slot, rest int32 }

func (d *DFA) saveList(trail nfa.Trail) (list int32) {
	if trail != 0 && d.saves.ids == nil {
		d.saves = saveLists{make([]saveNode, 1), map[saveNode]int32{}}
	}
	for trail != 0 {
		var slot int
		slot, trail = d.cache.stepper.Pop(trail)
		node := saveNode{int32(slot), list}
		if list = d.saves.ids[node]; list == 0 {
			list = int32(len(d.saves.nodes))
			d.saves.nodes, d.saves.ids[node] = append(d.saves.nodes, node), list
			d.charge(4 * int(unsafe.Sizeof(node)))
		}
		d.spend(4)
	}
	return list
}

// An event is an entry of the log: the place of a state's links among the keys,
// and the position of the step, from the start of the match.
type event struct{ links, pos int32 }

// The log starts small, and a match that overflows its greatest size is left to
// the bitsets.
const minLog, maxLog = 1 << 6, 1 << 16

// Groups reports whether text[start:end] is a match, and if so fills in the
// slots of its groups, which must all be -1. ok is false if the DFA declines.
func (d *DFA) Groups(text []byte, start, end int, slots []int) (found, ok bool) {
	s, log := d.start(anchored, d.kindBefore(text, start)), d.cache.events
	if end-start > math.MaxInt32 {
		return false, false
	}
	for pos, n := 0, 0; s != 0; {
		from := pos
		s, pos, n = scanGroups(d.base(), &d.alphabet.Bytes, text[start:end], s, pos, log, n)
		d.advanced(pos - from + 1)
		if n == len(log) {
			if n >= maxLog || n > 0 && d.probe.Forces(probe.Tiny) {
				break
			}
			log = append(log, make([]event, max(n, minLog))...)
			d.cache.events = log
		}

		class, width := d.alphabet.After(text, start+pos)
		var special bool
		if s, special = d.step(s, class); s == 0 {
			break
		}
		if start+pos == end {
			match := d.keyOf(s).matchLink()
			if match != noLink {
				d.trace(match, log[:n], start, end, slots)
			}
			return match != noLink, true
		}
		log[n] = event{*d.cell(s, eventColumn), int32(pos)}
		n, pos = n+min(int(log[n].links), 1), pos+width
		if special {
			if d.keyOf(s).flags()&done != 0 {
				return false, true
			}
			pos = d.skip(s, text, start+pos, end) - start
		}
	}
	return false, false
}

// scanGroups is the tight loop of Groups.
func scanGroups(table unsafe.Pointer, classes *[256]alphabet.Class, text []byte, s state, i int, log []event, n int) (state, int, int) {
	for ; uint(i) < uint(len(text)) && uint(n) < uint(len(log)); i++ {
		t := entry(table, s, classes[text[i]])
		if t <= 0 {
			break
		}
		links := eventOf(table, t)
		log[n] = event{links, int32(i)}
		s, n = t, n+int(uint32(-links)>>31)
	}
	return s, i, n
}

// trace follows the link of a match back through the log. Going backwards, the
// first save of a slot is the one that stands.
func (d *DFA) trace(l link, log []event, start, end int, slots []int) {
	nodes, keys := d.saves.nodes, d.keys
	for pos, n := end, len(log)-1; ; n-- {
		for list := int32(l); list != 0; list = nodes[list].rest {
			if slot := &slots[nodes[list].slot]; *slot < 0 {
				*slot = pos
			}
		}
		if n < 0 {
			return
		}
		l, pos = link(keys[int(log[n].links)+int(l>>32)]), start+int(log[n].pos)
	}
}
