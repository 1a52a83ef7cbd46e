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
	number int // its line, or its place among the operands
	text   string
	nfa    *automata.Automaton
}

const (
	maxRules      = 20_000 // which make 200 million pairs
	maxRulesBytes = 4 << 20
)

// readRules returns the patterns of a file, one to a line, but for blank lines
// and those that start with #.
func (a *app) readRules(ctx context.Context, path string) ([]rule, error) {
	r, name, err := a.open(path)
	if err != nil {
		return nil, err
	}
	defer r.Close() //nolint:errcheck // it was only read
	rules, err := scanRules(r)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	for i := range rules {
		r := &rules[i]
		place := fmt.Sprintf("%s: line %d", name, r.number)
		a.progress.show(place)
		if r.nfa, err = a.compileRule(ctx, r.text, place); err != nil {
			return nil, fmt.Errorf("%s: %w", place, err)
		}
	}
	return rules, nil
}

// scanRules returns the rules of a file, not yet compiled.
func scanRules(r io.Reader) ([]rule, error) {
	decoded := transform.NewReader(r, unicode.BOMOverride(encoding.Nop.NewDecoder()))
	data, err := io.ReadAll(io.LimitReader(decoded, maxRulesBytes+1))
	if err != nil {
		return nil, err
	}
	if len(data) > maxRulesBytes {
		return nil, fmt.Errorf("a file of rules may have at most %d MB", maxRulesBytes>>20)
	}
	var rules []rule
	text := strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(string(data))
	for i, line := range strings.Split(text, "\n") {
		switch trimmed := strings.Trim(line, " \t\x1a"); {
		case trimmed == "" || trimmed[0] == '#':
		case !utf8.ValidString(line) || strings.Contains(line, "\x00"):
			return nil, fmt.Errorf("line %d: this is not UTF-8 text; save the file as UTF-8", i+1)
		case len(rules) == maxRules:
			return nil, fmt.Errorf("line %d: a file may have at most %d rules, since every pair is compared", i+1, maxRules)
		default:
			rules = append(rules, rule{number: i + 1, text: line})
		}
	}
	if len(rules) == 0 {
		return nil, errors.New("the file holds no rules")
	}
	return rules, nil
}

func (a *app) compileRule(ctx context.Context, pattern, place string) (*automata.Automaton, error) {
	opts := a.opts
	opts.Warn = func(message string) { a.warn(place + ": " + message) }
	if !opts.Textbook && strings.TrimSpace(pattern) != pattern {
		opts.Warn("the space at the start or end is part of the pattern")
	}
	if err := a.checkMemory(); err != nil {
		return nil, err
	}
	x, err := automata.Compile(ctx, pattern, opts)
	if err != nil {
		return nil, err
	}
	return x.RemoveEpsilon(ctx)
}
