package automata

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"
	"unicode/utf8"

	"github.com/kleene/kleene/automata/internal/expr"
	"github.com/kleene/kleene/automata/internal/fa"
	"github.com/kleene/kleene/automata/internal/gnfa"
	"github.com/kleene/kleene/automata/internal/latex"
)

// DefaultMaxLength is the value that a zero [Options.MaxLength] stands for.
const DefaultMaxLength = 1_000_000

// ErrTooLong is wrapped by the error of a pattern that passes [Options.MaxLength].
var ErrTooLong = errors.New("pattern too long")

// Pattern returns a pattern for the language of a, by state elimination. In
// Go's notation, package regexp compiles it to that language. The result is
// repeatable, but another release may find another.
//
// Pattern tries a, its minimal DFA and that of its reversal, and keeps the
// shortest result. Given an order, which holds names of states, or with
// [Options.Steps], it rips the states of a alone: those of the order first.
//
// A pattern that nests too deeply for package regexp, or is too large for it,
// is an error too, which no option lifts.
func (a *Automaton) Pattern(ctx context.Context, order ...string) (pattern string, err error) {
	style := a.style()
	style.Textbook = style.Textbook || a.opts.LaTeX
	if len(order) == 0 && a.opts.Steps == nil {
		pattern, err = gnfa.Shortest(a.opts.budget(ctx), a.m, style)
	} else {
		var d fa.Diagram
		var states []fa.State
		if d, states, err = a.inOrder(order); err != nil {
			return "", err
		}
		pattern, err = gnfa.InOrder(a.opts.budget(ctx), d, states, style, a.ripShower())
	}
	if err == nil && a.opts.LaTeX {
		if pattern = latex.Math(pattern); utf8.RuneCountInString(pattern) > style.MaxLength {
			pattern, err = "", gnfa.ErrLength
		}
	}
	return pattern, a.opts.explain(err)
}

// Eliminate yields the generalised NFAs that state elimination passes through, for
// Encode to draw. The first is a with a new start and a new accepting state. Each
// later one has a state fewer: those of the order go first, as in [Automaton.Pattern].
// An error ends the sequence.
func (a *Automaton) Eliminate(ctx context.Context, order ...string) iter.Seq2[*Automaton, error] {
	return func(yield func(*Automaton, error) bool) {
		d, states, err := a.inOrder(order)
		if err == nil {
			err = gnfa.Graphs(a.opts.budget(ctx), d, states, a.style(), func(m *fa.Machine) bool { return yield(&Automaton{m, a.opts}, nil) })
		}
		if err != nil {
			yield(nil, a.opts.explain(err))
		}
	}
}

func (a *Automaton) style() gnfa.Style {
	return gnfa.Style{Notation: a.notation(), Search: a.opts.Search, MaxLength: a.opts.maxLength()}
}

// inOrder returns the diagram to rip, and the states that an order names. Labels
// stay whole unless it names a state inside one.
func (a *Automaton) inOrder(names []string) (fa.Diagram, []fa.State, error) {
	states, err := a.statesNamed(names)
	if slices.ContainsFunc(states, a.m.Inner) {
		return a.m.Expanded().Diagram(), states, err
	}
	return a.m.Diagram(), states, err
}

func (a *Automaton) notation() expr.Notation {
	return expr.Notation{Textbook: a.opts.Textbook, Sigma: a.opts.sigma()}
}

func (a *Automaton) statesNamed(names []string) ([]fa.State, error) {
	left := map[string]fa.State{}
	for q := range fa.State(a.m.Len()) {
		left[a.m.Name(q)] = q
	}
	var states []fa.State
	for _, name := range names {
		q, ok := left[name]
		switch {
		case !ok:
			return nil, fmt.Errorf("the order names %q, which is not a state", name)
		case q == fa.Dead:
			return nil, fmt.Errorf("the order names state %q twice", name)
		}
		states = append(states, q)
		left[name] = fa.Dead
	}
	return states, nil
}
