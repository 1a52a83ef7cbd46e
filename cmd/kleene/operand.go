package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"unicode/utf8"

	"github.com/spf13/cobra"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/kleene/kleene/automata"
)

func isFile(operand string) bool { return strings.HasPrefix(operand, "@") }

// load returns the automaton of an operand.
func (a *app) load(ctx context.Context, operand string) (*automata.Automaton, error) {
	opts := a.opts
	if !isFile(operand) {
		if ext := filepath.Ext(operand); len(ext) > 1 && len(operand) > len(ext) && exists(operand) {
			a.warn(fmt.Sprintf("%s is read as a pattern; write @%[1]s for the file", operand))
		}
		opts.Warn = a.warn
		return automata.Compile(ctx, operand, opts)
	}
	r, name, err := a.open(operand[1:])
	if err != nil {
		return nil, fmt.Errorf(`%w; write \@ to start a pattern with @`, err)
	}
	defer r.Close() //nolint:errcheck // it was only read
	opts.Warn = func(message string) { a.warn(name + ": " + message) }
	x, err := automata.Read(ctx, r, opts)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return x, nil
}

// loadAsShown is load with the states that the user knows: those of the file,
// or those that the nfa command shows for the pattern.
func (a *app) loadAsShown(ctx context.Context, operand string) (*automata.Automaton, error) {
	x, err := a.load(ctx, operand)
	if err != nil || isFile(operand) {
		return x, err
	}
	return x.RemoveEpsilon(ctx)
}

func (a *app) loadAll(ctx context.Context, operands []string) ([]*automata.Automaton, error) {
	all := make([]*automata.Automaton, len(operands))
	for i, operand := range operands {
		var err error
		if all[i], err = a.load(ctx, operand); err != nil {
			return nil, err
		}
	}
	return all, nil
}

func exists(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}

// open returns a file, or standard input for "-", and what to call it.
func (a *app) open(path string) (r io.ReadCloser, name string, err error) {
	if path != "-" {
		r, err = os.Open(path)
		return r, path, err
	}
	if a.stdinRead {
		return nil, "", errors.New("standard input can be read only once")
	}
	a.stdinRead = true
	return io.NopCloser(a.stdin), "standard input", nil
}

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

// completeOperand completes the path after an @.
func completeOperand(_ *cobra.Command, _ []string, typed string) ([]cobra.Completion, cobra.ShellCompDirective) {
	directive := cobra.ShellCompDirectiveNoFileComp
	if !isFile(typed) {
		return nil, directive
	}
	dir, prefix := filepath.Split(typed[1:])
	entries, _ := os.ReadDir(filepath.Clean(dir)) // a folder that cannot be read offers nothing
	var paths []cobra.Completion
	for _, entry := range entries {
		name := entry.Name()
		if !strings.HasPrefix(name, prefix) || prefix == "" && name[0] == '.' {
			continue
		}
		if entry.IsDir() {
			name += string(filepath.Separator)
			directive |= cobra.ShellCompDirectiveNoSpace
		}
		paths = append(paths, "@"+dir+name)
	}
	return paths, directive
}
