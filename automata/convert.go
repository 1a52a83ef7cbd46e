package automata

import (
	"context"

	"github.com/kleene/kleene/automata/internal/fa"
)

// RemoveEpsilon returns an NFA without ε-edges. Its states are the start of a
// and those that a character leads to. If a has no ε-edge, it is the same.
func (a *Automaton) RemoveEpsilon(ctx context.Context) (*Automaton, error) {
	return a.with(fa.RemoveEpsilon(a.opts.budget(ctx), a.m))
}

// Determinize returns the DFA of the subset construction, whose states are the
// reachable ε-closed sets of states of a. The empty set is one of them only if
// there is an [Options.Alphabet].
func (a *Automaton) Determinize(ctx context.Context) (*Automaton, error) {
	dfa, err := a.subsets(ctx, true)
	if err == nil {
		dfa, err = a.complete(ctx, dfa)
	}
	return a.with(dfa, err)
}

// Minimize returns the minimal DFA, by Hopcroft's algorithm. It has a dead
// state only if there is an [Options.Alphabet], or if the language is empty.
// Automata with the same language and alphabet give the same result.
func (a *Automaton) Minimize(ctx context.Context) (*Automaton, error) {
	var dfa *fa.Machine
	var err error
	if a.opts.Steps != nil {
		dfa, err = a.subsets(ctx, true)
	} else {
		dfa, err = fa.SmallDFA(a.opts.budget(ctx), a.m)
	}
	if err != nil {
		return a.with(nil, err)
	}
	minimal, merged, err := fa.Minimize(a.opts.budget(ctx), dfa)
	if err != nil {
		return a.with(nil, err)
	}
	if a.opts.Steps != nil {
		a.showMerges(dfa, minimal, merged)
	}
	return a.with(a.complete(ctx, minimal))
}

func (a *Automaton) subsets(ctx context.Context, closed bool) (*fa.Machine, error) {
	dfa, subset, err := fa.Determinize(a.opts.budget(ctx), a.m, closed)
	if err == nil && a.opts.Steps != nil {
		err = a.showSubsets(ctx, dfa, subset)
	}
	return dfa, err
}

func (a *Automaton) complete(ctx context.Context, dfa *fa.Machine) (*fa.Machine, error) {
	if a.opts.Alphabet == "" {
		return dfa, nil
	}
	complete, err := fa.Complete(a.opts.budget(ctx), dfa, a.opts.sigma())
	if err == nil && a.opts.Steps != nil && complete.Len() > dfa.Len() {
		a.step("state %s = {} is the dead state, where every missing edge leads", complete.Name(fa.State(dfa.Len())))
	}
	return complete, err
}
