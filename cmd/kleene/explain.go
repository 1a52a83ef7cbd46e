package main

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/spf13/cobra"

	"github.com/kleene/kleene/automata"
	"github.com/kleene/kleene/internal/parse"
)

const (
	explainStates  = 1 << 17 // keeps explain quick, unless --max-states asks for more
	explainStrings = 5       // how many of the shortest it shows
)

func (a *app) explainCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "explain PATTERN",
		Short:   "Say in words what a pattern matches",
		Long:    "Say in words what a pattern matches, then give the size of its automata and\nits shortest strings.",
		Example: `  kleene explain '(?i)\b(?P<year>\d{4})-(0\d|1[0-2])\b'`,
		Args:    operands(1, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if isFile(args[0]) {
				return errors.New(`explain takes a pattern; "kleene regex @FILE" gives one for a file, and \@ starts one with @`)
			}
			if !cmd.Flags().Changed("max-states") {
				a.opts.MaxStates = explainStates
			}
			a.hint.due = true // for the size of the DFA
			return a.explain(cmd.Context(), args[0])
		},
	}
}

func (a *app) explain(ctx context.Context, pattern string) error {
	x, err := a.load(ctx, pattern)
	if err != nil && !errors.Is(err, automata.ErrTooManyStates) {
		return err
	}
	if err := a.printOutline(ctx, pattern); err != nil {
		return err
	}
	fmt.Fprintln(a.stdout)
	if x == nil { // its looks took too many states, which the words did not need
		a.printFact("NFA", a.notFound())
		return nil
	}
	return a.printFacts(ctx, x)
}

func (a *app) printOutline(ctx context.Context, pattern string) (err error) {
	if a.opts.Textbook {
		if pattern, err = automata.FromTextbook(pattern); err != nil {
			return err
		}
	}
	// The system bounds the length of an operand.
	tree, err := parse.Pattern(pattern, parse.Options{PerlSyntax: true, MaxRepeat: parse.MaxExponent}, math.MaxInt64)
	if err != nil {
		return err
	}
	defer tree.Release()
	if a.opts.Search {
		fmt.Fprintln(a.stdout, "A string that contains:")
	} else {
		fmt.Fprintln(a.stdout, "A string that is, as a whole:")
	}
	o := outline{w: a.stdout, classes: map[string]string{}}
	return o.describe(ctx, tree.Root, "  ")
}

func (a *app) printFact(name, value string) {
	fmt.Fprintf(a.stdout, "%-13s%s\n", name+":", brief(value))
}

func (a *app) notFound() string {
	return fmt.Sprint("not found within --max-states ", a.opts.MaxStates)
}

func (a *app) printFacts(ctx context.Context, x *automata.Automaton) error {
	size := func(x *automata.Automaton, err error) (string, error) {
		if err != nil {
			return "", err
		}
		return plural(x.Len(), "state"), nil
	}
	for _, fact := range []struct {
		name string
		find func() (string, error)
	}{
		{"NFA", func() (string, error) { return size(x.RemoveEpsilon(ctx)) }},
		{"Minimal DFA", func() (string, error) { return size(x.Minimize(ctx)) }},
		{"Strings", func() (string, error) { return count(ctx, x, anyLength) }},
		{"Shortest", func() (string, error) { return a.shortest(ctx, x) }},
	} {
		value, err := fact.find()
		if errors.Is(err, automata.ErrTooManyStates) {
			value = a.notFound()
		} else if err != nil {
			return err
		}
		a.printFact(fact.name, value)
	}
	return nil
}

func (a *app) shortest(ctx context.Context, x *automata.Automaton) (string, error) {
	var texts []string
	for text, err := range x.Strings(ctx) {
		if err != nil {
			return "", err
		}
		texts = append(texts, a.quote(text))
		if len(texts) == explainStrings {
			break
		}
	}
	if texts == nil {
		return "none", nil
	}
	return strings.Join(texts, ", "), nil
}
