// Package automata treats regular languages as values: it turns patterns into
// automata, combines and compares them, and turns them back into patterns.
//
// A language is a set of strings over all of Unicode but the surrogates. That
// of a pattern is the strings that package regexp matches whole or, with
// [Options.Search], finds a match in. Assertions and case folding are exact.
//
// Patterns may also have what the option PerlSyntax of package kleene adds to
// Go's syntax. Look-around and atomic groups are exact too, and a look sees the
// whole string. The patterns that this package prints are in Go's syntax alone.
//
// Many constructions can take exponential time and memory. Each one stops with
// the error of its context, or with one that wraps [ErrTooManyStates].
package automata

import (
	"context"
	"iter"
	"math"
	"slices"

	"github.com/kleene/kleene/automata/internal/fa"
	"github.com/kleene/kleene/automata/internal/limit"
	"github.com/kleene/kleene/automata/internal/textbook"
)

// An Automaton is a finite automaton, deterministic or not. It never changes,
// so goroutines may share it if they may share the functions in its Options.
// Make one with [Compile] or [Read].
type Automaton struct {
	m    *fa.Machine
	opts Options
}

// Compile returns an NFA with ε-edges for the language of a pattern. In Go's
// notation, an error in the pattern is a [*regexp/syntax.Error].
//
// With look-around or atomic groups the NFA can be exponentially larger than the
// pattern, so [Options.MaxStates] applies to it.
func Compile(ctx context.Context, pattern string, opts Options) (*Automaton, error) {
	return opts.build(ctx, func(budget *limit.Budget, b *fa.Builder) (*fa.Machine, error) {
		return opts.source().Machine(budget, b, pattern, opts.Search)
	})
}

// FromTextbook translates the notation of courses into Go's. It has ∪ or + for
// union, ∘ or nothing for concatenation, *, ^k and ^+, ε, ∅, and Σ for any
// character. Spaces are ignored, and a backslash makes an operator a symbol.
// LaTeX's commands for these are read too, and so are characters that look like them.
//
// Exponents become repeat counts, which Go limits to 1000 but Compile with
// [Options.Textbook] does not. Another release may spell the result otherwise.
func FromTextbook(expr string) (string, error) {
	tree, _, err := textbook.Parse(textbook.Normalize(expr, nil, func(string) {}), math.MaxInt64)
	if err != nil {
		return "", err
	}
	return tree.String(), nil
}

// with returns the automaton of a construction on a.
func (a *Automaton) with(m *fa.Machine, err error) (*Automaton, error) {
	if err != nil {
		return nil, a.opts.explain(err)
	}
	return &Automaton{m, a.opts}, nil
}

// Len returns the number of states, which are numbered from 0.
func (a *Automaton) Len() int { return a.m.Len() }

// Size returns the numbers of states and of edges in a table or a picture of a,
// where parallel edges count as one. The states are those of Len, less any
// inside the labels that [Options.AsWritten] keeps.
func (a *Automaton) Size() (states, edges int) {
	d := a.m.Diagram()
	return d.Len(), d.CountArrows()
}

// Start returns the start state.
func (a *Automaton) Start() int { return int(a.m.Start) }

// Accepting reports whether a state accepts.
func (a *Automaton) Accepting(state int) bool { return a.m.Accept[state] }

// Name returns what files and steps call a state: the name that it was read
// with, or else its number counting from 1.
func (a *Automaton) Name(state int) string { return a.m.Name(fa.State(state)) }

// Edges yields the target and the characters of each edge out of a state. The
// characters are ascending pairs of first and last, and nil for an ε-edge.
func (a *Automaton) Edges(state int) iter.Seq2[int, []rune] {
	return func(yield func(int, []rune) bool) {
		for _, arrow := range a.m.Arrows(fa.State(state)) {
			if !yield(int(arrow.To), slices.Clone(arrow.Set)) {
				return
			}
		}
	}
}
