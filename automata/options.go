package automata

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"unicode/utf8"

	"github.com/kleene/kleene/automata/internal/charset"
	"github.com/kleene/kleene/automata/internal/fa"
	"github.com/kleene/kleene/automata/internal/gnfa"
	"github.com/kleene/kleene/automata/internal/limit"
	"github.com/kleene/kleene/automata/internal/source"
)

// DefaultMaxStates is the value that a zero [Options.MaxStates] stands for.
const DefaultMaxStates = 1 << 22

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

	// AsWritten keeps the shape of the input, to show a construction as courses
	// teach it. The languages are the same without it.
	//
	// [Compile] builds each operator of a pattern with ε-edges. Union, Concat and
	// Star only add states and ε-edges, and keep the names of the others. [Read]
	// keeps labels whole for Encode, Eliminate and the steps of Pattern. A pattern
	// or a table with an assertion or a look is built as usual.
	AsWritten bool

	// NameSubsets makes Determinize and Minimize name each state by the states
	// that it stands for, as in {q0,q2}.
	NameSubsets bool

	// LaTeX makes [Automaton.Pattern] return the notation of courses as LaTeX, for
	// use in math mode.
	LaTeX bool

	// MaxStates is the most states, subsets or pairs that a construction may
	// make. Above the default it raises the caps on memory and time in step.
	MaxStates int

	// MaxLength is the most characters that [Automaton.Pattern] may return.
	MaxLength int

	// Warn, if not nil, is told of input that may not mean what its author meant,
	// and of output that its reader will refuse.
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

func (o *Options) maxLength() int { return cmp.Or(o.MaxLength, DefaultMaxLength) }

func (o *Options) budget(ctx context.Context) *limit.Budget {
	return limit.New(ctx, o.maxStates(), o.Progress)
}

// A costError is an ErrTooManyStates that is about memory or time.
type costError string

func (e costError) Error() string { return string(e) }
func (e costError) Unwrap() error { return ErrTooManyStates }

// explain turns the error of a limit into that of this package.
func (o *Options) explain(err error) error {
	switch {
	case errors.Is(err, gnfa.ErrLength):
		return fmt.Errorf("%w: more than %d characters", ErrTooLong, o.maxLength())
	case errors.Is(err, limit.ErrStates):
		return fmt.Errorf("%w: more than %d", ErrTooManyStates, o.maxStates())
	case errors.Is(err, limit.ErrMemory):
		return costError(fmt.Sprintf("%v: more than %d MB", err, limit.MaxBytes(o.maxStates())>>20))
	case errors.Is(err, limit.ErrSteps):
		return costError(fmt.Sprintf("%v: more than %d", err, limit.MaxSteps(o.maxStates())))
	}
	return err
}

func (o *Options) source() source.Options {
	s := source.Options{Textbook: o.Textbook, SplitCommas: o.SplitCommas, AsWritten: o.AsWritten, Warn: o.Warn}
	if o.Alphabet != "" {
		s.Alphabet = o.sigma()
	}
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
