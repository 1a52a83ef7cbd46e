package main

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/spf13/cobra"

	"github.com/kleene/kleene/automata"
)

type (
	unary  func(*automata.Automaton, context.Context) (*automata.Automaton, error)
	binary func(*automata.Automaton, context.Context, *automata.Automaton) (*automata.Automaton, error)

	// An operation makes one automaton of the operands of a command.
	operation func(context.Context, []*automata.Automaton) (*automata.Automaton, error)
)

// A combination is a command that applies an operation.
type combination struct {
	use, short, example string
	least, most         int // operands
	apply               operation
	inCourses           operation // if not nil, the command has --epsilon
	needsAlphabet       bool
}

func (a *app) combineCommands() (commands []*cobra.Command) {
	type automaton = automata.Automaton
	const many = math.MaxInt
	for _, c := range []combination{
		{"union X...", "The strings of any X", `'ab' 'ac'`, 1, many, inHalves((*automaton).Union), inTurn((*automaton).Union), false},
		{"concat X...", "A string of each X, in order", `'a|b' 'c*'`, 1, many, inHalves((*automaton).Concat), inTurn((*automaton).Concat), false},
		{"intersect X...", "The strings of every X", `'\w{3}' '.*\d'`, 1, many, inTurn((*automaton).Intersect), nil, false},
		{"minus X Y", "The strings of X that are not in Y", `'[a-z]+' 'if|in'`, 2, 2, inTurn((*automaton).Minus), nil, false},
		{"star X", "Any number of strings of X in a row", `'ab|c'`, 1, 1, once((*automaton).Star), once((*automaton).Star), false},
		{"reverse X", "The strings of X, each read backwards", `--textbook '(0+10)(0+10)*'`, 1, 1, once((*automaton).Reverse), nil, false},
		{"complement X", "The strings that are not in X", `--search 'ab'`, 1, 1, once((*automaton).Complement), nil, true},
	} {
		commands = append(commands, a.combineCommand(c))
	}
	return commands
}

func once(op unary) operation {
	return func(ctx context.Context, all []*automata.Automaton) (*automata.Automaton, error) {
		return op(all[0], ctx)
	}
}

// inTurn combines the first operand with the second, that with the third, and so on.
func inTurn(op binary) operation {
	return func(ctx context.Context, all []*automata.Automaton) (x *automata.Automaton, err error) {
		x = all[0]
		for _, y := range all[1:] {
			if x, err = op(x, ctx, y); err != nil {
				return nil, err
			}
		}
		return x, nil
	}
}

// inHalves combines the results for each half, so that each of n operands is
// copied log n times and not n.
func inHalves(op binary) operation {
	return func(ctx context.Context, all []*automata.Automaton) (*automata.Automaton, error) {
		if len(all) == 1 {
			return all[0], nil
		}
		x, err := inHalves(op)(ctx, all[:len(all)/2])
		if err != nil {
			return nil, err
		}
		y, err := inHalves(op)(ctx, all[len(all)/2:])
		if err != nil {
			return nil, err
		}
		return op(x, ctx, y)
	}
}

func (a *app) combineCommand(c combination) *cobra.Command {
	var minimal, epsilon bool
	out := &output{app: a}
	cmd := &cobra.Command{
		Use:     c.use,
		Short:   c.short,
		Long:    c.short + ".\nThe result is a pattern, or an automaton with --format, --count or --minimal.",
		Args:    operands(c.least, c.most),
		PreRunE: out.prepare,
		RunE: func(cmd *cobra.Command, args []string) error {
			if (minimal || epsilon) && out.format == latex {
				return errLaTeX
			}
			if minimal && epsilon {
				return errors.New("a minimal DFA has no ε-edges; give --minimal or --epsilon, not both")
			}
			ctx, apply := cmd.Context(), c.apply
			if a.opts.AsWritten = epsilon; epsilon {
				apply = c.inCourses
			}
			a.hint.due = minimal || c.needsAlphabet
			all, err := a.loadAll(ctx, args)
			if err != nil {
				return err
			}
			x, err := apply(ctx, all)
			switch {
			case err != nil, epsilon:
			case minimal:
				x, err = x.Minimize(ctx)
			case out.format == latex, out.format == "" && !out.count:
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
	cmd.Example = fmt.Sprintf("  kleene %s %s\n  kleene %[1]s --minimal --format dot %[2]s", cmd.Name(), c.example)
	cmd.Flags().BoolVar(&minimal, "minimal", false, "print the minimal DFA")
	if c.inCourses != nil {
		cmd.Flags().BoolVar(&epsilon, "epsilon", false, "print the construction with ε-edges, which keeps the states of each operand")
	}
	a.showSteps(cmd, "show the work of eliminating states, or of --minimal")
	out.addFlags(cmd, latex)
	out.addLengthFlag(cmd)
	return cmd
}
