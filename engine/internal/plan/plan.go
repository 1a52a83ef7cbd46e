// Package plan chooses how a pattern is searched. It sees no text, so a plan is
// the same whatever has been searched before.
package plan

import (
	"sync"

	"github.com/kleene/kleene/engine/internal/machine"
	"github.com/kleene/kleene/engine/internal/machine/backtrack"
	"github.com/kleene/kleene/engine/internal/prefilter"
	"github.com/kleene/kleene/engine/internal/vector"
	"github.com/kleene/kleene/internal/nfa"
	"github.com/kleene/kleene/internal/probe"
)

// A Source is where a search gets its candidates: the places where a match may start.
type Source uint8

// The sources.
const (
	Everywhere  Source = iota // all of the text
	AtStart                   // its start
	FromEnd                   // a run backwards from its end
	Resumed                   // where the search starts, and then where each match has ended
	Prefiltered               // the hits of a prefilter
)

// A Plan is a source of candidates, and the machines that confirm them. It never
// changes, so goroutines may share it.
type Plan struct {
	machine.Automata
	Source Source

	// The prefilters each find a literal that every match holds. A long text may be
	// better served by one of the Rivals.
	Prefilters prefilter.Choice
	Rivals     func() []*prefilter.Prefilter

	// Looks read back at most so far, and over no other bytes.
	Behind      nfa.Bound
	BehindBytes vector.Set

	// How a short text is searched: whether it is first scanned by the prefilter, and
	// whether the backtracker rather than a DFA tells if it has a match.
	PrefiltersShort, BacktracksMatch bool
}

// An anchored pattern gets a prefilter only if a machine would read on through a gap
// to a literal that most lines lack, as in ^.*key. A scan costs about as much as
// minGap bytes of DFA, and a line has some hundred positions.
const minGap, rare = 32, 2e-3

// Backtracks reports whether n is searched by the backtracker at all.
func Backtracks(n *nfa.NFA) bool {
	return !n.Sticky && n.Probe.Takes(probe.Backtrack, len(n.States) <= backtrack.MaxStates)
}

// New returns the plan for n. program is its backtracker, or nil.
func New(n *nfa.NFA, longest bool, program *backtrack.Program) *Plan {
	var order []machine.Kind
	if program != nil {
		order = append(order, machine.Backtracker)
	}
	if n.Probe.Takes(probe.DFA, true) {
		order = append(order, machine.DFA)
	}
	order = append(order, machine.Bitsets, machine.Pike)
	p := &Plan{Automata: *machine.NewAutomata(n, longest, order, program)}

	reach, over := n.Behind()
	p.Behind, p.BehindBytes = reach, vector.NewSet(over, true)

	switch {
	case n.Sticky:
		p.Source = Resumed
		return p
	// With both anchors either end will do, but the gap can be vast:
	// ^[ab]*b[ab]{20}$ has two million states forwards, and two dozen backwards.
	case p.AtEnd && n.Probe.Takes(probe.Reverse, !p.AtStart || n.TailHeavy()):
		p.Source = FromEnd
	case p.AtStart:
		p.Source = AtStart
	}
	if p.Source != FromEnd && (!p.AtStart || p.MaxLen > minGap) && n.Probe.Takes(probe.Prefilter, true) {
		p.Prefilters = prefilter.Choose(n, p.Facts, longest, program != nil && !program.Direct)
	}
	switch f := p.Prefilters.Short; {
	case !p.AtStart && p.Prefilters.Long != nil:
		p.Source = Prefiltered
		p.Rivals = sync.OnceValue(func() []*prefilter.Prefilter { return prefilter.Rivals(n, p.Facts, longest) })
	case f != nil && n.Probe.Takes(probe.Prefilter, f.Rate < rare && int(f.Lead.Max)-f.Lead.Min > minGap):
		p.Prefilters.Long = f
	default:
		p.Prefilters = prefilter.Choice{}
	}
	f := p.Prefilters.Short
	scans := program != nil && program.Scans
	p.BacktracksMatch = program != nil && (program.Counts || program.Asks || program.Quick && (p.AtStart || scans)) && (f == nil || !f.Exact)
	p.PrefiltersShort = f != nil && (!scans || !program.Direct)
	return p
}
