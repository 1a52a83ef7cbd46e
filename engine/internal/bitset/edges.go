package bitset

import (
	"encoding/binary"
	"iter"
	"math/bits"
	"slices"

	"github.com/kleene/kleene/internal/nfa"
	"github.com/kleene/kleene/internal/probe"
)

// edges are the steps from position to position, in one direction and one
// context, in a form that takes many at once.
//
// Most edges lead to the next position, which is a shift, or to the same one.
// The rest gather in hubs: the hundred ways out of .{0,100} are one hub, as are
// all the ways from (a|b|c) into (x|y|z).
type edges struct {
	shifts, stays set // the positions with those edges
	hubs          []hub
	wordHubs      []wordHub // the same, if sets have one word

	// Tables can grow with the square of the pattern, as for (a?){1000}. Past a
	// limit there are none, and each step follows the NFA's own edges instead.
	sparse bool
}

// A hub leads from each of some positions to each of some others.
type hub struct{ from, to []part }

type wordHub struct{ from, to uint64 }

// A part is a word of a set.
type part struct {
	index int
	bits  uint64
}

// appendBit adds a bit to parts, which holds none that is higher.
func appendBit(parts []part, bit int32) []part {
	if index := int(bit >> 6); len(parts) == 0 || parts[len(parts)-1].index != index {
		parts = append(parts, part{index: index})
	}
	parts[len(parts)-1].bits |= 1 << (bit & 63)
	return parts
}

// A direction is also the shift that takes a position to the next.
type direction int32

const (
	forward  direction = -1
	backward direction = +1
)

// beginStep readies the stepper for neighbours.
func (m *Machine) beginStep(c *context, dir direction) {
	if dir == forward {
		m.stepper.Bind(m.nfa)
		m.stepper.Begin(c.holds, nfa.AnyRune)
	} else {
		m.stepper.Bind(m.reversed())
		m.stepper.Begin(c.holds.Mirror(), nfa.AnyRune)
	}
}

// neighbours yields the positions one step from bit, best first if forwards,
// less those that this step has already yielded.
func (m *Machine) neighbours(bit int32, dir direction) iter.Seq2[int32, nfa.Trail] {
	return func(yield func(int32, nfa.Trail) bool) {
		from := nfa.FailID
		switch {
		case bit == m.beginBit && dir == forward:
			from = m.nfa.Start
		case bit == endBit && dir == backward:
			from = m.reversed().Start
		case bit == m.beginBit || bit == endBit:
		case dir == forward:
			from = m.nfa.States[m.states[bit]].Next
		default:
			from = m.states[bit]
		}
		for _, move := range m.stepper.From(from) {
			to := int32(endBit)
			switch {
			case move.To == nfa.Accepted && dir == backward:
				to = m.beginBit
			case move.To == nfa.Accepted:
			case dir == forward:
				to = m.bits[move.To]
			default:
				to = m.bits[m.reversed().States[move.To].Next]
			}
			if !yield(to, move.Trail) {
				return
			}
		}
	}
}

func (m *Machine) tabulate(c *context, dir direction) *edges {
	e := &edges{shifts: m.newSet(), stays: m.newSet()}
	limit := m.stepper.Work + 16*len(m.nfa.States) + tableWords
	hubOf := map[string]int{}
	var targets []int32
	var name []byte
	for bit := range m.beginBit + 1 {
		m.beginStep(c, dir)
		targets = targets[:0]
		for to := range m.neighbours(bit, dir) {
			targets = append(targets, to)
		}
		if m.stepper.Work > limit || m.probe.Forces(probe.Sparse) {
			return &edges{sparse: true}
		}
		// A long list stays whole, so that its other sources still share it.
		if len(targets) <= 3 {
			targets = slices.DeleteFunc(targets, func(to int32) bool { return e.addSimple(bit, to, dir) })
		}
		if len(targets) == 0 {
			continue
		}
		slices.Sort(targets)
		name = name[:0]
		var to []part
		for _, target := range targets {
			name, to = binary.AppendUvarint(name, uint64(target)), appendBit(to, target)
		}
		i, ok := hubOf[string(name)]
		if !ok {
			i, e.hubs = len(e.hubs), append(e.hubs, hub{to: to})
			hubOf[string(name)] = i
			m.tables += 64 + 16*len(to)
		}
		e.hubs[i].from = appendBit(e.hubs[i].from, bit)
	}
	if m.tables += 16 * m.words; m.words == 1 {
		for _, h := range e.hubs {
			e.wordHubs = append(e.wordHubs, wordHub{h.from[0].bits, h.to[0].bits})
		}
	}
	return e
}

// addSimple adds an edge if it needs no hub, and reports whether it did.
func (e *edges) addSimple(from, to int32, dir direction) bool {
	switch to {
	case from:
		e.stays.add(from)
	case from + int32(dir):
		e.shifts.add(from)
	default:
		return false
	}
	return true
}

func (m *Machine) backwardEdges(c *context) *edges {
	if c.backward == nil {
		c.backward = m.tabulate(c, backward)
	}
	return c.backward
}

// stepBack sets dst to the positions that have an edge into src.
func (m *Machine) stepBack(c *context, dst, src set) {
	e := m.backwardEdges(c)
	if e.sparse {
		m.stepSparse(c, backward, dst, src)
		return
	}
	var carry uint64
	shifts, stays, dst := e.shifts[:len(src)], e.stays[:len(src)], dst[:len(src)]
	for w, word := range src {
		moving := word & shifts[w]
		dst[w], carry = moving<<1|carry|word&stays[w], moving>>63
	}
	e.throughHubs(dst, src)
}

// stepForward sets dst to the positions that src has an edge into.
func (m *Machine) stepForward(c *context, dst, src set) {
	if c.forward == nil {
		c.forward = m.tabulate(c, forward)
	}
	e := c.forward
	if e.sparse {
		m.stepSparse(c, forward, dst, src)
		return
	}
	var carry uint64
	shifts, stays, dst := e.shifts[:len(src)], e.stays[:len(src)], dst[:len(src)]
	for w, word := range slices.Backward(src) {
		moving := word & shifts[w]
		dst[w], carry = moving>>1|carry|word&stays[w], moving<<63
	}
	e.throughHubs(dst, src)
}

// throughHubs has no branch on the bits, which follow the text and cannot be
// predicted.
func (e *edges) throughHubs(dst, src set) {
	for i := range e.hubs {
		var active uint64
		for _, p := range e.hubs[i].from {
			active |= src[p.index] & p.bits
		}
		active = allIfAny(active)
		for _, p := range e.hubs[i].to {
			dst[p.index] |= p.bits & active
		}
	}
}

func allIfAny(x uint64) uint64 {
	_, borrow := bits.Sub64(0, x, 0)
	return -borrow
}

func (m *Machine) stepSparse(c *context, dir direction, dst, src set) {
	clear(dst)
	m.beginStep(c, dir)
	for w, word := range src {
		for ; word != 0; word &= word - 1 {
			for to := range m.neighbours(int32(w<<6+bits.TrailingZeros64(word)), dir) {
				dst.add(to)
			}
		}
	}
}
