// Package engine runs an NFA over a text.
package engine

import (
	"bytes"
	"io"

	"github.com/kleene/kleene/compile"
	"github.com/kleene/kleene/engine/internal/pike"
	"github.com/kleene/kleene/internal/nfa"
	"github.com/kleene/kleene/internal/probe"
)

// Options adjust a search.
type Options struct {
	Longest   bool
	CacheSize int
	Probe     *probe.Probe
}

// A Program searches for one pattern.
type Program struct {
	nfa  *nfa.NFA
	opts Options
}

// New returns a Program that runs n.
func New(n *compile.NFA, opts Options) *Program { return &Program{nfa.Open(n), opts} }

// Explain describes the plan.
func (p *Program) Explain() string { return "Threads are simulated one by one.\n" }

// Match reports whether text holds a match.
func (p *Program) Match(text []byte) bool { return p.Find(text, 0, false, nil) }

// Find looks for the leftmost match from an offset.
func (p *Program) Find(text []byte, from int, anchored bool, slots []int) bool {
	best, ok := new(pike.Machine).Find(pike.Search{NFA: p.nfa, Longest: p.opts.Longest, Anchored: anchored, Slots: len(slots)}, text, from)
	copy(slots, best)
	return ok
}

// FindReader looks for the leftmost match in the text of r.
func (p *Program) FindReader(r io.RuneReader, slots []int) bool {
	var m pike.Machine
	m.Reset(pike.Search{NFA: p.nfa, Longest: p.opts.Longest, Slots: len(slots)}, nfa.EndOfText)
	for pos := 0; ; {
		char, width, err := r.ReadRune()
		if err != nil {
			char = nfa.EndOfText
		}
		if !m.Step(char, pos) {
			best, ok := m.Result()
			copy(slots, best)
			return ok
		}
		pos += width
	}
}

// Submatches yields the slots of each match.
func (p *Program) Submatches(text []byte, yield func([]int) bool) {
	slots := make([]int, 2*len(p.nfa.Names))
	for from, last := 0, -1; from <= len(text) && p.Find(text, from, false, slots); {
		start, end := slots[0], slots[1]
		if (start != end || end != last) && !yield(slots) {
			return
		}
		if from, last = end, end; start == end {
			_, width := p.nfa.Encoding.After(text, end)
			from += max(width, 1)
		}
	}
}

// Spans yields each match.
func (p *Program) Spans(text []byte, yield func(start, end int) bool) {
	p.Submatches(text, func(slots []int) bool { return yield(slots[0], slots[1]) })
}

// Count counts the matches.
func (p *Program) Count(text []byte) (n int) {
	p.Spans(text, func(int, int) bool { n++; return true })
	return n
}

// Lines yields the lines that hold a match.
func (p *Program) Lines(text []byte, yield func(start, end int) bool) {
	start := 0
	for line := range bytes.Lines(text) {
		body := bytes.TrimSuffix(line, []byte("\n"))
		if p.Match(body) && !yield(start, start+len(body)) {
			return
		}
		start += len(line)
	}
}
