package main

import (
	"context"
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
	number int // its line, or its place among the operands
	text   string
	nfa    *automata.Automaton
}

// maxRulesBytes is far more than can be compared pair by pair.
const maxRulesBytes = 4 << 20

// readRules returns the patterns of a file, one to a line, but for blank lines
// and those that start with #.
func (a *app) readRules(ctx context.Context, path string) ([]rule, error) {
	r, name, err := a.open(path)
	if err != nil {
		return nil, err
	}
	defer r.Close() //nolint:errcheck // it was only read
	data, err := io.ReadAll(io.LimitReader(transform.NewReader(r, unicode.BOMOverride(encoding.Nop.NewDecoder())), maxRulesBytes+1))
	if err != nil {
		return nil, err
	}
	if len(data) > maxRulesBytes {
		return nil, fmt.Errorf("%s: a file of rules may have at most %d MB", name, maxRulesBytes>>20)
	}
	var rules []rule
	states := 0
	for i, line := range strings.Split(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(string(data)), "\n") {
		if trimmed := strings.Trim(line, " \t\x1a"); trimmed == "" || trimmed[0] == '#' {
			continue
		}
		place := fmt.Sprintf("%s: line %d", name, i+1)
		if !utf8.ValidString(line) || strings.Contains(line, "\x00") {
			return nil, fmt.Errorf("%s: this is not UTF-8 text; save the file as UTF-8", place)
		}
		opts := a.opts
		opts.Warn = func(message string) { a.warn(place + ": " + message) }
		if !opts.Textbook && strings.TrimSpace(line) != line {
			opts.Warn("the space at the start or end is part of the pattern")
		}
		x, err := automata.Compile(ctx, line, opts)
		if err == nil {
			x, err = x.RemoveEpsilon(ctx)
		}
		if err != nil {
			return nil, fmt.Errorf("%s: %w", place, err)
		}
		if states += x.Len(); states > opts.MaxStates {
			return nil, fmt.Errorf("%s: %w: more than %d in all", place, automata.ErrTooManyStates, opts.MaxStates)
		}
		rules = append(rules, rule{i + 1, line, x})
	}
	if len(rules) == 0 {
		return nil, fmt.Errorf("%s holds no rules", name)
	}
	return rules, nil
}
