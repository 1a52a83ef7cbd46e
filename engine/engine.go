// Package engine runs an NFA over a text, in linear time and bounded memory.
// Most programs want package kleene instead.
//
// This package is only the door. The search is in internal/search, and
// docs/architecture.md has a map.
package engine

import (
	"io"

	"github.com/kleene/kleene/compile"
	"github.com/kleene/kleene/engine/internal/search"
	"github.com/kleene/kleene/engine/internal/stream"
	"github.com/kleene/kleene/internal/nfa"
)

// Options adjust a search.
type Options struct {
	Longest   bool // leftmost-longest rather than leftmost-first
	CacheSize int  // as in package kleene
}

// A Program searches for one pattern. Goroutines may share it.
//
// Slots are offsets into the text: the start and end of the match and then of
// each group, or -1. A method that fills slots takes none, two or all of them.
type Program struct{ pattern search.Pattern }

// New returns a Program that runs n. It builds nothing until there is text.
func New(n *compile.NFA, opts Options) *Program {
	return &Program{search.Pattern{NFA: open(n), Longest: opts.Longest, CacheSize: opts.CacheSize}}
}

func open(n *compile.NFA) *nfa.NFA { return (*nfa.Sealed)(n).Open() }

// Match reports whether text holds a match.
func (p *Program) Match(text []byte) bool { return p.pattern.Match(text, 0, nil) }

// Find reports whether a match starts at or, unless anchored, after the offset
// from, and fills slots for the leftmost. Assertions see all of text.
func (p *Program) Find(text []byte, from int, anchored bool, slots []int) bool {
	start, until := p.pattern.NFA.Encoding.Ceiling(text, max(from, 0)), len(text)+1
	if from > len(text) || anchored && start != from {
		return false
	}
	if anchored {
		until = from + 1
	}
	return p.pattern.Find(text, start, until, slots)
}

// FindReader fills slots for the leftmost match in the text of r, and reports
// whether there is one. A read error ends the text.
func (p *Program) FindReader(r io.RuneReader, slots []int) bool {
	return stream.Find(&p.pattern, r, slots)
}

// Count returns the number of successive matches in text.
func (p *Program) Count(text []byte) (n int) { return p.pattern.Count(text) }

// Spans yields the successive matches in text until yield returns false.
func (p *Program) Spans(text []byte, yield func(start, end int) bool) {
	p.pattern.Spans(text, nil, yield)
}

// Submatches is Spans with all slots. They are valid until yield returns true.
func (p *Program) Submatches(text []byte, yield func(slots []int) bool) {
	p.pattern.Submatches(text, yield)
}

// Lines yields the start and end of each line of text on which Match is true,
// until yield returns false.
func (p *Program) Lines(text []byte, yield func(start, end int) bool) {
	p.pattern.Lines(text, nil, yield)
}

// Explain says in words which plan the pattern gets, and why.
func (p *Program) Explain() string { return p.pattern.Explain() }
