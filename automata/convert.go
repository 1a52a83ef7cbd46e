package automata

import (
	"context"
	"slices"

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
	dfa, subset, err := a.subsets(ctx)
	if err == nil && a.opts.Steps != nil {
		err = a.showSubsets(ctx, dfa, subset)
	}
	if err != nil {
		return a.with(nil, err)
	}
	return a.with(a.complete(ctx, dfa, nil))
}

// Minimize returns the minimal DFA, by Hopcroft's algorithm. It has a dead
// state only if there is an [Options.Alphabet], or if the language is empty.
// Automata with the same language and alphabet give the same result.
func (a *Automaton) Minimize(ctx context.Context) (*Automaton, error) {
	if a.opts.Steps != nil || a.opts.NameSubsets {
		return a.with(a.minimizeInFull(ctx))
	}
	minimal, err := fa.Minimal(a.opts.budget(ctx), a.m)
	if err != nil {
		return a.with(nil, err)
	}
	return a.with(a.complete(ctx, minimal, nil))
}

// minimizeInFull starts from every subset, as the steps and the names of states need.
func (a *Automaton) minimizeInFull(ctx context.Context) (*fa.Machine, error) {
	dfa, subset, err := a.subsets(ctx)
	if err != nil {
		return nil, err
	}
	minimal, merged, err := fa.Minimize(a.opts.budget(ctx), dfa)
	if err != nil {
		return nil, err
	}
	groups := make([][]fa.State, 1+minimal.Len()) // the dead come first
	for q, into := range merged {
		groups[into-fa.Dead] = append(groups[into-fa.Dead], fa.State(q))
	}
	members := func(q fa.State) (states []fa.State) {
		for _, p := range groups[q-fa.Dead] {
			states = append(states, subset(p)...)
		}
		slices.Sort(states)
		return slices.Compact(states)
	}
	if minimal, err = a.named(ctx, minimal, members); err != nil {
		return nil, err
	}
	if a.opts.Steps != nil {
		if own := a.showOwnStates(dfa, subset); own != nil {
			dfa = own
		} else if err := a.showSubsets(ctx, dfa, subset); err != nil {
			return nil, err
		}
		if err := a.showRounds(ctx, dfa); err != nil {
			return nil, err
		}
		a.showMerges(dfa, minimal, groups[1:], groups[0])
	}
	return a.complete(ctx, minimal, members(fa.Dead))
}

func (a *Automaton) subsets(ctx context.Context) (dfa *fa.Machine, subset func(fa.State) []fa.State, err error) {
	if dfa, subset, err = fa.Determinize(a.opts.budget(ctx), a.m, true); err == nil {
		dfa, err = a.named(ctx, dfa, subset)
	}
	return dfa, subset, err
}

// named returns dfa with each state named by its members, if the options ask for that.
func (a *Automaton) named(ctx context.Context, dfa *fa.Machine, members func(fa.State) []fa.State) (*fa.Machine, error) {
	if !a.opts.NameSubsets {
		return dfa, nil
	}
	const nameBytes = 96 // besides its text, with its entry among those that are taken
	budget, names := a.opts.budget(ctx), make([]string, dfa.Len())
	for q := 0; q < len(names) && budget.Err() == nil; q++ {
		names[q] = setName(a.m, members(fa.State(q)), ",")
		budget.Keep(nameBytes + len(names[q]))
	}
	if budget.Err() != nil {
		return nil, budget.Err()
	}
	return dfa.Renamed(names), nil
}

// complete adds the dead state, if there is an alphabet. It stands for the given states of a.
func (a *Automaton) complete(ctx context.Context, dfa *fa.Machine, dead []fa.State) (*fa.Machine, error) {
	if a.opts.Alphabet == "" {
		return dfa, nil
	}
	complete, err := fa.Complete(a.opts.budget(ctx), dfa, a.opts.sigma())
	if err != nil || complete.Len() == dfa.Len() {
		return complete, err
	}
	name := complete.Name(fa.State(dfa.Len())) + " = " + braced(a.m, dead)
	if a.opts.NameSubsets {
		name = setName(a.m, dead, ",")
		complete = complete.Renamed(append(dfa.AllNames(), name))
	}
	if a.opts.Steps != nil {
		a.step("state %s is the dead state, where every missing edge leads", name)
	}
	return complete, nil
}
