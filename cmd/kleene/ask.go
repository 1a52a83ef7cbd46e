package main

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/kleene/kleene/automata"
)

func (a *app) askCommands() []*cobra.Command {
	commands := []*cobra.Command{
		{
			Use:   "equiv X Y",
			Short: "Do X and Y have the same strings?",
			Long:  "Exit with 0 if X and Y have the same strings. Otherwise print a shortest\nstring that only one of them has, and exit with 1.",
			Example: `  kleene equiv 'a(ba)*' '(ab)*a'
  kleene equiv --textbook @homework.jff '(0+10)*'`,
			Args: operands(2, 2),
			RunE: a.comparison("equivalent", "not equivalent", (*automata.Automaton).Equivalent),
		},
		{
			Use:     "subset X Y",
			Short:   "Is every string of X in Y?",
			Long:    "Exit with 0 if every string of X is in Y. Otherwise print a shortest string\nthat only X has, and exit with 1.",
			Example: `  kleene subset --search '\berror\b' '(?i)err'`,
			Args:    operands(2, 2),
			RunE:    a.comparison("subset", "not a subset", (*automata.Automaton).Subset),
		},
		a.overlapCommand(),
		a.acceptsCommand(),
	}
	for _, cmd := range commands {
		a.addJSONFlag(cmd)
	}
	return commands
}

func (a *app) addJSONFlag(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&a.json, "json", false, "print the answer as one JSON object")
}

func writeJSON[T any](w io.Writer, answer T) error {
	e := json.NewEncoder(w)
	e.SetEscapeHTML(false)
	return e.Encode(answer)
}

func (a *app) answer(yes bool) {
	if !yes && a.exit != exitError {
		a.exit = exitNo
	}
}

// quote returns text as it stands in a sentence.
func (a *app) quote(text string) string {
	if text == "" && a.opts.Textbook {
		return "ε"
	}
	return strconv.Quote(text)
}

type question func(*automata.Automaton, context.Context, *automata.Automaton) (bool, automata.Witness, error)

func (a *app) comparison(yes, no string, ask question) func(*cobra.Command, []string) error {
	return func(cmd *cobra.Command, args []string) error {
		x, err := a.loadAll(cmd.Context(), args)
		if err != nil {
			return err
		}
		holds, w, err := ask(x[0], cmd.Context(), x[1])
		if err != nil {
			return err
		}
		a.answer(holds)
		answer := struct {
			Result  bool    `json:"result"`
			Witness *string `json:"witness,omitempty"`
			Side    string  `json:"side,omitempty"`
		}{Result: holds}
		operand := args[0]
		if !holds {
			answer.Witness = &w.Text
			answer.Side = "left"
		}
		if w.InRight {
			answer.Side = "right"
			operand = args[1]
		}
		switch {
		case a.json:
			return writeJSON(a.stdout, answer)
		case holds:
			fmt.Fprintln(a.stdout, yes)
		default:
			fmt.Fprintf(a.stdout, "%s: %s is only in the %s operand, %s\n", no, a.quote(w.Text), answer.Side, brief(operand))
		}
		return nil
	}
}

func (a *app) acceptsCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "accepts X STRING...",
		Short: "Is every STRING in X?",
		Long:  "Say of each STRING whether it is in X. Exit with 0 if all are, and otherwise\nwith 1. Under --textbook, ε stands for the empty string.",
		Example: `  kleene accepts '\d+(\.\d+)?' 3.14 3.
  kleene accepts --steps @homework.jff 0110`,
		Args: operands(2, math.MaxInt),
		RunE: func(cmd *cobra.Command, args []string) error {
			a.routeSteps(!a.json)
			load := a.load
			if a.steps {
				load = a.loadAsShown
			}
			x, err := load(cmd.Context(), args[0])
			if err != nil {
				return err
			}
			return a.accepts(x, args[1:])
		},
	}
	a.showSteps(cmd, "show the states after each character")
	return cmd
}

func (a *app) accepts(x *automata.Automaton, texts []string) error {
	type verdict struct {
		String   string `json:"string"`
		Accepted bool   `json:"accepted"`
	}
	answer := struct {
		Result  bool      `json:"result"`
		Strings []verdict `json:"strings"`
	}{Result: true}
	for _, text := range texts {
		if a.opts.Textbook && text == "ε" {
			text = ""
		}
		accepted := x.Accepts(text)
		answer.Result = answer.Result && accepted
		answer.Strings = append(answer.Strings, verdict{text, accepted})
		switch {
		case a.json:
		case accepted:
			fmt.Fprintln(a.stdout, "accepts", a.quote(text))
		default:
			fmt.Fprintln(a.stdout, "rejects", a.quote(text))
		}
	}
	a.answer(answer.Result)
	if a.json {
		return writeJSON(a.stdout, answer)
	}
	return nil
}
