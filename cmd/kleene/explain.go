package main

import (
	"context"
	"errors"
	"fmt"
	"regexp/syntax"
	"slices"
	"strings"
	"unicode"

	"github.com/spf13/cobra"

	"github.com/kleene/kleene/automata"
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
			return a.explain(cmd.Context(), args[0])
		},
	}
}

func (a *app) explain(ctx context.Context, pattern string) error {
	x, err := a.load(ctx, pattern)
	if err == nil && a.opts.Textbook {
		pattern, err = automata.FromTextbook(pattern)
	}
	if err != nil {
		return err
	}
	tree, err := syntax.Parse(pattern, syntax.Perl)
	if err != nil {
		return err
	}
	if a.opts.Search {
		fmt.Fprintln(a.stdout, "A string that contains:")
	} else {
		fmt.Fprintln(a.stdout, "A string that is, as a whole:")
	}
	if err := a.describe(ctx, tree, "  "); err != nil {
		return err
	}
	fmt.Fprintln(a.stdout)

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
			value = fmt.Sprintf("not found within --max-states %d", a.opts.MaxStates)
		} else if err != nil {
			return err
		}
		fmt.Fprintf(a.stdout, "%-13s%s\n", fact.name+":", brief(value))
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

var phrases = map[syntax.Op]string{
	syntax.OpNoMatch:        "nothing at all, which no string matches",
	syntax.OpEmptyMatch:     "the empty string",
	syntax.OpAnyCharNotNL:   "any character but a newline",
	syntax.OpAnyChar:        "any character",
	syntax.OpBeginLine:      "the start of a line",
	syntax.OpEndLine:        "the end of a line",
	syntax.OpBeginText:      "the start of the text",
	syntax.OpEndText:        "the end of the text",
	syntax.OpWordBoundary:   "a word boundary",
	syntax.OpNoWordBoundary: "a place that is not a word boundary",
	syntax.OpStar:           "zero or more times",
	syntax.OpPlus:           "one or more times",
	syntax.OpQuest:          "optionally",
	syntax.OpConcat:         "in sequence",
	syntax.OpAlternate:      "one of",
}

var classPhrases = map[string]string{
	`\d`: "an ASCII digit", `\D`: "any character but an ASCII digit",
	`\w`: "an ASCII letter, digit or underscore", `\W`: "any character but an ASCII letter, digit or underscore",
	`\s`: "ASCII white space", `\S`: "any character but ASCII white space",
	`[^\s\S]`: phrases[syntax.OpNoMatch],
}

func hasCase(r rune) bool { return unicode.SimpleFold(r) != r }

// describe prints re as an outline.
func (a *app) describe(ctx context.Context, re *syntax.Regexp, indent string) error {
	phrase := phrases[re.Op]
	switch {
	case re.Op == syntax.OpLiteral && re.Flags&syntax.FoldCase != 0 && slices.ContainsFunc(re.Rune, hasCase):
		phrase = fmt.Sprintf("%q in either case", strings.ToLower(string(re.Rune)))
	case re.Op == syntax.OpLiteral:
		phrase = fmt.Sprintf("%q", string(re.Rune))
	case re.Op == syntax.OpCharClass:
		// The parser has forgotten names such as \pL, and Pattern finds them again.
		x, err := automata.Compile(ctx, re.String(), automata.Options{})
		if err != nil {
			return err
		}
		class, err := x.Pattern(ctx)
		if err != nil {
			return err
		}
		if phrase = classPhrases[class]; phrase == "" {
			phrase = "a character in " + brief(class)
		}
	case re.Op == syntax.OpCapture && re.Name != "":
		phrase = fmt.Sprintf("group %d, named %s", re.Cap, re.Name)
	case re.Op == syntax.OpCapture:
		phrase = fmt.Sprint("group ", re.Cap)
	case re.Op == syntax.OpRepeat && re.Min == re.Max:
		phrase = "exactly " + plural(re.Min, "time")
	case re.Op == syntax.OpRepeat && re.Max < 0:
		phrase = fmt.Sprintf("%d or more times", re.Min)
	case re.Op == syntax.OpRepeat:
		phrase = fmt.Sprintf("from %d to %d times", re.Min, re.Max)
	}
	if syntax.OpStar <= re.Op && re.Op <= syntax.OpRepeat && re.Flags&syntax.NonGreedy != 0 {
		phrase += ", preferring fewer"
	}
	if len(re.Sub) > 0 {
		phrase += ":"
	}
	fmt.Fprintln(a.stdout, indent+phrase)
	for _, sub := range re.Sub {
		if err := a.describe(ctx, sub, indent+"  "); err != nil {
			return err
		}
	}
	return nil
}
