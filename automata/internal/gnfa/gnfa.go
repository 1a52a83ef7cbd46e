// Package gnfa turns an automaton into a regular expression by ripping out its
// states one at a time.
package gnfa

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/kleene/kleene/automata/internal/expr"
	"github.com/kleene/kleene/automata/internal/fa"
	"github.com/kleene/kleene/automata/internal/limit"
	"github.com/kleene/kleene/internal/parse"
)

// The errors of an expression that cannot be printed. The trees of regexp/syntax are
// no lower than ours, so its limit on their height applies.
var (
	ErrLength = errors.New("pattern too long")
	errDepth  = fmt.Errorf("the pattern would nest more than %d deep, which Go does not compile", parse.MaxHeight)
	errLarge  = errors.New("the pattern would be larger than Go compiles")
)

// A graph is a generalised NFA: its edges read regular expressions. It has the
// states of a machine, a new start with no way in, and a new accepting state
// with no way out.
type graph struct {
	f             *expr.Factory
	budget        *limit.Budget
	states        []state
	start, accept fa.State
	total         int64 // the size of all labels
	maxTotal      int64
	err           error
}

type state struct {
	in, out         map[fa.State]*edge // without the loop
	loop            *edge
	inSize, outSize int64
	ripped          bool
}

// An edge reads the union of alts. Uniting is put off while they are many,
// since doing it for each new one would be quadratic.
type edge struct {
	alts []*expr.Expr
	size int64
}

// eagerSize is the largest label that is simplified with each new alternative.
const eagerSize = 256

// What a graph charges its budget.
const (
	stateBytes = 512 // with its two maps
	edgeBytes  = 96
	rankBytes  = 24
	ripSteps   = 256 // besides those of the new labels
)

// slack is how far the labels of any graph may outgrow the size asked for.
const slack = 4096

func newGraph(f *expr.Factory, b *limit.Budget, m fa.Diagram, maxSize int) *graph {
	n := fa.State(m.Len())
	g := &graph{f: f, budget: b, start: n, accept: n + 1}
	b.Keep(stateBytes * min(m.Len(), math.MaxInt/stateBytes))
	if b.Err() != nil {
		return g
	}
	g.states = make([]state, n+2)
	g.add(g.start, f.Epsilon, m.Start)
	for q := fa.State(0); q < n && b.Err() == nil; q++ {
		for _, a := range m.Arrows(q) {
			if label := f.Written(a.AsTerm()); label != f.Nothing {
				g.add(q, label, a.To)
			}
		}
		if m.Accept[q] {
			g.add(q, f.Epsilon, g.accept)
		}
	}
	// Every label ends up in the result, and simplifying seldom wins much back.
	g.maxTotal = 2*g.total + min(int64(maxSize), math.MaxInt64/2) + slack
	return g
}

func (g *graph) failed() error {
	if g.err == nil && g.total > g.maxTotal {
		g.err = ErrLength
	}
	return cmp.Or(g.budget.Err(), g.err)
}

// weigh returns the size of e as a factor, in which ε takes no room.
func (g *graph) weigh(e *expr.Expr) int64 {
	if e == g.f.Epsilon {
		return 0
	}
	return int64(e.Size())
}

// edge returns the edge from p to q, or nil.
func (g *graph) edge(p, q fa.State) *edge {
	if p == q {
		return g.states[p].loop
	}
	return g.states[p].out[q]
}

// connect adds an edge from p to q that has no label yet.
func (g *graph) connect(p, q fa.State) *edge {
	g.budget.Keep(edgeBytes)
	e := new(edge)
	from, to := &g.states[p], &g.states[q]
	if p == q {
		from.loop = e
		return e
	}
	if from.out == nil {
		from.out = map[fa.State]*edge{}
	}
	if to.in == nil {
		to.in = map[fa.State]*edge{}
	}
	from.out[q], to.in[p] = e, e
	return e
}

// add makes label one more way from p to q.
func (g *graph) add(p fa.State, label *expr.Expr, q fa.State) {
	e := g.edge(p, q)
	if e == nil {
		e = g.connect(p, q)
	}
	before := e.size
	e.alts = append(e.alts, label)
	if e.size < eagerSize {
		e.alts = append(e.alts[:0], g.f.Union(e.alts...))
		e.size = g.weigh(e.alts[0])
	} else {
		e.size += g.weigh(label) + 1
	}
	growth := e.size - before
	g.total += growth
	if p != q {
		g.states[p].outSize += growth
		g.states[q].inSize += growth
	}
}

// label returns what e reads, and ∅ if there is no such edge.
func (g *graph) label(e *edge) *expr.Expr {
	if e == nil {
		return g.f.Nothing
	}
	label := g.f.Union(e.alts...)
	e.alts = append(e.alts[:0], label)
	if label.Height() > parse.MaxHeight {
		g.err = errDepth
	}
	return label
}

// between returns the label of the edge from p to q.
func (g *graph) between(p, q fa.State) *expr.Expr { return g.label(g.edge(p, q)) }

// rip removes k, and gives each path p → k → q the edge R1 R2* R3 ∪ R4. It
// returns the states at the two ends of those paths.
func (g *graph) rip(k fa.State) (sources, targets []fa.State) {
	s := g.states[k]
	sources, targets = slices.Sorted(maps.Keys(s.in)), slices.Sorted(maps.Keys(s.out))
	g.budget.Step(ripSteps)
	g.total -= s.inSize + s.outSize
	if s.loop != nil {
		g.total -= s.loop.size
	}
	g.states[k] = state{ripped: true}
	for q, e := range s.out {
		delete(g.states[q].in, k)
		g.states[q].inSize -= e.size
	}
	loop := g.f.Star(g.label(s.loop))
	for _, p := range sources {
		delete(g.states[p].out, k)
		g.states[p].outSize -= s.in[p].size
		before := g.f.Concat(g.label(s.in[p]), loop)
		for _, q := range targets {
			if g.failed() != nil {
				return nil, nil
			}
			g.add(p, g.f.Concat(before, g.label(s.out[q])), q)
		}
	}
	return sources, targets
}
