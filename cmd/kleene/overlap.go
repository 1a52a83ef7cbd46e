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
	var shadowed bool
	cmd := &cobra.Command{
		Use:   "overlap X Y...",
		Short: "Do any two have a string in common?",
		Long: `Print each pair of operands that have a string in common, with a shortest such
string. Exit with 0 if there is a pair, and with 1 if there is none.

With -f the patterns are the lines of a file, but for blank lines and those
that start with #. A line that cannot be read is named, the rest are compared,
and the exit code is 2.`,
		Example: `  kleene overlap '/users/\w+' '/users/me' '/about'
  kleene overlap -f routes.txt
  kleene overlap --shadowed -f routes.txt`,
		Args: func(cmd *cobra.Command, args []string) error {
			if !cmd.Flags().Changed("file") {
				return operands(2, math.MaxInt)(cmd, args)
			}
			if len(args) > 0 {
				return errors.New("overlap takes either -f or operands, not both")
			}
			return nil
		},
		RunE: func(cmd *cobra.Command, args []string) (err error) {
			var rules []*rule
			noun := "line"
			if len(args) == 0 {
				rules, err = a.readRules(cmd.Context(), path)
			} else {
				noun = "operand"
				rules, err = a.loadRules(cmd.Context(), args)
			}
			switch {
			case err != nil:
				return err
			case shadowed:
				return a.shadowed(cmd.Context(), rules, noun)
			}
			return a.overlap(cmd.Context(), rules, noun)
		},
	}
	cmd.Flags().StringVarP(&path, "file", "f", "", "read the patterns from `file`, or - for standard input")
	cmd.Flags().BoolVar(&shadowed, "shadowed", false, "print instead each one whose every string an earlier one has")
	return cmd
}

// A meeting is a later rule that shares a string with the one at hand, or could
// not be compared with it.
type meeting struct {
	other   *rule
	witness string
	err     error
}

// overlap compares all pairs of rules, which noun names.
func (a *app) overlap(ctx context.Context, rules []*rule, noun string) error {
	found := findings{app: a, key: "overlaps", none: "no overlap"}
	err := forRules(ctx, a, rules, func(ctx context.Context, i int) (meetings []meeting) {
		for _, y := range rules[i+1:] {
			overlaps, w, err := rules[i].nfa.Overlaps(ctx, y.nfa)
			if rules[i].turn.end(); overlaps || err != nil {
				meetings = append(meetings, meeting{y, w.Text, err})
			}
		}
		return meetings
	}, func(i int, meetings []meeting) error {
		x := rules[i]
		for _, m := range meetings {
			switch y := m.other; {
			case m.err != nil:
				a.complain(fmt.Errorf("%ss %d and %d: %w", noun, x.number, y.number, m.err))
			case a.json:
				found.add(fmt.Sprintf(`{"left":%d,"right":%d,"witness":%s}`, x.number, y.number, jsonString(m.witness)))
			default:
				found.add(fmt.Sprintf("%ss %d and %d overlap: %s is in both %s and %s", noun, x.number, y.number, a.quote(m.witness), x.brief, y.brief))
			}
		}
		return ctx.Err()
	})
	if err == nil {
		found.end()
	}
	return err
}

// findings prints what overlap finds. That can be too much to hold, so even JSON
// is written piece by piece.
type findings struct {
	*app
	key  string // of the list in JSON
	none string // what to say otherwise, if the list is empty
	some bool
}

func (f *findings) add(finding string) {
	switch {
	case !f.json:
		fmt.Fprintln(f.stdout, finding)
	case f.some:
		fmt.Fprint(f.stdout, ",", finding)
	default:
		fmt.Fprintf(f.stdout, `{"result":true,%q:[%s`, f.key, finding)
	}
	f.some = true
}

func (f *findings) end() {
	switch f.answer(f.some); {
	case f.json && f.some:
		fmt.Fprintln(f.stdout, "]}")
	case f.json:
		fmt.Fprintf(f.stdout, "{\"result\":false,%q:[]}\n", f.key)
	case !f.some:
		fmt.Fprintln(f.stdout, f.none)
	}
}

func jsonString(text string) string {
	var out strings.Builder
	_ = writeJSON(&out, text) // neither a string nor a Builder can fail
	return strings.TrimSuffix(out.String(), "\n")
}
