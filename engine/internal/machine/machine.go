// Package machine puts one contract in front of the machines in its folders.
// Each is asked a Query, and answers or declines. Declining is not "no match":
// the next machine is asked, and the last always answers.
package machine

import (
	"sync"

	"github.com/kleene/kleene/engine/internal/machine/backtrack"
	"github.com/kleene/kleene/engine/internal/machine/bitset"
	"github.com/kleene/kleene/engine/internal/machine/dfa"
	"github.com/kleene/kleene/engine/internal/machine/look"
	"github.com/kleene/kleene/engine/internal/machine/pike"
	"github.com/kleene/kleene/engine/internal/vector"
	"github.com/kleene/kleene/internal/alphabet"
	"github.com/kleene/kleene/internal/nfa"
)

// A Kind names a machine.
type Kind uint8

// The machines.
const (
	Backtracker Kind = iota + 1 // takes only questions about groups, and declines without credit
	DFA                         // declines while its states cost more than they save
	Bitsets                     // answers all, but cannot wait for the rest of a partial text
	Pike                        // is the slowest, and can wait
)

// A Question is what a Query asks.
type Question uint8

// The questions.
const (
	// AnyEnd asks for Last.End: the first end of a match that starts in the window.
	AnyEnd Question = iota
	// Spans asks for successive matches that start in the window: Out[:N], and Last.
	// A machine may stop at any of them, and says by From how far it got.
	Spans
	// Start asks for Last.Start: the leftmost start, from From on, of a match that
	// ends at Last.End.
	Start
	// LeadStart is Start for the text that leads a thread to one of Machines.Lead.
	LeadStart
	// Groups asks for the Slots of the span Last, and sets Grouped if that is a match.
	Groups
)

// A Span is a part of a text.
type Span = dfa.Span

// None is an offset that was not found.
const None = dfa.Unknown

// A Query is a question about a text, and then its answer. The window is the
// starts in [From, Until).
type Query struct {
	Ask  Question
	Text []byte
	dfa.Run

	// Slots are for all groups; the first two are left to the caller. With Spans they
	// are a wish, for a machine that can fill them on its way. Grouped says that they
	// are those of Last.
	Slots   []int
	Grouped bool

	// SkipsLooks says that the groups inside looks are not wanted.
	SkipsLooks bool
	// ReadOnce asks for a machine that does not read past its matches.
	ReadOnce bool
}

// Automata are what the machines of one pattern run. Goroutines share them, and
// each is built when it is first needed.
type Automata struct {
	NFA *nfa.NFA
	nfa.Facts
	Longest  bool
	Passable vector.Set // every byte that a match can hold; the others are barriers
	Order    []Kind     // in which the machines are asked

	program             *backtrack.Program
	bodies              *look.Bodies // nil unless a look needs an oracle
	lookGroups          bool         // a group is inside a look
	alphabet            func() *alphabet.Alphabet
	reversed            func() *nfa.NFA
	Forwards, Backwards func() *dfa.Automaton
}

// NewAutomata returns the automata of n. Only the Backtracker needs the program.
func NewAutomata(n *nfa.NFA, longest bool, order []Kind, program *backtrack.Program) *Automata {
	a := &Automata{NFA: n, Facts: n.Facts(), Longest: longest, Order: order, program: program}
	a.alphabet = sync.OnceValue(func() *alphabet.Alphabet {
		classes := alphabet.New(n)
		if a.MinLen > 0 && n.Looks == nil {
			classes.SkipDecoding(n)
		}
		return classes
	})
	a.bodies, a.lookGroups = look.NewBodies(n), n.LooksHaveGroups()
	a.Passable = vector.NewSet(n.Consumed(), true)
	a.reversed = sync.OnceValue(n.Reverse)
	a.Forwards = sync.OnceValue(func() *dfa.Automaton { return dfa.NewAutomaton(n, a.alphabet()) })
	a.Backwards = sync.OnceValue(func() *dfa.Automaton { return dfa.NewAutomaton(a.reversed(), a.alphabet()) })
	return a
}

// Machines are one goroutine's machines for one pattern, each built at its first use.
type Machines struct {
	*Automata
	Lead       []nfa.ID // for LeadStart
	ShortTexts int      // how many have been asked Match; the caller counts them

	cache  *dfa.Cache
	dfas   [numRoles]*dfa.DFA
	bits   *bitset.Machine
	pike   *pike.Run
	looks  *look.Oracle
	batch  []Span
	list   *vector.List
	slots  []int
	booked int // the bytes that Scratch.extra counts for these machines

	// The rest is what they know of the text in hand.
	credit    int  // the backtracker's
	bitsReady bool // what the bitsets have swept is of this text
	Pace      dfa.Pace
	suspended Kind // its run has read all of a partial text, and goes on at the next Query
	progress  dfa.Progress
}

// oracle returns the one for the pattern's looks, or nil.
func (m *Machines) oracle() nfa.Oracle {
	if m.looks == nil {
		return nil
	}
	return m.looks
}

// newText forgets the text before. Only looks keep hold of the new one.
func (m *Machines) newText(text []byte, partial bool) {
	if m.bodies != nil {
		if m.looks == nil {
			m.looks = look.NewOracle(m.bodies, m.cache)
		}
		m.looks.See(text, 0, partial)
	}
	m.credit, m.bitsReady, m.suspended = 4*failAllowance, false, 0
	m.Pace.Reset()
}

// Answer asks the machines in their order, from any that is suspended.
func (m *Machines) Answer(q *Query) {
	for _, kind := range m.Order {
		var answered bool
		switch {
		case kind < m.suspended && q.Ask == Spans: // it declined this run before
		case kind == Backtracker:
			answered = q.Slots != nil && m.askBacktracker(q)
		case kind == DFA:
			answered = !q.ReadOnce && m.askDFA(q)
		case kind == Bitsets:
			answered = m.askBitsets(q)
		default:
			answered = m.askPike(q)
		}
		if answered {
			return
		}
	}
}
