package automata

import (
	"context"
	"iter"
	"math/big"

	"github.com/kleene/kleene/automata/internal/fa"
)

// Strings yields the strings of a, shortest first. Those of one length come in
// dictionary order, with ASCII letters and digits before other printable
// characters, and those before the rest. An error ends the sequence.
func (a *Automaton) Strings(ctx context.Context) iter.Seq2[string, error] {
	return func(yield func(string, error) bool) {
		if err := fa.List(a.opts.budget(ctx), a.m, func(text string) bool { return yield(text, nil) }); err != nil {
			yield("", a.opts.explain(err))
		}
	}
}

// RandomStrings yields the strings of a in a random order, each once, for use as
// test data. Until every branch of the pattern has been taken, each string takes
// a new one. Characters are printable where there is a choice.
//
// The same seed gives the same strings, but another release may give others. An
// error ends the sequence.
func (a *Automaton) RandomStrings(ctx context.Context, seed uint64) iter.Seq2[string, error] {
	return func(yield func(string, error) bool) {
		if err := fa.Sample(a.opts.budget(ctx), a.m, seed, func(text string) bool { return yield(text, nil) }); err != nil {
			yield("", a.opts.explain(err))
		}
	}
}

// Count returns the number of strings of a. If they are infinitely many, finite
// is false and n is nil.
func (a *Automaton) Count(ctx context.Context) (n *big.Int, finite bool, err error) {
	n, err = fa.Count(a.opts.budget(ctx), a.m)
	return n, n != nil, a.opts.explain(err)
}

// CountLength returns the number of strings of a that have length characters.
func (a *Automaton) CountLength(ctx context.Context, length int) (*big.Int, error) {
	n, err := fa.CountLength(a.opts.budget(ctx), a.m, length)
	return n, a.opts.explain(err)
}
