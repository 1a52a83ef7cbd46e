// Package pike simulates an NFA thread by thread, as Pike's VM does.
//
// It is the slowest machine, but it builds no tables and never looks back. So it
// serves text that arrives a character at a time, and it can always wait for more.
package pike

import (
	"slices"

	"github.com/kleene/kleene/internal/nfa"
)

// A Machine is one search in progress. Its zero value is ready for Reset.
type Machine struct {
	nfa      *nfa.NFA
	stepper  nfa.Stepper
	longest  bool
	starting bool // whether a match may still start
	anchored bool
	before   nfa.Kind
	last     rune // the character before
	origin   int  // in the text, of the positions that Step is given
	stalled  bool // the last step was not taken, as a look could not be decided

	threads [2]threads // the live ones and the next ones, by turns
	turn    int
	blank   []int // the slots of a new thread
	best    []int
	found   bool
}

// threads lists NFA states by priority, each with a row of slots.
type threads struct {
	states []nfa.ID
	slots  []int
}

// A Search describes what to look for.
type Search struct {
	NFA     *nfa.NFA
	Longest bool
	Oracle  nfa.Oracle // if its looks need one
	Slots   int        // how many to report; with none, any match ends the search
}

// Reset starts a search at a position that follows the character before.
func (m *Machine) Reset(s Search, before rune) {
	m.nfa = s.NFA
	m.longest = s.Longest
	m.anchored = startsWithAnchor(s.NFA)
	m.stepper.Bind(s.NFA)
	m.stepper.Oracle, m.last, m.origin = s.Oracle, before, 0
	m.starting, m.found, m.before = true, false, s.NFA.KindOf(before)
	m.threads[m.turn].clear()
	m.blank = m.blank[:0]
	for range s.Slots {
		m.blank = append(m.blank, -1)
	}
}

// startsWithAnchor reports whether the pattern's first step is \A. A search then
// ends with its first threads, rather than read the rest of an endless text.
func startsWithAnchor(n *nfa.NFA) bool {
	s := n.States[n.Start]
	for s.Op == nfa.Save || s.Op == nfa.Assert && nfa.Assertion(s.Arg) != nfa.BeginText {
		s = n.States[s.Next]
	}
	return s.Op == nfa.Assert || s.Op == nfa.Fail
}

// Release drops the machine's hold on its NFA.
func (m *Machine) Release() {
	m.nfa, m.stepper.Oracle = nil, nil
	m.stepper.Bind(nil)
}

func (t *threads) clear() { t.states, t.slots = t.states[:0], t.slots[:0] }

// Step reads the character at pos, or nfa.EndOfText, and reports whether the
// search has to go on.
func (m *Machine) Step(char rune, pos int) bool {
	kind := m.nfa.KindOf(char)
	m.stepper.Begin(nfa.Between(m.before, kind), char)
	m.stepper.Place(m.last, char, m.origin+pos)
	if m.stalled = m.stepper.Oracle != nil && m.wouldStall(); m.stalled {
		return true
	}
	m.before, m.last = kind, char
	live, next := &m.threads[m.turn], &m.threads[m.turn^1]
	m.turn ^= 1
	next.clear()

	width := len(m.blank)
	for i, q := range live.states {
		if !m.advance(q, live.slots[i*width:][:width], pos, next) {
			break
		}
	}
	if m.starting {
		if width > 0 {
			m.blank[0] = pos
		}
		m.advance(m.nfa.Start, m.blank, pos, next)
		m.starting = m.starting && !m.anchored
	}
	if char == nfa.EndOfText || m.found && width == 0 {
		return false
	}
	return m.starting || len(next.states) > 0
}

// wouldStall tries the step that has been begun, and begins it again. A step that
// meets an undecided look must change nothing.
func (m *Machine) wouldStall() bool {
	accepts := func(move nfa.Move) bool { return move.To == nfa.Accepted && !m.longest }
	cut := slices.ContainsFunc(m.threads[m.turn].states, func(q nfa.ID) bool { return slices.ContainsFunc(m.stepper.From(q), accepts) })
	if m.starting && !cut {
		m.stepper.From(m.nfa.Start)
	}
	return m.stepper.Again()
}

// advance moves one thread into next, and reports whether the threads of lower
// priority still matter.
func (m *Machine) advance(q nfa.ID, slots []int, pos int, next *threads) bool {
	if m.longest && m.found && len(slots) > 0 && slots[0] > m.best[0] {
		return false
	}
	for _, move := range m.stepper.From(q) {
		if move.To != nfa.Accepted {
			next.states = append(next.states, move.To)
			if len(slots) > 0 {
				next.slots = m.appendSaved(next.slots, slots, move.Trail, pos)
			}
			continue
		}
		m.found, m.starting = true, false
		m.best = m.appendSaved(m.best[:0], slots, move.Trail, pos)
		if len(slots) > 0 {
			m.best[1] = pos
		}
		if !m.longest {
			return false
		}
	}
	return true
}

// appendSaved appends a thread's slots, with those that its trail saves at pos.
func (m *Machine) appendSaved(dst, slots []int, trail nfa.Trail, pos int) []int {
	dst = append(dst, slots...)
	if len(slots) > 2 { // a trail can be as long as the pattern, and saves only groups
		m.stepper.Trails.Record(trail, dst[len(dst)-len(slots):], pos)
	}
	return dst
}

// TakeEffort returns how many NFA states have been visited since its last call.
func (m *Machine) TakeEffort() (steps int) {
	steps, m.stepper.Work = m.stepper.Work, 0
	return steps
}

// Result returns the slots of the best match so far.
func (m *Machine) Result() (slots []int, found bool) { return m.best, m.found }

// certain reports whether the search, which has read up to pos, is over whatever
// follows. If so, the span of the Result is final. The search must have slots.
func (m *Machine) certain(pos int) bool {
	live := &m.threads[m.turn]
	judge := m.stepper.Judge(m.last, m.before, m.longest)
	for i, q := range live.states {
		if !judge.See(q, live.slots[i*len(m.blank)]) {
			break
		}
	}
	if m.starting {
		judge.See(m.nfa.Start, pos)
	}
	outlook, start := judge.Verdict()
	if outlook == nfa.Ends {
		m.found, m.best = true, append(m.best[:0], start, pos)
	}
	return outlook == nfa.Ends || outlook == nfa.Dead && !m.starting
}

// Earliest returns the first position where the match may yet start, given that
// the machine has read up to pos. The search must have slots.
func (m *Machine) Earliest(pos int) int {
	if live := m.threads[m.turn]; len(live.states) > 0 {
		return live.slots[0]
	}
	if m.found {
		return m.best[0]
	}
	return pos
}
