// Package look tells whether look-arounds hold, in linear time over all questions.
//
// A question is answered by running the look's body from its position. Those runs
// can overlap, as for a(?=.*z) on a run of a. Once they have cost as much as a pass
// over the whole text, that pass is made: it reads the body the other way, from
// everywhere at once, and keeps a bit for each position. A look inside a look is just
// another question, so a search takes O(mn) at any depth (after Mamouras and
// Chattopadhyay, "Efficient matching of regular expressions with lookaround
// assertions", 2024).
package look

import (
	"sync"

	"github.com/kleene/kleene/engine/internal/machine/dfa"
	"github.com/kleene/kleene/internal/alphabet"
	"github.com/kleene/kleene/internal/nfa"
	"github.com/kleene/kleene/internal/probe"
)

// Bodies are the automata of a pattern's looks. Goroutines share them, and each is
// built when it is first needed.
type Bodies struct {
	pattern *nfa.NFA
	all     []body
}

type body struct {
	once      sync.Once
	nfa       nfa.NFA
	automaton *dfa.Automaton
	reversed  func() *nfa.NFA
	consumed  nfa.ASCII
	asks      bool // about looks of its own
	frugal    bool // as its alphabet is
}

// NewBodies returns those of n, or nil if its looks need no oracle.
func NewBodies(n *nfa.NFA) *Bodies {
	if !n.Asks() {
		return nil
	}
	const withTables = 32 // the first looks that need an oracle; any others decode more slowly
	all, asking := make([]body, len(n.Looks)), 0
	for i := range all {
		if !n.Looks[i].Near {
			all[i].frugal, asking = asking >= withTables, asking+1
		}
	}
	return &Bodies{n, all}
}

func (all *Bodies) body(look int32) *body {
	b := &all.all[look]
	b.once.Do(func() {
		b.nfa = *all.pattern.Looks[look].Body
		b.nfa.Probe = all.pattern.Probe
		classes := alphabet.New(&b.nfa)
		classes.Frugal = b.frugal
		b.automaton, b.reversed = dfa.NewAutomaton(&b.nfa, classes), sync.OnceValue(b.nfa.Reverse)
		if all.pattern.Looks[look].HasGroups() {
			b.consumed, b.asks = b.nfa.Consumed(), b.nfa.AsksItself()
		}
	})
	return b
}

// An Oracle answers for one goroutine, about one text at a time.
type Oracle struct {
	*Bodies
	cache   *dfa.Cache
	text    []byte
	partial bool
	runners []*runner // by look
	used    []*runner // on this text
	steps   int

	asking int                   // questions under way: each after the first is about a look inside a look
	depth  int                   // of the thorough runs under way
	nested map[place]nfa.Verdict // what those inside others have found in this text
}

// A place is a look at a position.
type place struct {
	look int32
	pos  int
}

// A runner answers for one look.
type runner struct {
	*body
	*nfa.Look
	dfa    *dfa.DFA
	recent *recent // once another look has asked
	progress
}

// progress is what a runner knows of the text.
type progress struct {
	used     bool
	spent    int   // steps, less the free ones
	furthest int   // position that a run has started from
	run      *walk // by threads, where the DFA could not finish
	table    *table

	// Before scanned, the last byte that the body cannot read ends at barrier.
	barrier, scanned int
}

// NewOracle returns an oracle whose DFAs draw on cache.
func NewOracle(bodies *Bodies, cache *dfa.Cache) *Oracle {
	return &Oracle{Bodies: bodies, cache: cache, runners: make([]*runner, len(bodies.all))}
}

// See gives o its text, which continues any that it has, less so many bytes at the start.
func (o *Oracle) See(text []byte, dropped int, partial bool) {
	o.text, o.partial, o.nested = text, partial, nil
	for _, r := range o.used {
		if r.furthest -= dropped; r.run != nil {
			r.run.start, r.run.pos = r.run.start-dropped, r.run.pos-dropped
		}
		r.barrier, r.scanned = max(r.barrier-dropped, 0), max(r.scanned-dropped, 0)
		if dropped > 0 {
			r.recent.forget()
		}
		if dropped > 0 || !r.Body.Backwards { // what was read from the old end no longer holds
			r.spent, r.table = 0, nil
		} else if r.table != nil {
			r.table.stall = nil
		}
	}
}

// Forget drops the text, and returns the steps taken on it.
func (o *Oracle) Forget() (steps int) {
	for _, r := range o.used {
		r.progress = progress{}
		r.recent.forget()
	}
	steps, o.steps, o.text, o.used, o.nested = o.steps, 0, nil, o.used[:0], nil
	return steps
}

// Holds reports whether a look holds at pos.
func (o *Oracle) Holds(look int32, pos int) nfa.Verdict {
	if o.partial && pos == len(o.text) {
		return nfa.Unknown
	}
	if verdict := o.pattern.Looks[look].Peek(o.text, pos); verdict != nfa.Unknown {
		return verdict
	}
	r := o.runners[look]
	if r == nil || !r.used {
		r = o.ready(look)
	}
	var verdict nfa.Verdict
	switch o.asking++; {
	case o.partial && r.HasGroups() && r.mayReadOn(o.text, pos):
		verdict = o.runThoroughly(r, place{look, pos})
	case r.table != nil:
		verdict = r.table.at(o, r, pos)
	case o.asking > 1:
		verdict = o.recall(r, pos)
	default:
		verdict = o.run(r, pos, false)
	}
	o.asking--
	return r.Given(verdict)
}

func (o *Oracle) ready(look int32) *runner {
	if o.runners[look] == nil {
		b := o.body(look)
		o.runners[look] = &runner{body: b, Look: &o.pattern.Looks[look], dfa: dfa.New(b.automaton, dfa.Any, o.cache)}
		o.runners[look].dfa.Oracle = o
	}
	r := o.runners[look]
	r.used, o.used = true, append(o.used, r)
	return r
}

// run reports whether the body matches from pos on, by reading it from there.
func (o *Oracle) run(r *runner, pos int, thorough bool) nfa.Verdict {
	const sweepCost = 12 // steps for each byte
	verdict, steer := nfa.Unknown, o.pattern.Probe
	if !thorough && (r.run == nil || r.run.start != pos) && steer.Takes(probe.DFA, true) {
		verdict = o.runDFA(r, pos)
	}
	steps := r.dfa.Effort
	if r.dfa.Effort = 0; verdict == nfa.Unknown {
		if r.run == nil || r.run.start != pos {
			r.run = newWalk(&r.nfa, o, pos, r.run)
		}
		verdict = r.run.decide(o, thorough)
		steps += r.run.takeEffort()
		r.dfa.Bypassed(steps)
	}
	o.steps, r.spent, r.furthest = o.steps+steps, r.spent+max(steps-o.freeSteps(), 0), max(r.furthest, pos)
	if r.table == nil && !thorough && steer.Takes(probe.Sweeps, r.spent/sweepCost > len(o.text)) {
		r.table = newTable(o, r)
	}
	return verdict
}

// freeSteps returns the steps of a run that do not count towards a sweep. A short run
// is no dearer than the machine's question. But short runs that each ask twice
// multiply: d levels of (?=a?(?=a?... would take 2^d steps.
func (o *Oracle) freeSteps() int {
	const short = 32
	if o.asking > 1 {
		return 0
	}
	return short
}

func (o *Oracle) runDFA(r *runner, pos int) nfa.Verdict {
	var end, read int
	var ok bool
	if r.nfa.Backwards {
		end, ok = r.dfa.Back(o.text, 0, pos, nil)
	} else {
		end, read, ok = r.dfa.Anchored(o.text, pos)
	}
	if !ok || o.partial && read > len(o.text) {
		return nfa.Unknown
	}
	return nfa.VerdictOf(end != dfa.Unknown)
}
