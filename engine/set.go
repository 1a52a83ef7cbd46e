package engine

import (
	"github.com/kleene/kleene/compile"
	"github.com/kleene/kleene/engine/internal/set"
	"github.com/kleene/kleene/internal/nfa"
)

// A Set searches for many patterns. Goroutines may share it.
type Set struct{ set set.Set }

// NewSet returns a Set that runs the NFAs.
func NewSet(nfas []*compile.NFA, opts Options) *Set {
	s := new(Set)
	s.set.Init(openAll(nfas), opts.Longest, opts.CacheSize)
	return s
}

func openAll(nfas []*compile.NFA) []*nfa.NFA {
	opened := make([]*nfa.NFA, len(nfas))
	for i, n := range nfas {
		opened[i] = open(n)
	}
	return opened
}

// Match reports whether any pattern matches text.
func (s *Set) Match(text []byte) bool { return s.set.Match(text) }

// AppendWhich appends the index of each pattern that matches text, in order.
func (s *Set) AppendWhich(dst []int, text []byte) []int { return s.set.AppendWhich(dst, text) }

// Spans yields the matches of each pattern in turn, until yield returns false.
func (s *Set) Spans(text []byte, yield func(pattern, start, end int) bool) { s.set.Spans(text, yield) }

// Groups reports whether one of the patterns can match just text[start:end], and
// if so fills all slots.
func (s *Set) Groups(pattern int, text []byte, start, end int, slots []int) bool {
	return s.set.Groups(pattern, text, start, end, slots)
}

// Lines yields each line on which Match is true, as Program.Lines does.
func (s *Set) Lines(text []byte, yield func(start, end int) bool) { s.set.Lines(text, yield) }
