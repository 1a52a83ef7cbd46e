package engine

import (
	"sync"
	"sync/atomic"

	"github.com/kleene/kleene/engine/internal/machine/dfa"
	filter "github.com/kleene/kleene/engine/internal/prefilter"
	"github.com/kleene/kleene/engine/internal/vector"
	"github.com/kleene/kleene/internal/alphabet"
	"github.com/kleene/kleene/internal/nfa"
	"github.com/kleene/kleene/internal/probe"
)

// A route is how a search finds the places where a match may start.
type route uint8

const (
	everywhere route = iota // the DFA reads the whole text
	atStart                 // there is one place: the start of the text
	wholeText               // as atStart, and the match is all of the text
	fromEnd                 // a run backwards from the end of the text finds it
	filtered                // a filter finds a piece of each match
	exact                   // a filter finds the matches themselves
)

// A plan is how one pattern is searched. Goroutines share it.
type plan struct {
	nfa *nfa.NFA
	nfa.Facts
	Options
	probe  *probe.Probe
	sifted bool // as in Program
	route  route
	filter *filter.Filter
	guard  *filter.Filter            // for an anchored route: without a hit, nothing matches
	table  atomic.Pointer[dfa.Table] // once there have been many short texts

	// These are built when a search first needs them.
	alphabet            func() *alphabet.Alphabet
	reversed            func() *nfa.NFA
	forwards, backwards func() *dfa.Automaton
	resting             func() []nfa.ID
	passable            func() vector.Set
}

// newPlan picks the route. It is the only place that does. The sample only shows
// which pieces are rare.
func newPlan(n *nfa.NFA, opts Options, sample []byte, sifted bool) *plan {
	p := &plan{nfa: n, Facts: n.Facts(), Options: opts, probe: n.Probe, sifted: sifted}
	backwards := p.AtEnd && !p.AtStart && p.probe.Takes(probe.Reverse, true)
	var f *filter.Filter
	if p.MinLen > 0 && !backwards && p.probe.Takes(probe.Filter, !sifted) {
		f = filter.New(n, p.Longest, sample)
	}
	switch {
	case p.AtStart:
		p.route = atStart
		if p.AtEnd {
			p.route = wholeText
		}
		// A guard pays where the DFA would read on through a gap, as in ^.*key.
		const rare, gap = 2e-3, 32
		if f != nil && p.probe.Takes(probe.Filter, f.Rate < rare && !f.Seen && f.Lead.Max-f.Lead.Min > gap) {
			p.guard = f
		}
	case backwards:
		p.route = fromEnd
	case f == nil:
		p.route = everywhere
	case f.Exact:
		p.route, p.filter = exact, f
	default:
		p.route, p.filter = filtered, f
	}
	p.deferBuilding()
	return p
}

func (p *plan) deferBuilding() {
	n := p.nfa
	p.resting = sync.OnceValue(n.Resting)
	p.alphabet = sync.OnceValue(func() *alphabet.Alphabet { return alphabet.New(n) })
	p.reversed = sync.OnceValue(n.Reverse)
	p.forwards = sync.OnceValue(func() *dfa.Automaton { return dfa.NewAutomaton(n, p.alphabet(), p.MinLen) })
	p.backwards = sync.OnceValue(func() *dfa.Automaton { return dfa.NewAutomaton(p.reversed(), p.alphabet(), p.MinLen) })
	p.passable = sync.OnceValue(func() vector.Set {
		consumed := n.Consumed()
		return vector.NewSet(func(b byte) bool { return consumed.Contains(rune(b)) }, true)
	})
}

// budget returns the bytes of cache for NFAs with so many states in all.
func (o Options) budget(states int) int {
	if o.CacheSize > 0 {
		return o.CacheSize
	}
	// A long list of words needs a DFA state for each NFA state that texts reach.
	const least, perState, most = 4 << 20, 512, 128 << 20
	return max(least, min(states, most/perState)*perState)
}

// mayMatch makes the checks that need no cursor, and on which most short texts
// fail. The hits are for the cursor to go on from.
func (p *plan) mayMatch(text []byte, from int) (hits vector.Hits, ok bool) {
	if len(text)-from < p.MinLen {
		return hits, false
	}
	if p.filter != nil {
		hits = p.filter.Scan(text, from+p.filter.Lead.Min)
	}
	return hits, hits.Mask != 0 || p.filter == nil && (p.guard == nil || p.passesGuard(text))
}

// passesGuard reports false only if nothing can match. It leaves a long text to
// the DFA, which may be decided by the first byte.
func (p *plan) passesGuard(text []byte) bool {
	const long = 4 << 10
	return len(text) > long || !p.guard.Excludes(text)
}
