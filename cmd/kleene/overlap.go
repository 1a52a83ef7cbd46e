package main

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/spf13/cobra"
)

func (a *app) overlapCommand() *cobra.Command {
	var path string
	cmd := &cobra.Command{
		Use:   "overlap X Y...",
		Short: "Do any two have a string in common?",
		Long: `Print each pair of operands that have a string in common, with a shortest such
string. Exit with 0 if there is a pair, and with 1 if there is none.

With -f the patterns are the lines of a file, but for blank lines and those
that start with #.`,
		Example: `  kleene overlap '/users/\w+' '/users/me' '/about'
  kleene overlap -f routes.txt`,
		Args: func(cmd *cobra.Command, args []string) error {
			if !cmd.Flags().Changed("file") {
				return operands(2, math.MaxInt)(cmd, args)
			}
			if len(args) > 0 {
				return errors.New("overlap takes either -f or operands, not both")
			}
			return nil
		},
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) == 0 {
				rules, err := a.readRules(cmd.Context(), path)
				if err != nil {
					return err
				}
				return a.overlap(cmd.Context(), rules, "lines")
			}
			rules := make([]rule, len(args))
			for i, operand := range args {
				if err := a.checkMemory(); err != nil {
					return err
				}
				x, err := a.loadAsShown(cmd.Context(), operand)
				if err != nil {
					return err
				}
				rules[i] = rule{i + 1, operand, x}
			}
			return a.overlap(cmd.Context(), rules, "operands")
		},
	}
	cmd.Flags().StringVarP(&path, "file", "f", "", "read the patterns from `file`, or - for standard input")
	return cmd
}

// overlap compares all pairs of rules, which noun names. The pairs can be too
// many to hold, so even JSON is written as they are found.
func (a *app) overlap(ctx context.Context, rules []rule, noun string) error {
	found := false
	for i, x := range rules {
		place := fmt.Sprintf("rule %d of %d", i+1, len(rules))
		for _, y := range rules[i+1:] {
			a.progress.show(place)
			overlaps, w, err := x.nfa.Overlaps(ctx, y.nfa)
			switch {
			case err != nil:
				return fmt.Errorf("%s %d and %d: %w", noun, x.number, y.number, err)
			case !overlaps:
				continue
			case !a.json:
				fmt.Fprintf(a.stdout, "%s %d and %d overlap: %s is in both %s and %s\n", noun, x.number, y.number, a.quote(w.Text), brief(x.text), brief(y.text))
			default:
				before := ","
				if !found {
					before = `{"result":true,"overlaps":[`
				}
				fmt.Fprintf(a.stdout, `%s{"left":%d,"right":%d,"witness":%s}`, before, x.number, y.number, jsonString(w.Text))
			}
			found = true
		}
		if err := a.stdout.Flush(); err != nil {
			return err
		}
	}
	a.answer(found)
	switch {
	case a.json && found:
		fmt.Fprintln(a.stdout, "]}")
	case a.json:
		fmt.Fprintln(a.stdout, `{"result":false,"overlaps":[]}`)
	case !found:
		fmt.Fprintln(a.stdout, "no overlap")
	}
	return nil
}

func jsonString(text string) string {
	var out strings.Builder
	_ = writeJSON(&out, text) // neither a string nor a Builder can fail
	return strings.TrimSuffix(out.String(), "\n")
}
