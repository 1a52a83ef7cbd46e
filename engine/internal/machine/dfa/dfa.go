// Package dfa runs the subset construction lazily: a state is built when a text
// first reaches it, and kept in a cache with a budget.
//
// When states are built faster than the cache can repay, a run declines, and
// the next machine answers. Declining is not "no match".
package dfa

import (
	"slices"
	"sync"
	"unsafe"

	"golang.org/x/sys/cpu"

	"github.com/kleene/kleene/engine/internal/vector"
	"github.com/kleene/kleene/internal/alphabet"
	"github.com/kleene/kleene/internal/nfa"
	"github.com/kleene/kleene/internal/probe"
	"github.com/kleene/kleene/internal/unchecked"
)

// A Goal is what a DFA finds out, and so what its states must remember.
type Goal uint8

// The goals.
const (
	Any       Goal = iota // the first end of any match: a plain set of threads
	First                 // leftmost-first spans: threads in order of priority
	Longest               // leftmost-longest spans: sets of threads in order of start
	Groups                // as First, with groups: each thread is linked to its parent
	AnyGroups             // as Groups, for a span that need not be the preferred one
)

func (g Goal) hasLinks() bool { return g >= Groups }

// stopsAtMatch reports whether a match ends the threads of lower priority.
func (g Goal) stopsAtMatch() bool { return g == First || g == Groups }

// An Automaton is an NFA with what all its DFAs need to know. Goroutines may
// share it.
type Automaton struct {
	nfa      *nfa.NFA
	alphabet *alphabet.Alphabet
	stepCost int // of bitsets for one byte, in visits to NFA states

	// A state remembers the character before it only as far as an assertion or a look
	// can tell. Classes that they treat alike have the same past.
	pasts       []past           // by class
	examples    []alphabet.Class // by past
	looksBehind []bool           // by NFA state; nil if none does

	asks      bool // some look needs an oracle
	startAsks bool // a new thread meets such a look before it has read anything

	gaps func() []*nfa.Gap // for the goal Any
}

// NewAutomaton prepares n.
func NewAutomaton(n *nfa.NFA, a *alphabet.Alphabet) *Automaton {
	m := &Automaton{nfa: n, alphabet: a, stepCost: stepCost(n)}
	m.gaps = sync.OnceValue(n.Gaps)
	if m.findPasts(); len(m.examples) > 1 {
		m.looksBehind = n.LooksBehind()
	}
	m.findQuestions()
	return m
}

// A past is what a state remembers of the character before it. 0 is also for a
// state that need not remember.
type past uint32

func (m *Automaton) findPasts() {
	n, a, assertions := m.nfa, m.alphabet, m.nfa.Assertions()
	var seen [nfa.NumKinds]byte
	for kind := range nfa.Kind(nfa.NumKinds) {
		if assertions.SeesBehind(kind) {
			seen[kind] = byte(kind) + 1
		}
	}
	looks := slices.DeleteFunc(n.LooksUsed(), func(l *nfa.Look) bool { return !n.Trailing(l) })
	m.pasts = make([]past, a.Len())
	known := map[string]past{}
	var view []byte
	for class := range m.pasts {
		view = append(view[:0], seen[a.Kinds[class]])
		for _, l := range looks {
			view = append(view, byte(l.ByNeighbour(a.Members[class])))
		}
		p, ok := known[string(view)]
		if !ok {
			p = past(len(m.examples))
			known[string(view)], m.examples = p, append(m.examples, alphabet.Class(class))
		}
		m.pasts[class] = p
	}
}

// A state is the offset in bytes of a row of the table.
//
// An entry of the table is the target state where a tight loop can go on. It is
// zero where the target is not known yet, and its negation where the target
// needs attention: the run ends there, is in an accelerated state, or leaves a match behind.
type state = int32

// A row has an entry for each class, and these before them.
const (
	closedColumn = -3 // the same state, but with no more matches starting
	indexColumn  = -2 // the index of the state's info
	eventColumn  = -1 // the state's flags or, if the goal has links, their place

	extraColumns = 3
	entrySize    = 4
)

// A DFA belongs to one goroutine at a time.
type DFA struct {
	_ cpu.CacheLinePad // its counters must share no line with what others read
	*Automaton
	goal  Goal
	cache *Cache
	states

	// Effort counts the steps taken, with building states at its worth in steps.
	Effort int

	// Oracle answers for the looks that need one. Without it the DFA gives up at them.
	Oracle nfa.Oracle
	asked  asked

	// Tagged must be set before the first run if Winner is to be called, and then all runs must be Anchored.
	Tagged bool
	last   state // of the last such run

	accelerates bool
	untilPause  int      // bytes; see accel
	seeds       []nfa.ID // the threads of a seeded start
	backOff     backOff
	clears      int // how often its states have been dropped; a change voids any that a caller holds

	_ cpu.CacheLinePad
}

// states is all that clearing the cache drops.
type states struct {
	table      []int32
	infos      []info
	keys       key                // those of all states, end to end
	index      []state            // a hash table by key
	starts     [][numStarts]state // by past
	accels     []accel
	beginnings [][][]nfa.ID // by past and class
	questions  questions
	saves      saveLists

	used     int // bytes
	work     int // NFA states visited
	progress int // bytes of text read
}

type info struct {
	keyStart, keyEnd int32
	accel            int32   // an index into accels, plus one
	outlook          outlook // or 0 if not known yet
}

// New returns an empty DFA.
func New(m *Automaton, goal Goal, cache *Cache) *DFA {
	d := &DFA{Automaton: m, goal: goal, cache: cache, untilPause: pauseEvery}
	d.accelerates = m.nfa.Probe.Takes(probe.Accel, vector.Accelerated())
	cache.dfas = append(cache.dfas, d)
	return d
}

func (d *DFA) clear() {
	d.cache.used -= d.used
	d.states = states{}
	d.clears++
}

func (d *DFA) charge(bytes int) {
	d.used += bytes
	d.cache.used += bytes
}

// cell returns the entry in a column of the row s.
func (d *DFA) cell(s state, column int) *int32 { return &d.table[int(s/entrySize)+column] }

// rows is the table as the tight loops read it. Every state that they meet came
// out of the table, and every class out of its alphabet, so no load needs a check.
type rows = unchecked.Slice[int32]

func (d *DFA) base() rows { return unchecked.Of(d.table) }

// entry is cell for the column of a class.
func entry(table rows, s state, class alphabet.Class) state { return table.Cell(uint32(s), int(class)) }

// eventOf is cell for the eventColumn.
func eventOf(table rows, s state) int32 { return table.Before(uint32(s)) }

func (d *DFA) flags(s state) flags { return flags(eventOf(d.base(), s)) }

func (d *DFA) info(s state) *info { return &d.infos[*d.cell(s, indexColumn)] }

func (d *DFA) keyOf(s state) key {
	info := d.info(s)
	return d.keys[info.keyStart:info.keyEnd]
}

// intern returns the state with the key k, which it builds if need be. That may
// void all other states. It returns 0 if the DFA gives up.
func (d *DFA) intern(k key) state {
	if s := d.index[d.slot(k)]; s != 0 {
		return s
	}
	const overhead = int(unsafe.Sizeof(info{})) + 2*entrySize // the index is up to half full
	width := extraColumns + d.alphabet.Len()
	size := width*entrySize + len(k)*8 + overhead
	clears := d.clears
	if !d.cache.makeRoom(d, size) || d.goal.hasLinks() && d.clears != clears {
		return 0 // the key of a state with links refers to lists that are gone
	}
	d.charge(size)
	if p := d.nfa.Probe; p != nil {
		p.States++
	}
	d.spend(32 + width/16)

	s := state((len(d.table) + extraColumns) * entrySize)
	d.table = roomFor(d.table, width)[:len(d.table)+width]
	*d.cell(s, indexColumn) = int32(len(d.infos))
	d.infos = append(roomFor(d.infos, 1), info{keyStart: int32(len(d.keys)), keyEnd: int32(len(d.keys) + len(k))})
	*d.cell(s, eventColumn) = int32(k.flags())
	if d.goal.hasLinks() {
		*d.cell(s, eventColumn) = k.linksAt(len(d.keys))
	}
	d.keys = append(roomFor(d.keys, len(k)), k...)

	if 2*len(d.infos) > len(d.index) {
		d.rehash(max(16, 2*len(d.index)))
	} else {
		d.index[d.slot(k)] = s
	}
	return s
}

// roomFor returns s with room for n more elements, which are zero. It doubles s
// where append would add a quarter, and so copy it five times over.
func roomFor[S ~[]E, E int32 | uint64 | info](s S, n int) S {
	if len(s)+n <= cap(s) {
		return s
	}
	return append(make(S, 0, 2*len(s)+n), s...)
}

func (d *DFA) spend(work int) {
	d.work += work
	d.Effort += 2 * work
}

// slot returns where the index holds the state with the key k, or should.
func (d *DFA) slot(k key) int {
	slot := k.hash()
	for ; ; slot++ {
		slot &= len(d.index) - 1
		if s := d.index[slot]; s == 0 || slices.Equal(d.keyOf(s), k) {
			return slot
		}
	}
}

func (d *DFA) rehash(size int) {
	d.index = make([]state, size)
	for i, info := range d.infos {
		slot := d.keys[info.keyStart:info.keyEnd].hash()
		for d.index[slot&(size-1)] != 0 {
			slot++
		}
		d.index[slot&(size-1)] = state((i*(extraColumns+d.alphabet.Len()) + extraColumns) * entrySize)
	}
}

// target returns the entry for s and a class at pos, or 0 if the DFA gives up or is
// stalled. It may void all states but that one.
func (d *DFA) target(s state, class alphabet.Class, pos int) state {
	if t := entry(d.base(), s, class); t != 0 {
		return t
	}
	if d.asks {
		return d.ask(s, class, pos)
	}
	return d.build(s, class)
}

// stepAfter is target for the character at text[pos], whose width it also returns.
func (d *DFA) stepAfter(s state, text []byte, pos int) (t state, width int) {
	class, width := d.alphabet.After(text, pos)
	return d.target(s, class, pos), width
}

// build works out an entry of the table, and returns it.
func (d *DFA) build(s state, class alphabet.Class) state {
	t, kept := d.entryFor(s, d.successor(d.keyOf(s), class))
	if kept {
		d.enter(s, class, t)
	}
	return t
}

// entryFor returns the entry that leads from s to the key k, and whether s is still valid.
func (d *DFA) entryFor(s state, k key) (t state, kept bool) {
	if d.savesTooMuch() {
		d.giveUp()
		return 0, false
	}
	// The tight loop for groups does not watch for matches, so it must stop
	// where it would leave one behind.
	leavesMatch, clears := d.goal == Groups && d.keyOf(s).matchLink() != noLink && k.matchLink() == noLink, d.clears
	if t = d.intern(k); k.flags()&done != 0 || leavesMatch {
		t = -t
	}
	return t, d.clears == clears
}

func (d *DFA) enter(s state, class alphabet.Class, t state) {
	if *d.cell(s, int(class)) = t; t == s {
		d.learnSelfEdge(s)
	}
}

// The ways in which a run can start.
const (
	anchored = iota // with one thread, at the NFA's start
	floating        // with a new thread at every position
	seeded          // with the DFA's seeds
	numStarts
)

// start returns the first state of a run that has this past, or 0 if the DFA gives up.
func (d *DFA) start(how int, before past) state {
	if int(before) < len(d.starts) && d.starts[before][how] != 0 {
		return d.starts[before][how]
	}
	return d.buildStart(how, before)
}

func (d *DFA) buildStart(how int, before past) state {
	if d.BackingOff() {
		return 0
	}
	if d.index == nil {
		const few = 8
		d.rehash(2 * few)
		d.infos, d.keys = make([]info, 0, few), make(key, 0, 2*few)
		d.table = make([]int32, 0, min(few*(extraColumns+d.alphabet.Len()), 512))
	}
	threads, f := d.cache.threads[:0], flags(0)
	switch how {
	case anchored:
		threads = append(threads, thread{at: d.nfa.Start})
	case floating:
		f = open
	case seeded:
		for _, q := range d.seeds {
			threads = append(threads, thread{at: q})
		}
	}
	s := d.intern(d.encode(threads, f, before, noLink))
	if d.starts == nil {
		d.starts = make([][numStarts]state, len(d.examples))
	}
	d.starts[before][how] = s
	return s
}

// pastAt returns the past of a run forwards from text[pos].
func (m *Automaton) pastAt(text []byte, pos int) past {
	if m.looksBehind == nil {
		return 0
	}
	return m.pasts[m.alphabet.ClassBefore(text, pos)]
}

// closed returns s without new matches starting, or 0 if the DFA gives up.
func (d *DFA) closed(s state) state {
	if t := *d.cell(s, closedColumn); t != 0 {
		return t
	}
	k, clears := slices.Clone(d.keyOf(s)), d.clears
	k[0] &^= uint64(open | events)
	if len(k) == 1 {
		k[0] |= uint64(done)
	}
	t := d.intern(k)
	if d.clears == clears {
		*d.cell(s, closedColumn) = t
	}
	return t
}
