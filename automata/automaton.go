// Package automata treats regular languages as values: it turns patterns into
// automata, combines and compares them, and turns them back into patterns.
//
// A language is a set of strings over all of Unicode but the surrogates. That
// of a pattern is the strings that package regexp matches whole or, with
// [Options.Search], finds a match in. Assertions and case folding are exact.
//
// Many constructions can take exponential time and memory. Each one stops with
// the error of its context, or with one that wraps [ErrTooManyStates].
package automata

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"
	"unicode/utf8"

	"github.com/kleene/kleene/automata/internal/charset"
	"github.com/kleene/kleene/automata/internal/fa"
	"github.com/kleene/kleene/automata/internal/limit"
	"github.com/kleene/kleene/automata/internal/source"
	"github.com/kleene/kleene/automata/internal/textbook"
)

// DefaultMaxStates is the value that a zero [Options.MaxStates] stands for.
const DefaultMaxStates = limit.DefaultStates

// ErrTooManyStates is wrapped by the error of work that passes
// [Options.MaxStates], or the memory or time that go with it.
var ErrTooManyStates = errors.New("too many states")

// Options say how patterns are read and printed, and how much work is allowed.
// An automaton keeps those that it was made with, and the result of a method
// has those of its receiver.
//
// The wording that Warn and Steps receive is for people, and may change.
type Options struct {
	// Search makes the language of a pattern the strings that contain a match,
	// in [Compile] and [Automaton.Pattern] alike. It does not apply to files.
	Search bool

	// Textbook selects the notation of courses for patterns and labels.
	// See [FromTextbook].
	Textbook bool

	// Alphabet, if not empty, lists the only characters that strings may have.
	// Complements are taken within it, and DFAs are complete.
	Alphabet string

	// SplitCommas makes [Read] take the label a,b for two edges, not a string.
	SplitCommas bool

	// MaxStates is the most states, subsets or pairs that a construction may
	// make. Above the default it raises the caps on memory and time in step.
	MaxStates int

	// MaxLength is the most characters that [Automaton.Pattern] may return.
	MaxLength int

	// Warn, if not nil, is told of input that may not mean what its author meant.
	Warn func(message string)

	// Steps, if not nil, receives the working of the methods Determinize,
	// Minimize, Accepts and Pattern, one line at a time.
	Steps func(line string)

	// Progress, if not nil, is called many times a second during long work,
	// with the number of states that the current stage has made.
	Progress func(states int)
}

func (o *Options) check() error {
	switch {
	case o.MaxStates < 0 || o.MaxLength < 0:
		return errors.New("options MaxStates and MaxLength cannot be negative")
	case !utf8.ValidString(o.Alphabet):
		return errors.New("the alphabet is not valid UTF-8")
	}
	return nil
}

func (o *Options) sigma() charset.Set {
	if o.Alphabet == "" {
		return charset.All
	}
	return charset.Of(o.Alphabet)
}

func (o *Options) maxStates() int { return cmp.Or(o.MaxStates, DefaultMaxStates) }

func (o *Options) budget(ctx context.Context) *limit.Budget {
	return limit.New(ctx, o.maxStates(), o.Progress)
}

// explain turns the error of a budget into that of this package.
func (o *Options) explain(err error) error {
	switch {
	case errors.Is(err, limit.ErrStates):
		return fmt.Errorf("%w: more than %d", ErrTooManyStates, o.maxStates())
	case errors.Is(err, limit.ErrMemory):
		return fmt.Errorf("%w for the memory that goes with a limit of %d", ErrTooManyStates, max(o.maxStates(), DefaultMaxStates))
	case errors.Is(err, limit.ErrSteps):
		return fmt.Errorf("%w for the time that goes with a limit of %d", ErrTooManyStates, max(o.maxStates(), DefaultMaxStates))
	}
	return err
}

func (o *Options) source() source.Options {
	s := source.Options{Textbook: o.Textbook, SplitCommas: o.SplitCommas, Warn: o.Warn}
	if s.Warn == nil {
		s.Warn = func(string) {}
	}
	return s
}

// build returns the automaton that construct makes with a builder.
func (o Options) build(ctx context.Context, construct func(*limit.Budget, *fa.Builder) (*fa.Machine, error)) (*Automaton, error) {
	if err := o.check(); err != nil {
		return nil, err
	}
	budget := o.budget(ctx)
	b := fa.NewBuilder(budget, o.sigma())
	m, err := construct(budget, b)
	if err != nil {
		return nil, o.explain(err)
	}
	if b.Outside != nil {
		o.source().Warn(fmt.Sprintf("%q is not in the alphabet, so no string has it", b.Outside[0]))
	}
	return &Automaton{m, o}, nil
}

// An Automaton is a finite automaton, deterministic or not. It never changes,
// so goroutines may share it if they may share the functions in its Options.
// Make one with [Compile] or [Read].
type Automaton struct {
	m    *fa.Machine
	opts Options
}

// Compile returns an NFA with ε-edges for the language of a pattern. In Go's
// notation, an error in the pattern is a [*regexp/syntax.Error].
func Compile(ctx context.Context, pattern string, opts Options) (*Automaton, error) {
	return opts.build(ctx, func(_ *limit.Budget, b *fa.Builder) (*fa.Machine, error) {
		n, err := opts.source().Compile(pattern)
		if err != nil {
			return nil, err
		}
		return b.FromPattern(n, opts.Search)
	})
}

// FromTextbook translates the notation of courses into Go's. It has ∪ or + for
// union, ∘ or nothing for concatenation, *, ^k and ^+, ε, ∅, and Σ for any
// character. Spaces are ignored, and a backslash makes an operator a symbol.
//
// Exponents become repeat counts, which Go limits to 1000 but Compile with
// [Options.Textbook] does not.
func FromTextbook(expr string) (string, error) { return textbook.Translate(expr) }

// with returns the automaton of a construction on a.
func (a *Automaton) with(m *fa.Machine, err error) (*Automaton, error) {
	if err != nil {
		return nil, a.opts.explain(err)
	}
	return &Automaton{m, a.opts}, nil
}

// Len returns the number of states, which are numbered from 0.
func (a *Automaton) Len() int { return a.m.Len() }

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
