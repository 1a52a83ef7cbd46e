package main

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/kleene/kleene/automata"
)

type (
	unary  func(*automata.Automaton, context.Context) (*automata.Automaton, error)
	binary func(*automata.Automaton, context.Context, *automata.Automaton) (*automata.Automaton, error)
)

func (a *app) combineCommands() []*cobra.Command {
	return []*cobra.Command{
		a.binaryCommand("union", "The strings of X or of Y", `'ab' 'ac'`, (*automata.Automaton).Union),
		a.binaryCommand("concat", "A string of X, then one of Y", `'a|b' 'c*'`, (*automata.Automaton).Concat),
		a.binaryCommand("intersect", "The strings of both X and Y", `'\w{3}' '.*\d'`, (*automata.Automaton).Intersect),
		a.binaryCommand("minus", "The strings of X that are not in Y", `'[a-z]+' 'if|in'`, (*automata.Automaton).Minus),
		a.unaryCommand("star", "Any number of strings of X in a row", `'ab|c'`, (*automata.Automaton).Star),
		a.unaryCommand("reverse", "The strings of X, each read backwards", `--textbook '(0+10)(0+10)*'`, (*automata.Automaton).Reverse),
		a.unaryCommand("complement", "The strings that are not in X", `--search 'ab'`, (*automata.Automaton).Complement),
	}
}

func (a *app) unaryCommand(name, short, example string, op unary) *cobra.Command {
	return a.combineCommand(name+" X", 1, short, example, func(ctx context.Context, x []*automata.Automaton) (*automata.Automaton, error) {
		return op(x[0], ctx)
	})
}

func (a *app) binaryCommand(name, short, example string, op binary) *cobra.Command {
	return a.combineCommand(name+" X Y", 2, short, example, func(ctx context.Context, x []*automata.Automaton) (*automata.Automaton, error) {
		return op(x[0], ctx, x[1])
	})
}

func (a *app) combineCommand(use string, arity int, short, example string, op func(context.Context, []*automata.Automaton) (*automata.Automaton, error)) *cobra.Command {
	var minimal bool
	out := &output{app: a}
	cmd := &cobra.Command{
		Use:     use,
		Short:   short,
		Long:    short + ".\nThe result is a pattern, or an automaton with --format, --count or --minimal.",
		Args:    operands(arity, arity),
		PreRunE: out.prepare,
		RunE: func(cmd *cobra.Command, args []string) error {
			ctx := cmd.Context()
			all, err := a.loadAll(ctx, args)
			if err != nil {
				return err
			}
			x, err := op(ctx, all)
			switch {
			case err != nil:
			case minimal:
				x, err = x.Minimize(ctx)
			case out.format == "" && !out.count:
				return out.pattern(ctx, x)
			default:
				x, err = x.RemoveEpsilon(ctx)
			}
			if err != nil {
				return err
			}
			return out.automaton(ctx, x)
		},
	}
	cmd.Example = fmt.Sprintf("  kleene %s %s\n  kleene %[1]s --minimal --format dot %[2]s", cmd.Name(), example)
	cmd.Flags().BoolVar(&minimal, "minimal", false, "print the minimal DFA")
	a.showSteps(cmd, "show the work of eliminating states, or of --minimal")
	out.addFlags(cmd)
	out.addLengthFlag(cmd)
	return cmd
}
