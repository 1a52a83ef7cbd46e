package main

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/kleene/kleene/automata"
	"github.com/kleene/kleene/internal/parse"
)

const anyLength = -1

func (a *app) examplesCommand() *cobra.Command {
	var limit, length int
	var count, random bool
	var seed uint64
	cmd := &cobra.Command{
		Use:   "examples X",
		Short: "List or count the strings of X",
		Long: `List the strings of X, shortest first, one to a line. One that is empty or would
not show plainly is put in quotes, with Go's escapes.

With --random they come in a random order, and each takes a new branch of the
pattern until none is left. The same --seed gives the same strings.`,
		Example: `  kleene examples -n 5 '(ab|c)+'
  kleene examples --random --seed 7 '(GET|POST|DELETE) /\w+'
  kleene examples --count --length 10 --textbook '(0+10)*'`,
		Args: operands(1, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			switch {
			case limit < 1:
				return errors.New("--limit must be at least 1")
			case cmd.Flags().Changed("seed") && !random:
				return errors.New("--seed goes with --random")
			case random && count:
				return errors.New("give --random or --count, not both")
			case !cmd.Flags().Changed("length"):
				length = anyLength
			case length < 0 || length > parse.MaxExponent: // see ofLength
				return fmt.Errorf("--length must be from 0 to %d", parse.MaxExponent)
			}
			x, err := a.load(cmd.Context(), args[0])
			if err != nil {
				return err
			}
			if count {
				return a.countStrings(cmd.Context(), x, length)
			}
			if x, err = ofLength(cmd.Context(), x, length); err != nil {
				return err
			}
			if random {
				return a.listStrings(x.RandomStrings(cmd.Context(), seed), limit)
			}
			return a.listStrings(x.Strings(cmd.Context()), limit)
		},
	}
	cmd.Flags().IntVarP(&limit, "limit", "n", 10, "list at most `n` strings")
	cmd.Flags().IntVar(&length, "length", 0, "take only the strings of `n` characters")
	cmd.Flags().BoolVar(&count, "count", false, `print the number of strings, or "infinite"`)
	cmd.Flags().BoolVar(&random, "random", false, "draw strings at random, covering the branches of the pattern")
	cmd.Flags().Uint64Var(&seed, "seed", 0, "start the random numbers from `n`")
	a.addJSONFlag(cmd)
	return cmd
}

// count returns the number of strings of x that have the length.
func count(ctx context.Context, x *automata.Automaton, length int) (string, error) {
	if length != anyLength {
		n, err := x.CountLength(ctx, length)
		return n.String(), err
	}
	n, finite, err := x.Count(ctx)
	if !finite {
		return "infinite", err
	}
	return n.String(), err
}

func (a *app) countStrings(ctx context.Context, x *automata.Automaton, length int) error {
	n, err := count(ctx, x, length)
	switch {
	case err != nil:
		return err
	case a.json: // as a string, since it may not fit a JSON reader's numbers
		return writeJSON(a.stdout, map[string]string{"count": n})
	}
	fmt.Fprintln(a.stdout, n)
	return nil
}

// ofLength returns the automaton for the strings of x that have the length.
func ofLength(ctx context.Context, x *automata.Automaton, length int) (*automata.Automaton, error) {
	if length == anyLength {
		return x, nil
	}
	sized, err := automata.Compile(ctx, fmt.Sprint("Σ^", length), automata.Options{Textbook: true})
	if err != nil {
		return nil, err
	}
	return x.Intersect(ctx, sized)
}

func (a *app) listStrings(all iter.Seq2[string, error], limit int) error {
	texts := []string{}
	for text, err := range all {
		if err != nil {
			return err
		}
		if a.json {
			texts = append(texts, text)
		} else if _, err := fmt.Fprintln(a.stdout, a.plain(text)); err != nil {
			return err
		}
		if limit--; limit == 0 {
			break
		}
	}
	if a.json {
		return writeJSON(a.stdout, map[string][]string{"strings": texts})
	}
	return nil
}

// plain returns text as it stands alone on a line.
func (a *app) plain(text string) string {
	if text == "" || text == "ε" || text[0] == '"' || strings.TrimSpace(text) != text ||
		strings.ContainsFunc(text, func(r rune) bool { return !strconv.IsPrint(r) }) {
		return a.quote(text)
	}
	return text
}
