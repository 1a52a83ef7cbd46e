package bitset

import (
	"cmp"
	"iter"
	"math/bits"
	"slices"
	"unicode/utf8"

	"github.com/kleene/kleene/internal/nfa"
	"github.com/kleene/kleene/internal/probe"
)

// edges are the steps from position to position, in one direction and one
// context, in a form that takes many at once.
//
// Most edges lead to the next position, which is a shift, or to the same one.
// The rest are exceptional, and are gathered: the sixty ways out of .{0,60} are
// one exception, as are all the ways from (a|b|c) into (x|y|z).
type edges struct {
	words      []wordEdges
	exceptions []exception // by the word that they come from, then by the one they go to
	ascending  bool        // no exception goes to a lower word, and they are few

	// Tables can grow with the square of the pattern, as for (a?){1000}. Past a
	// limit there are none, and each step follows the NFA's own edges instead.
	sparse bool
}

// wordEdges are the positions of one word that have each kind of edge.
type wordEdges struct {
	shifts, stays uint64
	exceptional   uint64
	exceptionsEnd int // of the word's exceptions, which follow those of the word before
}

// An exception leads from each of some positions in one word to each of some in one
// other.
type exception struct {
	fromWord, toWord int32
	from, to         uint64
}

// through has no branch on the bits, which follow the text and cannot be
// predicted.
func (x exception) through(src uint64) uint64 {
	_, active := bits.Sub64(0, src&x.from, 0)
	return x.to & -active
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
		m.stepper.Place(c.before, c.after, c.pos)
	} else {
		m.stepper.Bind(m.reversed())
		m.stepper.Begin(c.holds.Mirror(), nfa.AnyRune)
		m.stepper.Place(c.after, c.before, c.pos)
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
	e := &edges{words: make([]wordEdges, m.words)}
	limit := m.stepper.Work + 16*len(m.nfa.States) + tableWords
	sources := map[exception]int{} // the index of each exception, by all but its from
	var targets []int32
	for bit := range m.beginBit + 1 {
		m.beginStep(c, dir)
		targets = targets[:0]
		for to := range m.neighbours(bit, dir) {
			targets = append(targets, to)
		}
		// A long list stays whole, so that its other sources still share its exceptions.
		if len(targets) <= 3 {
			targets = slices.DeleteFunc(targets, func(to int32) bool { return e.addSimple(bit, to, dir) })
		}
		slices.Sort(targets)
		for rest := targets; len(rest) > 0; {
			x := exception{fromWord: bit >> 6, toWord: rest[0] >> 6}
			for ; len(rest) > 0 && rest[0]>>6 == x.toWord; rest = rest[1:] {
				x.to |= 1 << (rest[0] & 63)
			}
			if _, ok := sources[x]; !ok {
				sources[x] = len(e.exceptions)
				e.exceptions = append(e.exceptions, x)
			}
			e.exceptions[sources[x]].from |= 1 << (bit & 63)
			e.words[bit>>6].exceptional |= 1 << (bit & 63)
		}
		e.words[bit>>6].exceptionsEnd = len(e.exceptions)
		if m.stepper.Work > limit || len(e.exceptions) > 2*len(m.states) || m.nfa.Probe.Forces(probe.Sparse) {
			return &edges{sparse: true}
		}
	}
	slices.SortStableFunc(e.exceptions, func(a, b exception) int {
		return cmp.Or(cmp.Compare(a.fromWord, b.fromWord), cmp.Compare(a.toWord, b.toWord))
	})
	e.ascending = len(e.exceptions) <= fewExceptions+2*m.words && m.words*utf8.RuneSelf <= tableWords &&
		!slices.ContainsFunc(e.exceptions, func(x exception) bool { return x.toWord < x.fromWord })
	m.tables += 32*len(e.words) + 24*cap(e.exceptions)
	return e
}

// addSimple adds an edge if it needs no exception, and reports whether it did.
func (e *edges) addSimple(from, to int32, dir direction) bool {
	switch w := &e.words[from>>6]; to {
	case from:
		w.stays |= 1 << (from & 63)
	case from + int32(dir):
		w.shifts |= 1 << (from & 63)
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
	for w, simple := range e.words {
		moving := src[w] & simple.shifts
		dst[w], carry = moving<<1|carry|src[w]&simple.stays, moving>>63
	}
	e.throughExceptions(dst, src)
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
	for w, simple := range slices.Backward(e.words) {
		moving := src[w] & simple.shifts
		dst[w], carry = moving>>1|carry|src[w]&simple.stays, moving<<63
	}
	e.throughExceptions(dst, src)
}

// fewExceptions are cheaper to run than to decide about.
const fewExceptions = 12

func (e *edges) throughExceptions(dst, src set) {
	if len(e.exceptions) <= fewExceptions {
		runExceptions(e.exceptions, dst, src)
		return
	}
	first := 0
	for w := range e.words {
		if src[w]&e.words[w].exceptional != 0 {
			runExceptions(e.exceptions[first:e.words[w].exceptionsEnd], dst, src)
		}
		first = e.words[w].exceptionsEnd
	}
}

func runExceptions(exceptions []exception, dst, src set) {
	for i := range exceptions {
		x := &exceptions[i]
		dst[x.toWord] |= x.through(src[x.fromWord])
	}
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
