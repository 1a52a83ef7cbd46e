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
		s.Patterns[i] = search.Pattern{NFA: n, Longest: longest, CacheSize: (cacheSize + len(nfas) - 1) / len(nfas)}
		states, s.probe, s.keeps = states+len(n.States), n.Probe, s.keeps || n.Keeps
	}
	s.budget = machine.Budget(cacheSize, states)
	s.short = sync.OnceValue(func() *prefilter.Set { return prefilter.NewSet(nfas) })
	s.joint = sync.OnceValue(func() *prefilter.Joint { return prefilter.NewJoint(nfas) })
	s.extents = sync.OnceValue(func() []extent { return extents(nfas) })
}

// loops reports whether the patterns are so few that one scan for all could gain nothing.
// Each then searches by itself, with its share of the cache.
func (s *Set) loops() bool {
	const few = 4
	return len(s.Patterns) <= few && !s.probe.Forces(probe.Pass|probe.Prefilter)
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

// candidatesIn returns, in order, some patterns and those whose literals are in a short text.
func (w *Scratch) candidatesIn(text []byte, some []int32) []int32 {
	by := w.set.short()
	w.set.probe.Count(len(text) / 2)
	by.Scan(&w.sightings, text)
	w.prefilter, w.candidates = by, by.AppendCandidates(append(w.candidates[:0], some...), &w.sightings)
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
	// The patterns that have no literal come first, as they need no scan.
	always := w.set.short().Always
	return slices.ContainsFunc(always, func(i int32) bool { return w.set.Patterns[i].Match(text, 0, &w.Machines) }) ||
		slices.ContainsFunc(w.candidatesIn(text, nil), func(i int32) bool { return w.matches(i, text) })
}

// Match reports whether any pattern matches text.
func (s *Set) Match(text []byte) bool {
	if s.loops() {
		return s.matchInTurn(text)
	}
	loan := s.Borrow()
	found := loan.Value.match(text)
	s.GiveBack(loan)
	return found
}

// matchInTurn is Match by a loop. It tries the start of a long text first, where a late
// pattern may match. The end of that part can make a match that the whole text lacks.
func (s *Set) matchInTurn(text []byte) bool {
	const head = 8 << 10
	for i := 0; i < len(s.Patterns) && len(text) > 16*head; i++ {
		if p := &s.Patterns[i]; p.Match(text[:head], 0, nil) && p.Match(text, 0, nil) {
			return true
		}
	}
	for i := range s.Patterns {
		if s.Patterns[i].Match(text, 0, nil) {
			return true
		}
	}
	return false
}

// AppendWhich appends the index of each pattern that matches text, in order.
func (s *Set) AppendWhich(dst []int, text []byte) []int {
	if s.loops() {
		for i := range s.Patterns {
			if s.Patterns[i].Match(text, 0, nil) {
				dst = append(dst, i)
			}
		}
		return dst
	}
	loan := s.Borrow()
	if w := &loan.Value; s.isLong(text) {
		dst = w.appendWhichLong(dst, text)
	} else {
		for _, i := range w.candidatesIn(text, s.short().Always) {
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
	if s.loops() {
		for i := range s.Patterns {
			if !s.spansOf(i, text, nil, yield) {
				break
			}
		}
		return
	}
	loan := s.Borrow()
	if w := &loan.Value; s.isLong(text) {
		w.spansLong(text, yield)
	} else {
		for _, i := range w.candidatesIn(text, s.short().Always) {
			if !s.spansOf(int(i), text, &w.Machines, yield) {
				break
			}
		}
	}
	s.GiveBack(loan)
}

// spansOf yields the matches of one pattern, and reports whether more are wanted.
func (s *Set) spansOf(pattern int, text []byte, scratch *machine.Scratch, yield func(pattern, start, end int) bool) bool {
	more := true
	s.Patterns[pattern].Spans(text, scratch, func(start, end int) bool {
		more = yield(pattern, start, end)
		return more
	})
	return more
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
