package engine

import (
	"slices"
	"sync/atomic"

	"github.com/kleene/kleene/compile"
	"github.com/kleene/kleene/engine/internal/machine/dfa"
	"github.com/kleene/kleene/engine/internal/pool"
	filter "github.com/kleene/kleene/engine/internal/prefilter"
	"github.com/kleene/kleene/internal/nfa"
	"github.com/kleene/kleene/internal/probe"
)

// A Set searches for many patterns. Goroutines may share it.
//
// One DFA for all of them would have a state for each combination of theirs.
// So a single pass over the text finds the patterns whose required pieces are
// all there, and only those are run, each with its own plan.
type Set struct {
	programs []Program
	brief    []Program // the same, for yes or no on a short text
	budget   int
	probe    *probe.Probe
	sieves   [2]atomic.Pointer[filter.Sieve]
	scratch  pool.Pool[setScratch]
}

// NewSet returns a Set that runs the NFAs.
func NewSet(nfas []*compile.NFA, opts Options) *Set {
	s := &Set{programs: make([]Program, len(nfas)), brief: make([]Program, len(nfas))}
	states := 0
	for i, compiled := range nfas {
		n := open(compiled)
		s.programs[i] = Program{nfa: n, opts: opts, member: true}
		s.brief[i] = Program{nfa: n, opts: opts, member: true, sifted: true}
		states += len(n.States)
		s.probe = n.Probe
	}
	s.budget = opts.budget(states)
	return s
}

// setScratch is scratch for a Set, whose programs all draw on one cache.
type setScratch struct {
	*Set
	cache    dfa.Cache
	machines map[*Program]*machines
	extra    int // the bytes that the machines hold outside the cache

	sieve      *filter.Sieve // of the last sifting
	sifting    filter.Sifting
	candidates []int32
}

// sieveFor returns the sieve for texts as long as this one.
func (s *Set) sieveFor(text []byte) *filter.Sieve {
	const longText = 2 << 10
	short := len(text) < longText
	sieve := &s.sieves[min(len(text)/longText, 1)]
	if sieve.Load() == nil {
		nfas := make([]*nfa.NFA, len(s.programs))
		for i := range nfas {
			nfas[i] = s.programs[i].nfa
		}
		sieve.CompareAndSwap(nil, filter.NewSieve(nfas, short, text))
	}
	return sieve.Load()
}

func (s *Set) borrow() *pool.Item[setScratch] {
	loan := s.scratch.Get()
	if w := &loan.Value; w.Set == nil {
		w.Set, w.machines = s, map[*Program]*machines{}
		w.cache.Limit(s.budget * 3 / 4)
	}
	return loan
}

func (s *Set) giveBack(loan *pool.Item[setScratch]) {
	w := &loan.Value
	if s.probe != nil {
		s.probe.Observe(&w.cache.Built, w.cache.Size()+w.extra)
	}
	s.scratch.Put(loan, w.cache.Size()+w.cache.WorkSpace()+w.extra+w.sifting.Size())
}

// machinesFor returns the machines of a member.
func (w *setScratch) machinesFor(p *Program, plan *plan) *machines {
	m := w.machines[p]
	if m == nil {
		m = &machines{plan: plan, cache: &w.cache}
		w.machines[p] = m
	}
	return m
}

// settle books what a member's search has left in its machines. Once all that
// the members hold outside the cache passes its quarter of the budget, it goes.
func (w *setScratch) settle(m *machines) {
	size := m.size()
	w.extra, m.booked = w.extra+size-m.booked, size
	if w.extra > w.budget/4 {
		for _, m := range w.machines {
			m.bits, m.batch, m.booked = nil, nil, 0
		}
		w.extra = 0
	}
}

// suspects returns, in order, the patterns that can match text.
func (w *setScratch) suspects(text []byte) []int32 {
	w.sieve = w.sieveFor(text)
	w.sieve.Sift(&w.sifting, text)
	w.candidates = w.sieve.AppendCandidates(append(w.candidates[:0], w.sieve.Always...), &w.sifting)
	slices.Sort(w.candidates)
	return w.candidates
}

// matches reports whether one of the last suspects matches text.
func (w *setScratch) matches(pattern int32, text []byte) bool {
	p := &w.programs[pattern]
	if len(text) <= 4*shortText {
		p = &w.brief[pattern]
	}
	return p.match(text, p.nfa.Encoding.Floor(text, w.sieve.Earliest(&w.sifting, pattern)), w)
}

func (w *setScratch) anyMatches(patterns []int32, text []byte) bool {
	return slices.ContainsFunc(patterns, func(i int32) bool { return w.matches(i, text) })
}

// Match reports whether any pattern matches text.
func (s *Set) Match(text []byte) bool {
	loan := s.borrow()
	w := &loan.Value
	// The start of a long text is sifted first, in case it holds a match.
	const head = 8 << 10
	found := len(text) > 8*head && w.anyMatches(w.suspects(text[:head]), text) || w.anyMatches(w.suspects(text), text)
	s.giveBack(loan)
	return found
}

// AppendWhich appends the index of each pattern that matches text, in order.
func (s *Set) AppendWhich(dst []int, text []byte) []int {
	loan := s.borrow()
	w := &loan.Value
	for _, i := range w.suspects(text) {
		if w.matches(i, text) {
			dst = append(dst, int(i))
		}
	}
	s.giveBack(loan)
	return dst
}

// Spans yields the matches of each pattern in turn, until yield returns false.
func (s *Set) Spans(text []byte, yield func(pattern, start, end int) bool) {
	loan := s.borrow()
	w, more := &loan.Value, true
	for _, i := range w.suspects(text) {
		if more {
			s.programs[i].spans(text, w, func(start, end int) bool {
				more = yield(int(i), start, end)
				return more
			})
		}
	}
	s.giveBack(loan)
}

// Groups reports whether one of the patterns can match just text[start:end], and
// if so fills all slots.
func (s *Set) Groups(pattern int, text []byte, start, end int, slots []int) bool {
	p := &s.programs[pattern]
	if start < 0 || start > end || end > len(text) || p.ceiling(text, start) != start || p.ceiling(text, end) != end {
		return false
	}
	loan := s.borrow()
	found := p.groupsOf(text, dfa.Span{Start: start, End: end}, slots, &loan.Value)
	s.giveBack(loan)
	return found
}
