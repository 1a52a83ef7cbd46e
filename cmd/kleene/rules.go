package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/kleene/kleene/automata"
)

// A rule is one of the languages that overlap compares.
type rule struct {
	number    int // its line, or its place among the operands
	text      string
	brief     string // the text, as it is printed
	nfa       *automata.Automaton
	maxStates int
	turn      turn // of the questions that nfa is asked
}

const (
	maxRules      = 20_000 // which make 200 million pairs
	maxRulesBytes = 4 << 20
)

// setRule gives r its automaton, which load makes from the options of a. The
// automaton keeps those, so all its later questions report to the turn of r.
func (a *app) setRule(ctx context.Context, r *rule, load func() (*automata.Automaton, error)) (err error) {
	r.brief, r.maxStates, r.turn.long = brief(r.text), a.opts.MaxStates, &a.longQuestion
	a.opts.Progress = r.turn.progress
	defer r.turn.end()
	if err := a.checkMemory(); err != nil {
		return err
	}
	if r.nfa, err = load(); err == nil {
		r.nfa, err = r.nfa.RemoveEpsilon(ctx)
	}
	return err
}

// loadRules returns the rules of some operands.
func (a *app) loadRules(ctx context.Context, operands []string) (rules []*rule, err error) {
	for i, operand := range operands {
		r := &rule{number: i + 1, text: operand}
		a.progress.show(fmt.Sprint("operand ", r.number))
		if err := a.setRule(ctx, r, func() (*automata.Automaton, error) { return a.load(ctx, operand) }); err != nil {
			return nil, err
		}
		rules = append(rules, r)
	}
	return rules, nil
}

// readRules returns the patterns of a file, one to a line, but for blank lines
// and those that start with #. It complains of each that it cannot read.
func (a *app) readRules(ctx context.Context, path string) (rules []*rule, err error) {
	f, name, err := a.open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close() //nolint:errcheck // it was only read
	all, err := scanRules(f, func(message string) { a.warn(name + ": " + message) })
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	for _, r := range all {
		place := fmt.Sprintf("%s: line %d", name, r.number)
		a.progress.show(place)
		switch err := a.setRule(ctx, r, func() (*automata.Automaton, error) { return a.compileRule(ctx, r.text, place) }); {
		case err == nil:
			rules = append(rules, r)
		case errors.Is(err, errMemory) || ctx.Err() != nil:
			return nil, fmt.Errorf("%s: %w", place, err)
		default:
			a.complain(fmt.Errorf("%s: %w", place, err))
		}
	}
	if rules == nil {
		return nil, fmt.Errorf("%s: no rule could be read", name)
	}
	return rules, nil
}

// scanRules returns the rules of a file, not yet compiled.
func scanRules(r io.Reader, warn func(string)) ([]*rule, error) {
	decoded := transform.NewReader(r, unicode.BOMOverride(encoding.Nop.NewDecoder()))
	data, err := io.ReadAll(io.LimitReader(decoded, maxRulesBytes+1))
	if err != nil {
		return nil, err
	}
	if len(data) > maxRulesBytes {
		return nil, fmt.Errorf("a file of rules may have at most %d MB", maxRulesBytes>>20)
	}
	var rules []*rule
	text := strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(string(data))
	number := 0
	for line := range strings.SplitSeq(text, "\n") {
		number++
		switch trimmed := strings.Trim(line, " \t\x1a"); {
		case trimmed == "":
		case trimmed[0] == '#':
			if looksLikeRule(trimmed) {
				warn(fmt.Sprintf(`line %d: %.40s is skipped as a comment; write \# to start a rule with #`, number, trimmed))
			}
		case strings.Contains(line, "\x00"): // as in UTF-16 without a mark, where every line would fail
			return nil, fmt.Errorf("line %d: %w", number, errNotText)
		case len(rules) == maxRules:
			return nil, fmt.Errorf("line %d: a file may have at most %d rules, since every pair is compared", number, maxRules)
		default:
			rules = append(rules, &rule{number: number, text: line})
		}
	}
	if len(rules) == 0 {
		return nil, errors.New("the file holds no rules")
	}
	return rules, nil
}

var errNotText = errors.New("this is not UTF-8 text; save the file as UTF-8")

// looksLikeRule reports whether a line that starts with # is more like #[0-9a-f]{6}
// or #include than like a comment.
func looksLikeRule(line string) bool {
	rest := strings.TrimLeft(line, "#")
	isDrawn := strings.Trim(rest, "#-=*~_") == ""
	return !isDrawn && rest[0] != ' ' && rest[0] != '\t' && (!strings.Contains(rest, " ") || strings.ContainsAny(rest, `\[{*+|`))
}

func (a *app) compileRule(ctx context.Context, pattern, place string) (*automata.Automaton, error) {
	if !utf8.ValidString(pattern) {
		return nil, errNotText
	}
	warn := func(message string) { a.warn(place + ": " + message) }
	if !a.opts.Textbook && strings.TrimSpace(pattern) != pattern {
		warn("the space at the start or end is part of the pattern")
	}
	return a.compile(ctx, pattern, warn)
}
