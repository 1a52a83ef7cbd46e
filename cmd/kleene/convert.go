package main

import (
	"github.com/spf13/cobra"

	"github.com/kleene/kleene/automata"
)

func (a *app) convertCommands() []*cobra.Command {
	return []*cobra.Command{a.nfaCommand(), a.dfaCommand(), a.regexCommand()}
}

func (a *app) nfaCommand() *cobra.Command {
	var epsilon bool
	out := &output{app: a}
	cmd := &cobra.Command{
		Use:   "nfa X",
		Short: "Print an NFA",
		Long: `Print an NFA for X that has no ε-edges. With --epsilon, print the construction
that courses teach for a pattern, or the automaton of a file with its labels whole.`,
		Example: `  kleene nfa '(a|b)*b(a|b){3}'
  kleene nfa --epsilon --textbook 'ab+ac' --format tikz
  kleene nfa --epsilon @homework.jff -o homework.png`,
		Args:    operands(1, 1),
		PreRunE: out.prepare,
		RunE: func(cmd *cobra.Command, args []string) error {
			a.opts.AsWritten = epsilon
			x, err := a.load(cmd.Context(), args[0])
			if err == nil && !epsilon {
				x, err = x.RemoveEpsilon(cmd.Context())
			}
			if err != nil {
				return err
			}
			return out.automaton(cmd.Context(), x)
		},
	}
	cmd.Flags().BoolVar(&epsilon, "epsilon", false, "keep the ε-edges, and the shape of the pattern or the labels of the file")
	out.addFlags(cmd)
	return cmd
}

func (a *app) dfaCommand() *cobra.Command {
	var minimal bool
	out := &output{app: a}
	cmd := &cobra.Command{
		Use:   "dfa X",
		Short: "Print a DFA, by the subset construction",
		Long: `Print the DFA that the subset construction makes of X, or the minimal DFA.
Edges into the dead state are left out, unless --alphabet is given.`,
		Example: `  kleene dfa --minimal --count '(a|b)*b(a|b){9}'
  kleene dfa --textbook --alphabet ab --steps '(a+b)*ab'
  kleene dfa --subsets @homework.jff -o subsets.svg`,
		Args:    operands(1, 1),
		PreRunE: out.prepare,
		RunE: func(cmd *cobra.Command, args []string) error {
			construct := (*automata.Automaton).Determinize
			if minimal {
				construct = (*automata.Automaton).Minimize
			}
			a.hint.due = true
			load := a.loadAsShown
			if minimal && !a.steps && !a.opts.NameSubsets {
				load = a.load
			}
			x, err := load(cmd.Context(), args[0])
			if err == nil {
				x, err = construct(x, cmd.Context())
			}
			if err != nil {
				return err
			}
			return out.automaton(cmd.Context(), x)
		},
	}
	cmd.Flags().BoolVar(&minimal, "minimal", false, "merge equivalent states, by Hopcroft's algorithm")
	cmd.Flags().BoolVar(&a.opts.NameSubsets, "subsets", false, "name each state by the states that it stands for, as in {q0,q2}")
	a.showSteps(cmd, "show each subset with its NFA states, and with --minimal each round of refinement")
	out.addFlags(cmd)
	return cmd
}

func (a *app) regexCommand() *cobra.Command {
	var order []string
	var series string
	out := &output{app: a}
	cmd := &cobra.Command{
		Use:   "regex X",
		Short: "Print a pattern, by state elimination",
		Long: `Print a pattern for X alone on one line: the shortest of several eliminations.
With --order, --steps or --draw there is one elimination, on the states of the
file, or on those that "kleene nfa X" shows for a pattern.`,
		Example: `  kleene regex @machine.txt
  kleene regex --textbook --steps --order q1,q2,q0 @homework.jff
  kleene regex --textbook --format latex --draw rip.tex @homework.jff`,
		Args:    operands(1, 1),
		PreRunE: out.prepare,
		RunE: func(cmd *cobra.Command, args []string) (err error) {
			var format string
			if cmd.Flags().Changed("draw") {
				if format, err = formatOfSeries(series); err != nil {
					return err
				}
				if !a.steps { // so that the pattern is that of the last picture
					a.opts.Steps = func(string) {}
				}
			}
			load := a.load
			if a.opts.Steps != nil || len(order) > 0 {
				load, a.opts.AsWritten = a.loadAsShown, isFile(args[0])
			}
			x, err := load(cmd.Context(), args[0])
			if err == nil && format != "" {
				err = a.drawRips(cmd.Context(), x, order, series, format)
			}
			if err != nil {
				return err
			}
			return out.pattern(cmd.Context(), x, order...)
		},
	}
	cmd.Flags().StringVar(&series, "draw", "", "draw each step to a `file` of its own: rip.svg gives rip-0.svg, rip-1.svg and so on")
	out.addFormatFlag(cmd, []string{latex}, "print the pattern as `latex`, in the notation of courses")
	cmd.Flags().StringSliceVar(&order, "order", nil, "rip these `states` first, in this order, and the rest by weight")
	a.showSteps(cmd, "show each ripped state with the new edges")
	out.addFileFlag(cmd)
	out.addLengthFlag(cmd)
	return cmd
}
