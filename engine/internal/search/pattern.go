// Package search is the one search behind every method of a pattern, a set and a
// stream. To follow it, start at Pattern.Find.
//
// A search first takes a glance at its text, with what needs no scratch memory.
// That decides most short texts. Otherwise a Search narrows the text to windows
// where a match may start, as the plan says, and has the machines confirm each.
package search

import (
	"sync"
	"sync/atomic"

	"github.com/kleene/kleene/engine/internal/machine"
	"github.com/kleene/kleene/engine/internal/machine/backtrack"
	"github.com/kleene/kleene/engine/internal/machine/dfa"
	"github.com/kleene/kleene/engine/internal/plan"
	"github.com/kleene/kleene/engine/internal/pool"
	"github.com/kleene/kleene/internal/nfa"
)

// A Pattern is an NFA, and what has been built to search for it. All of that is
// a cache: it follows from the NFA alone. Goroutines may share a Pattern.
type Pattern struct {
	NFA       *nfa.NFA
	Longest   bool
	CacheSize int

	program  atomic.Pointer[backtrack.Program]
	coldWork atomic.Int64 // steps taken without a plan
	warm     atomic.Pointer[warm]
	planning sync.Once
	lines    atomic.Pointer[Pattern] // the same pattern, within lines
}

// warm is what a pattern has once it has been used enough to pay for a plan.
type warm struct {
	plan.Plan
	program *backtrack.Program        // or nil
	table   atomic.Pointer[dfa.Table] // once there have been many short texts
	scratch pool.Pool[machine.Scratch]
}

// backtracker returns the pattern's program, or nil if it gets none.
func (p *Pattern) backtracker() *backtrack.Program {
	if program := p.program.Load(); program != nil {
		return program
	}
	return p.newBacktracker()
}

func (p *Pattern) newBacktracker() *backtrack.Program {
	if plan.Backtracks(p.NFA) {
		p.program.CompareAndSwap(nil, backtrack.New(p.NFA, p.Longest))
	}
	return p.program.Load()
}

func (p *Pattern) warmed() *warm {
	if w := p.warm.Load(); w != nil {
		return w
	}
	p.planning.Do(func() {
		if p.NFA.Probe != nil {
			p.NFA.Probe.Plans++
		}
		p.warm.Store(&warm{Plan: *plan.New(p.NFA, p.Longest, p.backtracker()), program: p.backtracker()})
	})
	return p.warm.Load()
}

func (p *Pattern) budget() int { return machine.Budget(p.CacheSize, len(p.NFA.States)) }

// Explain says in words which plan the pattern gets. It keeps nothing.
func (p *Pattern) Explain() string { return plan.New(p.NFA, p.Longest, nil).Explain(p.budget()) }
