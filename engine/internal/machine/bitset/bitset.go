// Package bitset runs an NFA by stepping a bitset of its states, a machine word
// at a time. It builds no DFA states, so no pattern or text can make it thrash:
// it is the engine that always answers, in time linear in the text.
//
// A set has a bit for each state that consumes a character, one for the start
// of a match and one for its end. Sets have no order, so to honour priorities a
// search first looks backwards and then walks forwards: see liveness.
package bitset

import (
	"slices"
	"unicode/utf8"

	"github.com/kleene/kleene/internal/alphabet"
	"github.com/kleene/kleene/internal/nfa"
	"github.com/kleene/kleene/internal/probe"
)

// A Machine belongs to one goroutine at a time. It builds its tables as they
// are needed.
type Machine struct {
	// Effort counts the bytes stepped over.
	Effort int

	nfa      *nfa.NFA
	reversed func() *nfa.NFA
	alphabet *alphabet.Alphabet
	stepper  nfa.Stepper

	states   []nfa.ID         // the NFA state of each position
	bits     []int32          // the position of each NFA state that has one
	ofRune   map[rune][]int32 // the positions that consume one character
	ofSets   []int32          // the others
	beginBit int32            // the position that stands for the start of a match
	words    int              // in a set

	// Edges depend on the assertions that hold, so each context that they tell
	// apart has its own.
	contexts   [nfa.NumKinds][nfa.NumKinds]*context
	contextual bool // contexts differ
	uniform    bool // but not away from the ends of the text

	// With looks, every place is a context of its own, and has no tables.
	here     context
	arcsHere arcs

	masks     set                     // the positions that consume each class
	maskClass []alphabet.Class        // the class in each row of masks
	byteMasks [][utf8.RuneSelf]uint64 // the same by word, then by ASCII byte
	classes   []alphabet.Class        // of a block of text

	seeds         set
	seedStates    []nfa.ID
	a, b          set // work space
	search, group liveness
	partial       bool // more text may follow the search's
	window        int  // the size of the search's next window
	tables        int  // the bytes of its masks and edges
	arcBytes      int  // the bytes of its arcs, which are dropped when they are too many
}

type context struct {
	holds             nfa.Assertion
	forward, backward *edges
	arcs              []*arcs // by position

	before, after rune // for looks
	pos           int
}

// tableWords bounds each of the machine's tables that could outgrow the NFA.
const tableWords = 1 << 17

// New returns a machine for n, given its reversal, its alphabet and the oracle for its looks.
func New(n *nfa.NFA, reversed func() *nfa.NFA, a *alphabet.Alphabet, oracle nfa.Oracle) *Machine {
	m := &Machine{nfa: n, reversed: reversed, alphabet: a}
	m.stepper.Oracle = oracle
	m.numberPositions()
	m.findContexts()
	m.a, m.b = m.newSet(), m.newSet()

	rows := 1
	for rows < a.Len() && 2*rows*m.words <= tableWords && !n.Probe.Forces(probe.Sparse) {
		rows *= 2
	}
	m.masks = make(set, rows*m.words)
	m.maskClass = make([]alphabet.Class, rows)
	m.tables = 8*len(m.masks) + 4*(rows+len(m.bits)+2*len(m.states)) + 64*len(m.ofRune)
	return m
}

func (m *Machine) numberPositions() {
	m.ofRune = map[rune][]int32{}
	m.states = []nfa.ID{endBit: nfa.MatchID}
	m.bits = make([]int32, len(m.nfa.States))
	for q, s := range m.nfa.States {
		if !s.Consumes() {
			continue
		}
		m.bits[q] = int32(len(m.states))
		m.states = append(m.states, nfa.ID(q))
		if s.Op == nfa.Rune {
			m.ofRune[s.Arg] = append(m.ofRune[s.Arg], m.bits[q])
		} else {
			m.ofSets = append(m.ofSets, m.bits[q])
		}
	}
	m.beginBit = int32(len(m.states))
	m.words = len(m.states)/64 + 1
}

func (m *Machine) findContexts() {
	m.uniform = true
	assertions := m.nfa.Assertions()
	distinct := []*context{{holds: nfa.Between(nfa.Other, nfa.Other)}}
	for before := range nfa.Kind(nfa.NumKinds) {
		for after := range nfa.Kind(nfa.NumKinds) {
			holds := nfa.Between(before, after)
			i := slices.IndexFunc(distinct, func(c *context) bool { return assertions.Agree(c.holds, holds) })
			if i < 0 {
				i = len(distinct)
				distinct = append(distinct, &context{holds: holds})
			}
			m.contexts[before][after] = distinct[i]
			m.contextual = m.contextual || i > 0
			m.uniform = m.uniform && (i == 0 || before == nfa.Edge || after == nfa.Edge)
		}
	}
	if m.nfa.Looks != nil {
		m.contextual, m.uniform = true, false
		m.here.forward, m.here.backward = &edges{sparse: true}, &edges{sparse: true}
	}
}

// Size returns about how many bytes m holds.
func (m *Machine) Size() int {
	return m.tables + m.arcBytes + 4*cap(m.classes) + m.stepper.Size() + m.search.size() + m.group.size()
}

func (m *Machine) newSet() set { return make(set, m.words) }

// mask returns the positions that consume a class. The next call may reuse it.
func (m *Machine) mask(class alphabet.Class) set {
	row := int(class) & (len(m.maskClass) - 1)
	mask := m.masks[row*m.words:][:m.words]
	if m.maskClass[row] != class {
		m.maskClass[row] = class
		m.fillMask(mask, m.alphabet.Members[class])
	}
	return mask
}

func (m *Machine) fillMask(mask set, char rune) {
	clear(mask)
	for _, bit := range m.ofRune[char] {
		mask.add(bit)
	}
	for _, bit := range m.ofSets {
		if m.nfa.Accepts(m.nfa.States[m.states[bit]], char) {
			mask.add(bit)
		}
	}
}

// inner is the context of most positions.
func (m *Machine) inner() *context { return m.contexts[nfa.Other][nfa.Other] }

// contextAt returns the context of a position of text.
func (m *Machine) contextAt(text []byte, pos int) *context {
	if !m.contextual || m.uniform && 0 < pos && pos < len(text) {
		return m.inner()
	}
	before, _ := m.alphabet.Before(text, pos)
	after, _ := m.alphabet.After(text, pos)
	a := m.alphabet
	return m.placed(m.contexts[a.Kinds[before]][a.Kinds[after]], a.Members[before], a.Members[after], pos)
}

// placed returns the context c with what looks need to know. The next call may reuse it.
func (m *Machine) placed(c *context, before, after rune, pos int) *context {
	if m.nfa.Looks == nil {
		return c
	}
	m.here.holds, m.here.before, m.here.after, m.here.pos = c.holds, before, after, pos
	return &m.here
}
