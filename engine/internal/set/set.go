// Package set searches for many patterns.
//
// One DFA for all of them would have a state for each combination of theirs. So a
// single pass over the text finds the candidates, whose required literals are all
// there, and only those are searched for, each by its own plan.
package set

import (
	"slices"
	"sync"

	"github.com/kleene/kleene/engine/internal/machine"
	"github.com/kleene/kleene/engine/internal/pool"
	"github.com/kleene/kleene/engine/internal/prefilter"
	"github.com/kleene/kleene/engine/internal/search"
	"github.com/kleene/kleene/internal/nfa"
	"github.com/kleene/kleene/internal/probe"
)

// A Set is the patterns, and their prefilters. Goroutines may share it.
type Set struct {
	Patterns []search.Pattern

	budget      int
	probe       *probe.Probe
	short, long func() *prefilter.Set // for texts of each kind
	scratch     pool.Pool[Scratch]
}

// Init makes s the set of the NFAs.
func (s *Set) Init(nfas []*nfa.NFA, longest bool, cacheSize int) {
	s.Patterns = make([]search.Pattern, len(nfas))
	states := 0
	for i, n := range nfas {
		s.Patterns[i] = search.Pattern{NFA: n, Longest: longest}
		states, s.probe = states+len(n.States), n.Probe
	}
	s.budget = machine.Budget(cacheSize, states)
	s.short = sync.OnceValue(func() *prefilter.Set { return prefilter.NewSet(nfas, true) })
	s.long = sync.OnceValue(func() *prefilter.Set { return prefilter.NewSet(nfas, false) })
}

// Prefilter returns the one for long texts, which has one literal for each pattern.
func (s *Set) Prefilter() *prefilter.Set { return s.long() }

func (s *Set) prefilterFor(text []byte) *prefilter.Set {
	const longText = 2 << 10 // holds most of the commoner literals anyway
	if len(text) < longText {
		return s.short()
	}
	return s.long()
}

// Scratch is what one goroutine's searches with a Set write to.
type Scratch struct {
	Machines machine.Scratch

	set        *Set
	prefilter  *prefilter.Set // of the last scan
	sightings  prefilter.Sightings
	candidates []int32
}

// Borrow returns scratch, which is to be given back.
func (s *Set) Borrow() *pool.Item[Scratch] {
	loan := s.scratch.Get()
	if w := &loan.Value; w.set == nil {
		w.set = s
		w.Machines.Limit(s.budget, true)
	}
	return loan
}

// GiveBack ends a loan.
func (s *Set) GiveBack(loan *pool.Item[Scratch]) {
	s.scratch.Put(loan, loan.Value.Machines.Size()+loan.Value.sightings.Size())
}

// Candidates returns, in order, the patterns that a prefilter allows in text.
func (w *Scratch) Candidates(by *prefilter.Set, text []byte) []int32 {
	w.set.probe.Count(len(text) / 2)
	by.Scan(&w.sightings, text)
	w.prefilter, w.candidates = by, by.AppendCandidates(append(w.candidates[:0], by.Always...), &w.sightings)
	slices.Sort(w.candidates)
	return w.candidates
}

func (w *Scratch) candidatesIn(text []byte) []int32 {
	return w.Candidates(w.set.prefilterFor(text), text)
}

// matches reports whether one of the last candidates matches text.
func (w *Scratch) matches(pattern int32, text []byte) bool {
	p := &w.set.Patterns[pattern]
	return p.Match(text, p.NFA.Encoding.Floor(text, w.prefilter.Earliest(&w.sightings, pattern)), &w.Machines)
}

func (w *Scratch) anyMatches(patterns []int32, text []byte) bool {
	return slices.ContainsFunc(patterns, func(i int32) bool { return w.matches(i, text) })
}

// Match reports whether any pattern matches text.
func (s *Set) Match(text []byte) bool {
	loan := s.Borrow()
	w := &loan.Value
	// The start of a long text is scanned first, in case it holds a match.
	const head = 8 << 10
	found := len(text) > 8*head && w.anyMatches(w.candidatesIn(text[:head]), text) || w.anyMatches(w.candidatesIn(text), text)
	s.GiveBack(loan)
	return found
}

// AppendWhich appends the index of each pattern that matches text, in order.
func (s *Set) AppendWhich(dst []int, text []byte) []int {
	loan := s.Borrow()
	for _, i := range loan.Value.candidatesIn(text) {
		if loan.Value.matches(i, text) {
			dst = append(dst, int(i))
		}
	}
	s.GiveBack(loan)
	return dst
}

// Spans yields the matches of each pattern in turn, until yield returns false.
func (s *Set) Spans(text []byte, yield func(pattern, start, end int) bool) {
	loan, more := s.Borrow(), true
	for _, i := range loan.Value.candidatesIn(text) {
		if more {
			s.Patterns[i].Spans(text, &loan.Value.Machines, func(start, end int) bool {
				more = yield(int(i), start, end)
				return more
			})
		}
	}
	s.GiveBack(loan)
}

// Groups reports whether one of the patterns can match just this span, and if so
// fills all slots.
func (s *Set) Groups(pattern int, text []byte, start, end int, slots []int) bool {
	p := &s.Patterns[pattern]
	if enc := p.NFA.Encoding; start < 0 || start > end || end > len(text) || enc.Floor(text, start) != start || enc.Floor(text, end) != end {
		return false
	}
	loan := s.Borrow()
	found := p.Groups(text, machine.Span{Start: start, End: end}, slots, &loan.Value.Machines)
	s.GiveBack(loan)
	return found
}
