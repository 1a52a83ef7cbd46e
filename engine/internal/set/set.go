// Package set searches for many patterns.
//
// One DFA for all of them would have a state for each combination of theirs. So one
// scan looks for the required literals of all. In a short text it finds the
// candidates, whose literals are all there, and those are searched for one by one. In
// a long text it hands each hit to its pattern: see Pass.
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

	keeps   bool // some pattern has \K
	budget  int
	probe   *probe.Probe
	short   func() *prefilter.Set
	joint   func() *prefilter.Joint
	extents func() []extent
	scratch pool.Pool[Scratch]
}

// Init makes s the set of the NFAs.
func (s *Set) Init(nfas []*nfa.NFA, longest bool, cacheSize int) {
	s.Patterns = make([]search.Pattern, len(nfas))
	states := 0
	for i, n := range nfas {
		s.Patterns[i] = search.Pattern{NFA: n, Longest: longest}
		states, s.probe, s.keeps = states+len(n.States), n.Probe, s.keeps || n.Keeps
	}
	s.budget = machine.Budget(cacheSize, states)
	s.short = sync.OnceValue(func() *prefilter.Set { return prefilter.NewSet(nfas) })
	s.joint = sync.OnceValue(func() *prefilter.Joint { return prefilter.NewJoint(nfas) })
	s.extents = sync.OnceValue(func() []extent { return extents(nfas) })
}

func (s *Set) isLong(text []byte) bool {
	const longText = 2 << 10 // holds most of the commoner literals anyway
	return s.probe.Takes(probe.Pass, len(text) >= longText) && len(text) > 0
}

// Scratch is what one goroutine's searches with a Set write to.
type Scratch struct {
	Machines machine.Scratch

	set        *Set
	pass       Pass
	prefilter  *prefilter.Set // once a short text has been scanned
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
	s.scratch.Put(loan, loan.Value.Machines.Size()+loan.Value.sightings.Size()+loan.Value.pass.size())
}

// candidatesIn returns, in order, the patterns that the prefilter allows in a short text.
func (w *Scratch) candidatesIn(text []byte) []int32 {
	by := w.set.short()
	w.set.probe.Count(len(text) / 2)
	by.Scan(&w.sightings, text)
	w.prefilter, w.candidates = by, by.AppendCandidates(append(w.candidates[:0], by.Always...), &w.sightings)
	slices.Sort(w.candidates)
	return w.candidates
}

// matches reports whether one of the last candidates matches text.
func (w *Scratch) matches(pattern int32, text []byte) bool {
	p := &w.set.Patterns[pattern]
	return p.Match(text, p.NFA.Encoding.Floor(text, w.prefilter.Earliest(&w.sightings, pattern)), &w.Machines)
}

func (w *Scratch) match(text []byte) bool {
	if w.set.isLong(text) {
		return w.matchLong(text)
	}
	return slices.ContainsFunc(w.candidatesIn(text), func(i int32) bool { return w.matches(i, text) })
}

// Match reports whether any pattern matches text.
func (s *Set) Match(text []byte) bool {
	loan := s.Borrow()
	found := loan.Value.match(text)
	s.GiveBack(loan)
	return found
}

// AppendWhich appends the index of each pattern that matches text, in order.
func (s *Set) AppendWhich(dst []int, text []byte) []int {
	loan := s.Borrow()
	if w := &loan.Value; s.isLong(text) {
		dst = w.appendWhichLong(dst, text)
	} else {
		for _, i := range w.candidatesIn(text) {
			if w.matches(i, text) {
				dst = append(dst, int(i))
			}
		}
	}
	s.GiveBack(loan)
	return dst
}

// Spans yields the matches of each pattern in turn, until yield returns false.
func (s *Set) Spans(text []byte, yield func(pattern, start, end int) bool) {
	loan := s.Borrow()
	if s.isLong(text) {
		loan.Value.spansLong(text, yield)
	} else {
		loan.Value.spansShort(text, yield)
	}
	s.GiveBack(loan)
}

func (w *Scratch) spansShort(text []byte, yield func(pattern, start, end int) bool) {
	more := true
	for _, i := range w.candidatesIn(text) {
		if more {
			w.set.Patterns[i].Spans(text, &w.Machines, func(start, end int) bool {
				more = yield(int(i), start, end)
				return more
			})
		}
	}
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
