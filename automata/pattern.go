package automata

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/kleene/kleene/automata/internal/expr"
	"github.com/kleene/kleene/automata/internal/fa"
	"github.com/kleene/kleene/automata/internal/gnfa"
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
	style := gnfa.Style{Notation: a.notation(), Search: a.opts.Search, MaxLength: cmp.Or(a.opts.MaxLength, DefaultMaxLength)}
	if len(order) == 0 && a.opts.Steps == nil {
		pattern, err = gnfa.Shortest(a.opts.budget(ctx), a.m, style)
	} else {
		var states []fa.State
		if states, err = a.statesNamed(order); err != nil {
			return "", err
		}
		pattern, err = gnfa.InOrder(a.opts.budget(ctx), a.m, states, style, a.ripShower())
	}
	if errors.Is(err, gnfa.ErrLength) {
		return "", fmt.Errorf("%w: more than %d characters", ErrTooLong, style.MaxLength)
	}
	return pattern, a.opts.explain(err)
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
